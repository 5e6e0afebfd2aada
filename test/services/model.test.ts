import { describe, expect, onTestFinished, test, vi } from 'vitest';
import * as z from 'zod/mini';
import { startJob } from '../../src/model/job';
import { waitOnTimer } from '../../src/model/network';
import { isAddress, isExposed } from '../../src/services/address';
import { Meter } from '../../src/services/meter';
import { openModel } from '../../src/services/models/open-model';
import { error, fakeAnthropic, KEY, message } from '../fakes/anthropic';
import { claudeAt, onlineContext } from '../fakes/online';
import { startServer } from '../fakes/server';

const answer = z.object({ colour: z.string().check(z.maxLength(9)) });
const QUESTION = {
  size: 'small',
  task: 'Name the colour.',
  data: { note: 'Sky' },
  answer,
  answerTokens: 100,
  uncached: true,
};
const BUSY = error(529, 'overloaded_error', 'Overloaded');

async function setUp(settings = {}, options = {}) {
  const fake = await fakeAnthropic(() => ({ colour: 'blue' }));
  const context = onlineContext({ ...claudeAt(fake), ...settings }, options);
  const notices = [];
  const meter = new Meter(context.settings.spendingCap);
  const job = (signal?) => startJob(({ notice }) => notice && notices.push(notice), signal);
  /** Each call is a run of its own. */
  const ask = async (question = {}, signal?) =>
    (await openModel(context, meter)).ask({ ...QUESTION, ...question }, job(signal));
  return { fake, context, notices, meter, ask, job };
}

test('an answer is read from behind a thinking block, and its cost is counted at the list price', async () => {
  const { fake, meter, ask } = await setUp();
  fake.next.push(message('{"colour":"red"}'));
  expect(await ask({ size: 'large' })).toEqual({ colour: 'red' });
  expect(meter.spent).toBeCloseTo((1000 * 2 + 200 * 10) / 1e6, 9);
  expect(fake.requests.at(-1).json).toMatchObject({ model: 'claude-sonnet-5-5', output_config: { effort: 'low' } });
});

test('headers in the environment, and those about the device, are not sent', async () => {
  vi.stubEnv('ANTHROPIC_CUSTOM_HEADERS', 'Authorization: Bearer another\nX-Gateway: another');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { fake, ask } = await setUp();
  await ask();
  expect(JSON.stringify(fake.requests.at(-1).headers)).not.toMatch(/another|stainless/);
});

test('a model that takes no effort is sent none', async () => {
  expect(await (await setUp({ smallModel: 'claude-haiku-4-5-20251001' })).ask()).toEqual({ colour: 'blue' });
});

test.each([
  ['no key on this device', { anthropicSecret: 'elsewhere' }],
  ['no service chosen', { modelService: 'none' }],
])('with %s there is no model, and no request', async (_, settings) => {
  const { fake, context, meter } = await setUp(settings);
  expect([await openModel(context, meter), fake.requests]).toEqual([null, []]);
});

test('secrets in the data are struck out, and the same question is paid for once', async () => {
  const { fake, ask } = await setUp();
  const question = { data: { notes: ['Router\npassword: hunter2', 'Next'] }, uncached: false };
  await ask(question);
  await ask(question);
  expect(fake.asked.map(({ data }) => data)).toEqual([{ notes: ['Router\npassword: [redacted]', 'Next'] }]);
});

test('no request starts that could pass the cap', async () => {
  const { fake, ask } = await setUp({ spendingCap: 0.035 });
  fake.next.push(message('{"colour":"red"}'));
  await ask({ size: 'large' });
  await expect(ask({ size: 'large' })).rejects.toThrow('cap of $0.04');
  expect(fake.asked).toHaveLength(1);
});

test('a request waits for room under the cap while others may yet cost less than was held back', async () => {
  const meter = new Meter(1);
  const paid = await Promise.allSettled([0, 1, 2, 3].map(() => meter.pay(0.6, async () => ({ cost: 0.2 }))));
  expect(paid.map(({ status }) => status)).toEqual(['fulfilled', 'fulfilled', 'fulfilled', 'rejected']);
});

