import { expect, onTestFinished, test, vi } from 'vitest';
import * as z from 'zod/mini';
import { startJob } from '../../src/model/job';
import { failureOf } from '../../src/services/healing/classify';
import { Meter } from '../../src/services/meter';
import { claudePrice } from '../../src/services/models/claude-prices';
import { openModel } from '../../src/services/models/open-model';
import { testModel } from '../../src/services/try-out';
import { bytesOf } from '../../src/text/bytes';
import { fakeAnthropic, message } from '../fakes/anthropic';
import { fakeOllama } from '../fakes/ollama';
import { claudeAt, onlineContext } from '../fakes/online';

const QUESTION = {
  size: 'small',
  task: 'Give a word.',
  data: {},
  answer: z.object({ word: z.string() }),
  answerTokens: 100,
};
const think = () => ({ word: 'seed' });

async function ask(settings, question = {}, device = {}) {
  const meter = new Meter(5);
  const model = await openModel(onlineContext(settings, device), meter);
  return { ...(await model.ask({ ...QUESTION, ...question }, startJob())), meter };
}

test('a key that needs its workspace says so, and works with it', async () => {
  const claude = await fakeAnthropic(think, { workspace: 'wrkspc_01' });
  await expect(ask(claudeAt(claude))).rejects.toThrow('under “Workspace” in Seedbed’s settings');
  expect((await ask({ ...claudeAt(claude), anthropicWorkspace: ' wrkspc_01 ' })).word).toBe('seed');
});

test('a request that times out is sent only once more', async () => {
  const claude = await fakeAnthropic(think);
  claude.next.push('hang', 'hang', 'hang');
  await expect(ask(claudeAt(claude), {}, { timeoutMs: 500 })).rejects.toThrow('took too long');
  expect(claude.asked).toHaveLength(2);
});

test('an answer may take ten minutes, and a long one longer', async () => {
  const timers = vi.spyOn(globalThis, 'setTimeout');
  onTestFinished(() => timers.mockRestore());
  const claude = await fakeAnthropic(think);
  for (const answerTokens of [100, (64_000 - 3000) / 1.5]) await ask(claudeAt(claude), { answerTokens });
  expect(timers.mock.calls.map(([, ms]) => Math.round(ms / 1000))).toEqual(expect.arrayContaining([600, 1800]));
});

test('models are priced by the list, and others by their line', async () => {
  const prices = ['opus-5', 'fable-5-1', 'sonnet-5'].map((id) => Object.values(claudePrice(`claude-${id}`)));
  expect(prices).toEqual([
    [5, 25],
    [10, 50],
    [2, 10],
  ]);
  const claude = await fakeAnthropic(think);
  claude.next.push(
    message('{"word":"a"}', 'end_turn', {
      input_tokens: 0,
      cache_creation_input_tokens: 800,
      cache_read_input_tokens: 10_000,
      output_tokens: 200,
    }),
  );
  const { meter } = await ask({ ...claudeAt(claude), smallModel: 'claude-brisk-1' });
  expect(meter.spent).toBeCloseTo((1000 + 1000 + 200 * 5) / 1e6, 9);
});

test('the user’s question stands apart from the data, with today’s date and its own effort', async () => {
  const claude = await fakeAnthropic(think);
  await ask(claudeAt(claude), { request: 'Which word? password: hunter2', dated: true, effort: 'medium' });
  expect(claude.asked[0]).toMatchObject({
    request: 'Which word? password: [redacted]',
    data: {},
    system: expect.stringMatching(/Today is \d{4}-/),
  });
  expect(claude.requests.at(-1).json.output_config.effort).toBe('medium');
});

test('Ollama is told not to think, gets a low temperature, and tells its context', async () => {
  const ollama = await fakeOllama(think, { context: 32_768 });
  expect((await ask(ollama.settings)).word).toBe('seed');
  expect(ollama.requests.map(({ json }) => json.temperature)).toEqual([0.2]);
  expect(await testModel(onlineContext(ollama.settings), startJob())).toContain('32,768 tokens');
});

test.each([
  ['knows no reasoning_effort', (body) => 'reasoning_effort' in body && 'Unrecognized request argument'],
  [
    'is one of OpenAI’s reasoning models',
    (body) =>
      ('max_tokens' in body && "Unsupported parameter: 'max_tokens'. Use 'max_completion_tokens' instead.") ||
      ('temperature' in body && "Unsupported value: 'temperature' does not support 0.2."),
  ],
])('a server that %s is asked again without', async (_, rejects) => {
  expect((await ask((await fakeOllama(think, { rejects })).settings)).word).toBe('seed');
});

test.each([
  [500, 'input is too large to process. increase the physical batch size'],
  [400, 'the request exceeds the available context size, try increasing it'],
])('llama.cpp’s %i “%s” means that the request is too large', (status, text) => {
  const body = bytesOf(JSON.stringify({ error: { message: text } }));
  expect(failureOf('Your server', { status, headers: {}, body }, null, 0).reason).toBe('too-large');
});
