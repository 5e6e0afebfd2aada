import { expect, test } from 'vitest';
import { startJob } from '../../src/model/job';
import { transcribe } from '../../src/services/speech/transcribe';
import { isSilent, wavOf } from '../../src/services/speech/wav';
import { onlineContext } from '../fakes/online';
import { fakeSpeech, SPEECH_KEY, speechAt } from '../fakes/speech';

const WAV = wavOf(Float32Array.of(0, 0.5, -0.5, 1, -1, 7, -7));
const hum = (height: number, length = 16_000) => Float32Array.from({ length }, (_, at) => height * Math.sin(at / 5));

test.each([
  ['', '/v1/audio/transcriptions'],
  ['/v1/', '/v1/audio/transcriptions'],
  ['/v1/audio/transcriptions', '/v1/audio/transcriptions'],
  ['/inference', '/inference'],
  ['/inference/ ', '/inference'],
])('an address that ends in “%s” is called at %s', async (ending, path) => {
  const server = await fakeSpeech('Hello.');
  expect(await transcribe(onlineContext({ speechAddress: server.address + ending }), WAV, startJob())).toBe('Hello.');
  expect(server.requests.map((request) => [request.path, request.headers.authorization])).toEqual([[path, undefined]]);
});

test('the key, the model and the samples arrive, and what is too loud is clipped', async () => {
  const server = await fakeSpeech('Hello.', { key: SPEECH_KEY });
  const settings = { ...speechAt(server), speechSecret: 'speech', speechModel: 'größer "v3"' };
  await transcribe(onlineContext(settings, { secrets: { speech: SPEECH_KEY } }), WAV, startJob());
  expect(server.heard[0].model).toBe('größer "v3"');
  expect([...server.heard[0].samples]).toEqual([0, 16383, -16383, 32767, -32767, 32767, -32767]);
});

test('whisper.cpp’s line breaks and marks for silence are not words', async () => {
  const context = onlineContext(speechAt(await fakeSpeech([' I keep\n bees.\n [BLANK_AUDIO]\n', ' [BLANK_AUDIO]\n'])));
  expect([await transcribe(context, WAV, startJob()), await transcribe(context, WAV, startJob())]).toEqual([
    'I keep bees.',
    '',
  ]);
});

test('a busy server is waited for, and a page that is no answer is reported', async () => {
  const server = await fakeSpeech('Hello.');
  const context = onlineContext(speechAt(server));
  server.next.push({ status: 503, body: '' }, 'drop');
  expect([await transcribe(context, WAV, startJob()), context.waits.length]).toEqual(['Hello.', 2]);
  server.next.push({ body: '<html>Sign in</html>' });
  await expect(transcribe(context, WAV, startJob())).rejects.toThrow(
    'The speech server gave an answer that Seedbed cannot read',
  );
});

test('without an address there is no request', async () => {
  await expect(transcribe(onlineContext(), WAV, startJob())).rejects.toThrow('No speech server is set.');
});

test('faint hum is silence, and one quiet word in a long pause is not', () => {
  const pause = new Float32Array(160_000);
  pause.set(hum(0.01, 3200), 80_000);
  expect([new Float32Array(0), hum(0), hum(0.001), pause].map(isSilent)).toEqual([true, true, true, false]);
});