test('an address may end in its version, and is exposed only as plain http to another machine', async () => {
  const { fake, context, ask } = await setUp();
  context.settings.anthropicAddress = `${fake.address}/v1/`;
  expect(await ask()).toEqual({ colour: 'blue' });
  const exposed = ['http://box.invalid', 'HTTP://localhost.invalid:1/v1', 'http://127.0.0.1.invalid'];
  const safe = ['https://box.invalid', 'http://localhost:1', 'http://[::1]:1', 'http://127.0.0.1'];
  expect([...exposed, ...safe].filter(isExposed)).toEqual(exposed);
  expect(['box:1', 'http://a:b', 'http://a:b@c', 'http://a/?key=b'].filter(isAddress)).toEqual([]);
});

describe('a busy service', () => {
  test('is tried again after about 2, 5 and 15 seconds, and the user is told each time', async () => {
    const { fake, context, notices, ask } = await setUp();
    fake.next.push(BUSY, 'drop', { status: 502, body: '<html>Bad gateway' });
    expect(await ask()).toEqual({ colour: 'blue' });
    expect(context.waits).toHaveLength(3);
    [2000, 5000, 15_000].forEach((ms, at) => expect(Math.abs(context.waits[at] / ms - 1)).toBeLessThanOrEqual(0.2));
    expect(notices).toEqual([
      expect.stringMatching(/busy or down \(status 529\)\. Trying again in \d s \(1 of 3\)/),
      expect.stringContaining('cannot be reached'),
      expect.stringContaining('(3 of 3)'),
      'Anthropic is answering again.',
    ]);
  });

  test('is left alone for as long as it asks, and given up on if that is very long', async () => {
    const { fake, context, ask } = await setUp();
    const limited = (seconds) =>
      error(429, 'rate_limit_error', 'Slow down; see billing', {}, { 'Retry-After': seconds });
    fake.next.push(limited('40'), limited('3600'));
    await expect(ask()).rejects.toThrow('limiting requests');
    expect(context.waits.map((ms) => ms >= 40_000 && ms <= 48_000)).toEqual([true]);
  });

  test('is not asked again in the run that lost it', async () => {
    const { fake, context, meter, job } = await setUp({ retries: 1 });
    fake.next.push(BUSY, BUSY);
    const model = await openModel(context, meter);
    await expect(model.ask(QUESTION, job())).rejects.toThrow('busy');
    await expect(model.ask(QUESTION, job())).rejects.toThrow('busy');
    expect(fake.asked).toHaveLength(2);
  });

  test('is no longer waited for after three runs, until it has worked once', async () => {
    const { fake, context, ask } = await setUp({ retries: 1 });
    fake.next.push(...Array(7).fill(BUSY));
    for (let run = 0; run < 3; run++) await expect(ask()).rejects.toThrow('Try again later');
    await expect(ask()).rejects.toThrow('4 runs in a row');
    expect(context.waits).toHaveLength(3);
    await ask();
    fake.next.push(BUSY);
    expect(await ask()).toEqual({ colour: 'blue' });
  });

  test('is waited for again a week after the last wait, however often it failed since', async () => {
    const { fake, context, notices, ask } = await setUp({ retries: 1 });
    fake.next.push(...Array(9).fill(BUSY));
    for (const day of [0, 0, 0, 5, 8]) {
      context.clock = { now: () => day * 86_400_000 };
      await expect(ask()).rejects.toThrow('busy');
    }
    expect(context.waits).toHaveLength(4);
    expect(notices.at(-1)).toContain('stopped trying');
  });

  test('is not held against it when there were no retries', async () => {
    const { fake, context, ask } = await setUp({ retries: 0 });
    fake.next.push(...Array(3).fill(BUSY), error(403, 'permission_error', 'Rate limit exceeded'), BUSY);
    for (let run = 0; run < 3; run++) await expect(ask()).rejects.toThrow('busy');
    context.settings.retries = 2;
    expect(await ask()).toEqual({ colour: 'blue' });
  });

  test('that hangs times out, and the request counts as paid', async () => {
    const { fake, meter, ask } = await setUp({ retries: 0 }, { timeoutMs: 1000 });
    fake.next.push('hang');
    await expect(ask()).rejects.toThrow('took too long');
    expect(meter.spent).toBeGreaterThan(0);
  });

  test.each([['hang'], [error(429, 'rate_limit_error', '', {}, { 'retry-after': '100' })]])(
    'can be cancelled: %#',
    async (given) => {
      const { fake, context, notices, ask } = await setUp();
      context.network.wait = waitOnTimer;
      fake.next.push(given);
      const controller = new AbortController();
      const asking = ask({}, controller.signal).catch(({ name }) => name);
      await expect.poll(() => (given === 'hang' ? fake.asked : notices).length).toBe(1);
      controller.abort();
      expect(await asking).toBe('Cancelled');
    },
  );
});

