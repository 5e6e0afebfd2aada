import { Cancelled, messageOf, Problem } from '../../model/problem';
import { loudnessOf, SAMPLE_RATE } from '../../services/speech/wav';

/** The meter runs from this many decibels below full scale. */
const METER_RANGE_DB = 60;

const REFUSED =
  'Obsidian is not allowed to use the microphone. Allow it in your system’s privacy settings, then try again.';
const MISSING = 'No microphone was found. Connect one, then try again.';
const FAULTS: Record<string, string> = {
  NotAllowedError: REFUSED,
  SecurityError: REFUSED,
  NotFoundError: MISSING,
  NotReadableError: 'The microphone could not be started. Another app may be using it.',
};

export interface Recording {
  /** How loud it is now, from 0 to 1. */
  level(): number;
  stop(): void;
  /** One channel at `SAMPLE_RATE`. It comes after `stop`, or when the microphone is unplugged. */
  samples: Promise<Float32Array>;
}

async function openMicrophone(): Promise<MediaStream> {
  if (!navigator.mediaDevices || !window.MediaRecorder) throw new Problem('Obsidian cannot record on this device.');
  try {
    // Both filters are made for calls, and can clip words.
    const audio = { channelCount: 1, echoCancellation: false, noiseSuppression: false };
    return await navigator.mediaDevices.getUserMedia({ audio });
  } catch (error) {
    throw new Problem(FAULTS[(error as Error).name] ?? `The microphone could not be started: ${messageOf(error)}`);
  }
}

/** Each system records in a format of its own, and decoding brings it to the context's rate. */
async function decode(pieces: Blob[]): Promise<Float32Array> {
  const bytes = await new Blob(pieces).arrayBuffer();
  const sound = await new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(bytes).catch(() => {
    throw new Problem('The recording was too short, or could not be read. Record it again.');
  });
  const samples = sound.getChannelData(0);
  // An audio interface can have the voice on either of its two channels.
  if (sound.numberOfChannels > 1) {
    const right = sound.getChannelData(1);
    for (let at = 0; at < samples.length; at++) samples[at] = (samples[at] + right[at]) / 2;
  }
  return samples;
}

/** Records into memory. Aborting releases the microphone and drops the sound, even while permission is being asked. */
export async function startRecording(signal: AbortSignal): Promise<Recording> {
  const stream = await openMicrophone();
  let audio: AudioContext | undefined;
  const release = (): void => {
    signal.removeEventListener('abort', release);
    for (const track of stream.getTracks()) track.stop();
    void audio?.close();
    audio = undefined;
  };
  try {
    if (signal.aborted) throw new Cancelled('Cancelled.');
    signal.addEventListener('abort', release);
    audio = new AudioContext();
    const analyser = audio.createAnalyser();
    audio.createMediaStreamSource(stream).connect(analyser);
    const latest = new Float32Array(analyser.fftSize);

    const recorder = new MediaRecorder(stream);
    const pieces: Blob[] = [];
    recorder.ondataavailable = ({ data }): void => void pieces.push(data);
    const stopped = new Promise((resolve) => (recorder.onstop = resolve));
    recorder.start();
    return {
      level() {
        analyser.getFloatTimeDomainData(latest);
        return Math.max(0, 1 + (20 * Math.log10(loudnessOf(latest))) / METER_RANGE_DB);
      },
      stop() {
        if (recorder.state !== 'inactive') recorder.stop();
      },
      samples: stopped.then(() => {
        release();
        if (signal.aborted) throw new Cancelled('Cancelled.');
        return decode(pieces);
      }),
    };
  } catch (error) {
    release();
    throw error;
  }
}
