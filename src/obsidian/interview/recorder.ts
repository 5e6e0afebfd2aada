import { Platform } from 'obsidian';
import { isCancelled, messageOf, Problem } from '../../model/problem';
import { hostOf, isExposed } from '../../services/address';
import { isSilent, wavOf } from '../../services/speech/wav';
import type { Host } from '../host';
import { startRecording, type Recording } from './microphone';
import { RecorderView, type Step } from './recorder-view';

export interface RecorderOptions {
  onText(text: string, audio: { bytes: Uint8Array; extension: string }): void;
}

/** Five minutes make 9.6 MB, well within the 25 MB that OpenAI takes. */
const LIMIT_SECONDS = 300;
const METER_MS = 80;

function dictationHint(): string {
  if (Platform.isMobileApp) return 'To speak instead of typing, tap the microphone on your keyboard.';
  if (Platform.isMacOS) return 'To speak instead of typing, switch on Dictation in System Settings, under Keyboard.';
  if (Platform.isWin) return 'To speak instead of typing, click in the box and press the Windows key and H.';
  return 'To speak instead of typing, use a dictation app, or add a speech server in Seedbed’s settings.';
}

const destinationOf = (address: string): string =>
  `Your recording goes to ${hostOf(address)}${isExposed(address) ? ', unencrypted,' : ''} to be turned into text.`;

class Recorder {
  private readonly view: RecorderView;
  /** Ends the step that is under way. */
  private work = new AbortController();
  private closed = false;

  constructor(
    private readonly host: Host,
    parentEl: HTMLElement,
    private readonly options: RecorderOptions,
  ) {
    this.view = new RecorderView(parentEl, destinationOf(host.settings.current.speechAddress), () => this.rest());
    this.rest();
  }

  close(): void {
    this.closed = true;
    this.work.abort();
    this.view.remove();
  }

  private enter(step: Step): AbortSignal {
    this.work.abort();
    this.work = new AbortController();
    if (this.closed) this.work.abort();
    else this.view.show(step);
    return this.work.signal;
  }

  private rest(fault?: string): void {
    this.enter({ button: 'Record', act: () => void this.record(), fault });
  }

  private async record(): Promise<void> {
    const signal = this.enter({ button: 'Cancel', act: () => this.rest(), status: 'Waiting for the microphone…' });
    try {
      const recording = await startRecording(signal);
      this.view.show({ button: 'Stop', act: () => recording.stop(), discards: true });
      const { samples, atLimit } = await this.follow(recording, signal);
      if (signal.aborted) return;
      if (isSilent(samples))
        throw new Problem('Nothing was heard, so nothing was sent. Check that the microphone is not muted.');
      void this.send(wavOf(samples), atLimit ? `Recording stopped at ${LIMIT_SECONDS / 60} minutes.` : undefined);
    } catch (error) {
      if (!signal.aborted) this.rest(messageOf(error));
    }
  }

  private async follow(
    recording: Recording,
    signal: AbortSignal,
  ): Promise<{ samples: Float32Array; atLimit: boolean }> {
    const start = performance.now();
    let seconds = 0;
    const tick = (): void => {
      seconds = Math.min((performance.now() - start) / 1000, LIMIT_SECONDS);
      this.view.showSound(seconds, LIMIT_SECONDS, recording.level());
      if (seconds === LIMIT_SECONDS) recording.stop();
    };
    tick();
    const timer = window.setInterval(tick, METER_MS);
    signal.addEventListener('abort', () => window.clearInterval(timer));
    return { samples: await recording.samples, atLimit: seconds === LIMIT_SECONDS };
  }

  /** Until its words have come, the recording is dropped only by Discard. */
  private async send(bytes: Uint8Array, remark?: string): Promise<void> {
    const hold = (why: Pick<Step, 'fault' | 'status'>): void =>
      void this.enter({ button: 'Try again', act: () => void this.send(bytes, remark), discards: true, ...why });
    const signal = this.enter({
      button: 'Cancel',
      act: () => hold({ status: 'Cancelled. The recording is still here.' }),
      status: `${remark ?? ''} Turning your speech into text…`.trim(),
    });
    let text: string;
    try {
      text = await this.host.engine.transcribe(bytes, {
        signal,
        onProgress: ({ notice }) => void (notice && !signal.aborted && this.view.say(notice)),
      });
    } catch (error) {
      if (!signal.aborted && !isCancelled(error)) hold({ fault: `${messageOf(error)} The recording is still here.` });
      return;
    }
    if (signal.aborted) return;
    if (!text) return this.rest('The speech server heard no words. Try again, closer to the microphone.');
    this.rest();
    if (remark) this.view.say(`${remark} Record again to say more.`);
    this.options.onText(text, { bytes, extension: 'wav' });
  }
}

/**
 * Adds a way to speak an answer: a recorder if a speech server is set, or else a pointer to the system's dictation.
 * The returned function removes it, releases the microphone, and drops any recording. `onText` is not called after it.
 */
export function addRecorder(host: Host, parentEl: HTMLElement, options: RecorderOptions): () => void {
  if (!host.settings.current.speechAddress.trim()) {
    const hint = parentEl.createDiv({ cls: ['seedbed-recorder', 'seedbed-muted'], text: dictationHint() });
    return () => hint.remove();
  }
  const recorder = new Recorder(host, parentEl, options);
  const close = (): void => {
    host.signal.removeEventListener('abort', close);
    recorder.close();
  };
  host.signal.addEventListener('abort', close);
  return close;
}