test.each([
  [
    'a spend limit',
    error(429, 'rate_limit_error', 'Limit', { details: { error_code: 'enforced_spend_limit_reached' } }),
    'Add credit',
  ],
  ['empty credit', error(400, 'invalid_request_error', 'Your credit balance is too low'), 'Add credit'],
  ['a billing error', error(402, 'billing_error', 'No'), 'Add credit'],
  ['a missing permission', error(403, 'permission_error', `Not for ${KEY}`), 'Not for [key]'],
  ['a refusal', message(null, 'refusal'), 'declined'],
  ['a redirect', { status: 307, headers: { location: '/elsewhere' }, body: '' }, 'status 307'],
])('%s says what is wrong and is not tried again', async (_, given, words) => {
  const { fake, ask } = await setUp();
  fake.next.push(given);
  await expect(ask()).rejects.toThrow(words);
  expect(fake.asked).toHaveLength(1);
});

test('a bad key is tried once, and is in neither the error nor the log', async () => {
  const { fake, context, ask } = await setUp({}, { secrets: { claude: 'wrong-key' } });
  await expect(ask()).rejects.toThrow(/^Anthropic did not accept the key\. Check the key, or make a new one\.$/);
  expect(fake.requests).toHaveLength(1);
  expect(context.vault.text('.seedbed/audit.jsonl')).toMatch(/"note":"Anthropic: key, recoverable"/);
});

describe('a known fix is tried once', () => {
  test('a cut-off answer gets more room', async () => {
    const { fake, ask } = await setUp();
    fake.next.push(message('{"colo', 'max_tokens'), message(null, 'max_tokens'));
    await expect(ask()).rejects.toThrow('cut off');
    const [first, second] = fake.requests.slice(1).map(({ json }) => json.max_tokens);
    expect([second, fake.asked.length]).toEqual([2 * first, 2]);
  });

  test.each(['Blue!', '{"colour":7}', '{"colour":"far too long a colour"}'])('%s is asked again', async (text) => {
    const { fake, ask } = await setUp();
    fake.next.push(message(text));
    expect(await ask()).toEqual({ colour: 'blue' });
  });

  test('a retired model gives way to the newest of its line', async () => {
    const { notices, ask } = await setUp({ smallModel: 'claude-sonnet-4-5' });
    expect(await ask()).toEqual({ colour: 'blue' });
    expect(notices).toEqual([expect.stringContaining('Using claude-sonnet-5-5 instead')]);
  });
});

describe('a local server', () => {
  async function local(content, finish_reason = 'stop') {
    const server = await startServer(({ path, json }) =>
      path === '/v1/chat/completions' && json.response_format.type === 'json_schema'
        ? {
            body: {
              choices: [{ message: { content }, finish_reason }],
              usage: { prompt_tokens: 9, completion_tokens: 9 },
            },
          }
        : { status: 400, body: { error: 'Unexpected' } },
    );
    const settings = {
      modelService: 'compatible',
      compatibleAddress: `${server.address}/`,
      compatibleModel: 'llama',
      spendingCap: 0,
    };
    return { server, ...(await setUp(settings)) };
  }

  test('needs no key and no money, and may think aloud', async () => {
    const { server, ask } = await local('<think>{hm}</think>\n```json\n{"colour":"teal"}\n```');
    expect(await ask()).toEqual({ colour: 'teal' });
    expect(server.requests[0].headers.authorization).toBeUndefined();
  });

  test('is never sent more than its context holds, and a cut is noticed', async () => {
    const { server, ask } = await local('{"colour":"teal"}', 'length');
    await expect(ask({ data: { note: 'word '.repeat(3000) } })).rejects.toThrow('too large');
    expect(server.requests).toEqual([]);
    await expect(ask()).rejects.toThrow('cut off');
  });
});
