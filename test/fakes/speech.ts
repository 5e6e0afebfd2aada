import { startServer, type Answer } from './server';

export const SPEECH_KEY = 'made-up-speech-key';

const refusal = (status: number, message: string) => ({ status, body: { error: { message } } });

/** The samples of a WAV file that whisper.cpp could read without ffmpeg, or else null. */
function samplesIn(file: Buffer) {
  const readable =
    file.length > 44 &&
    `${file.toString('latin1', 0, 4)} ${file.toString('latin1', 8, 16)}${file.toString('latin1', 36, 40)}` ===
      'RIFF WAVEfmt data' &&
    [20, 22, 32, 34].map((at) => file.readUInt16LE(at)).join() === '1,1,2,16' &&
    [4, 24, 28, 40].map((at) => file.readUInt32LE(at)).join() === `${file.length - 8},16000,32000,${file.length - 44}`;
  return readable ? new Int16Array(new Uint8Array(file.subarray(44)).buffer) : null;
}

/**
 * A transcription server, on OpenAI's path and on whisper.cpp's. It gives each of `texts` in turn, and then the last
 * again. Answers pushed on `next` come first. With `key` it asks for that key.
 */
export async function fakeSpeech(texts: string | string[], { key = '' } = {}) {
  const left = [texts].flat();
  const next: Answer[] = [];
  const heard: { model: string | null; bytes: Buffer; samples: Int16Array; seconds: number }[] = [];
  const server = await startServer(async ({ method, path, headers, bytes }) => {
    if (method !== 'POST' || !['/v1/audio/transcriptions', '/inference'].includes(path))
      return refusal(404, 'Not found');
    if (key && headers.authorization !== `Bearer ${key}`) return refusal(401, 'Incorrect API key');
    const form = await new Response(bytes, { headers }).formData().catch(() => null);
    const file = form?.get('file');
    if (!(file instanceof Blob)) return refusal(400, 'There is no file');
    const model = form.get('model') as string | null;
    if (!model && path !== '/inference') return refusal(400, 'There is no model');
    const wav = Buffer.from(await file.arrayBuffer());
    const samples = file.name.endsWith('.wav') && samplesIn(wav);
    if (!samples) return refusal(400, 'The audio cannot be decoded');
    heard.push({ model, bytes: wav, samples, seconds: samples.length / 16_000 });
    return next.shift() ?? { body: { text: left.length > 1 ? left.shift() : left[0] } };
  });
  return { ...server, heard, next };
}

export const speechAt = ({ address }) => ({ speechAddress: address });

/** Records for a second with the last recorder on the page. The app needs `microphone: true`. */
export async function speak({ page }) {
  const recorder = page.locator('.seedbed-recorder').last();
  await recorder.getByRole('button', { name: 'Record' }).click();
  await recorder.getByRole('timer').filter({ hasNotText: '0:00 /' }).waitFor();
  await recorder.getByRole('button', { name: 'Stop' }).click();
}
