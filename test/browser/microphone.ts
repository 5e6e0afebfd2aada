import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SAMPLE_RATE, wavOf } from '../../src/services/speech/wav';

/** `true` is a microphone that hears a steady tone. */
export type Microphone = true | 'silent' | 'refused';
export const TONE_HZ = 440;

/** Chromium's flags for a fake microphone. The device is always fake, so no test can reach a real one. */
export function fakeMicrophone(kind: Microphone = 'refused') {
  const flags = [
    '--use-fake-device-for-media-stream',
    `--use-fake-ui-for-media-stream${kind === 'refused' ? '=deny' : ''}`,
  ];
  if (kind === 'refused') return { flags, close() {} };
  const folder = mkdtempSync(join(tmpdir(), 'seedbed-'));
  const height = kind === 'silent' ? 0 : 0.3;
  const sample = (_, at) => height * Math.sin((2 * Math.PI * TONE_HZ * at) / SAMPLE_RATE);
  writeFileSync(join(folder, 'sound.wav'), wavOf(Float32Array.from({ length: SAMPLE_RATE }, sample)));
  return {
    flags: [...flags, `--use-file-for-fake-audio-capture=${join(folder, 'sound.wav')}`],
    close: () => rmSync(folder, { recursive: true, force: true }),
  };
}
