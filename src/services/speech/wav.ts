/** What speech models work at. whisper.cpp reads WAV at this rate without ffmpeg. */
export const SAMPLE_RATE = 16_000;

const HEADER_BYTES = 44;
/** About as long as a vowel, so that a click counts for little. */
const WINDOW = SAMPLE_RATE / 20;
/** About −50 dB. Higher would turn away a quiet voice, and a model that is given silence makes words up. */
const QUIETEST_SPEECH = 0.003;

/** One channel of 16-bit samples, from samples between −1 and 1 at `SAMPLE_RATE`. */
export function wavOf(samples: Float32Array): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES + 2 * samples.length);
  const view = new DataView(bytes.buffer);
  const label = (at: number, text: string): void => bytes.set(new TextEncoder().encode(text), at);
  label(0, 'RIFF');
  view.setUint32(4, bytes.length - 8, true);
  label(8, 'WAVEfmt ');
  view.setUint32(16, 16, true); // The length of this part.
  view.setUint16(20, 1, true); // Not compressed.
  view.setUint16(22, 1, true); // Channels.
  view.setUint32(24, SAMPLE_RATE, true);
  view.setUint32(28, 2 * SAMPLE_RATE, true); // Bytes a second.
  view.setUint16(32, 2, true); // Bytes a sample.
  view.setUint16(34, 16, true); // Bits a sample.
  label(36, 'data');
  view.setUint32(40, 2 * samples.length, true);
  for (let at = 0; at < samples.length; at++)
    view.setInt16(HEADER_BYTES + 2 * at, Math.max(-1, Math.min(1, samples[at])) * 0x7fff, true);
  return bytes;
}

/** The root mean square, from 0 to 1. */
export function loudnessOf(samples: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < samples.length; at++) sum += samples[at] ** 2;
  return Math.sqrt(sum / Math.max(samples.length, 1));
}

export function isSilent(samples: Float32Array): boolean {
  for (let at = 0; at + WINDOW <= samples.length; at += WINDOW)
    if (loudnessOf(samples.subarray(at, at + WINDOW)) >= QUIETEST_SPEECH) return false;
  return true;
}
