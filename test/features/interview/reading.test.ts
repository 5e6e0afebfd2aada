import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { answersIn, blankSection } from '../../../src/features/interview/answers';
import { discover } from '../../../src/features/interview/discover';
import { hearSection, saveSection } from '../../../src/features/interview/interview';
import { startJob } from '../../../src/model/job';
import { emptyProfile, OPT_OUTS, profileSchema, SECTIONS } from '../../../src/model/profile';
import { Meter } from '../../../src/services/meter';
import { fakeAnthropic } from '../../fakes/anthropic';
import { found } from '../../fakes/listener';
import { claudeAt, onlineContext } from '../../fakes/online';
import { memoryContext } from '../../memory-vault';
import { sentTo } from '../taxonomy/planned';
import { CONSULTANT } from './set-up';

const SAID = 'I am a potter at Kilnworks. Sam Roe helps with the Spring fair.';

/** The model gives each of `replies` in turn. */
async function listening(...replies) {
  const claude = await fakeAnthropic(() => ({ values: replies.shift() }));
  const context = onlineContext(claudeAt(claude));
  const hear = (draft = {}, id = 'b') =>
    hearSection(context, new Meter(1), { id, draft: { ...blankSection('talk'), answer: SAID, ...draft } }, startJob());
  return { claude, context, hear };
}

describe('the gates', () => {
  test.each([
    [0.85, 'accept', 'potter', 'form'],
    [0.84, 'flag', 'potter', 'form'],
    [0.5, 'flag', 'potter', 'form'],
    [0.49, 'missing', null, 'follow-up'],
    [7, 'missing', null, 'follow-up'],
  ])('a confidence of %s is “%s”', async (confidence, gate, role, page) => {
    const { hear } = await listening([found('role', 'potter', confidence)]);
    expect(await hear()).toMatchObject({ page, edits: { role }, marks: { role: { gate } } });
  });

  test.each([
    ['a span that was not said', found('organisation', 'Acme', 1, { span: 'I work at Acme' })],
    ['a name that is not in its span', found('organisation', 'Acme', 1, { span: 'at Kilnworks' })],
    ['part of a word', found('organisation', 'Kiln', 1)],
    ['no span', found('organisation', 'Kilnworks', 1, { span: '' })],
  ])('%s is not trusted', async (_, value) => {
    const { edits, marks } = await (await listening([found('role', 'potter'), value])).hear();
    expect([edits.organisation, marks.organisation.gate]).toEqual([undefined, 'missing']);
  });

  test('a span that starts inside a number is not trusted', async () => {
    const { hear } = await listening([found('role', 'potter', 1, { span: '30 days as a potter' })]);
    expect((await hear({ answer: 'I spent 130 days as a potter.' })).marks.role.gate).toBe('missing');
  });

  test('an alias that was not said, a field that was not asked and a choice that is none are dropped', async () => {
    const { hear } = await listening(
      [found('role', 'potter'), found('people', 'Sam Roe', 1, { aliases: ['Sammy'] }), found('autoCommit', 'potter')],
      [found('autonomy', 'everything', 1, { span: 'potter' })],
    );
    expect((await hear()).edits).toEqual({ role: 'potter', people: [{ name: 'Sam Roe', aliases: [], about: null }] });
    expect((await hear({}, 'd')).edits).toEqual({ autonomy: null });
  });

  test('two values for one field are flagged', async () => {
    const { hear } = await listening([found('role', 'potter'), found('role', 'helps', 0.9)]);
    expect((await hear()).marks.role.gate).toBe('flag');
  });

  test('there is one follow-up, and after it the field is left to type in', async () => {
    const { hear } = await listening([found('organisation', 'Kilnworks')], []);
    const first = await hear();
    expect(first.followUp).toEqual({ field: 'role', reply: '' });
    const second = await hear({ ...first, followUp: { field: 'role', reply: 'Hard to say.' } });
    expect(second).toMatchObject({
      page: 'form',
      edits: { role: null, organisation: 'Kilnworks' },
      marks: { role: { gate: 'missing' } },
    });
  });
});

test('a secret in an answer is not sent, and what was opted out of is not asked for or kept', async () => {
  const key = `sk-ant-api03-${'a1B2'.repeat(12)}`;
  const { claude, hear } = await listening([found('role', 'potter'), found('people', 'Sam Roe')]);
  const { edits } = await hear({ answer: `${SAID} My key is ${key}`, optOuts: { people: true } });
  expect(edits).toEqual({ role: 'potter' });
  expect(sentTo(claude)).not.toMatch(/a1B2|Who do you work with/);
});

test('the audit log holds no word of an answer, and nothing else keeps the text', async () => {
  const { context, hear } = await listening([found('role', 'potter', 0.6), found('people', 'Sam Roe')]);
  const draft = await hear();
  await saveSection(context, { id: 'b', answers: answersIn('b', emptyProfile(), {}, draft), draft });
  const log = context.vault.text('.seedbed/audit.jsonl');
  expect(
    log
      .trim()
      .split('\n')
      .map((line) => JSON.parse(JSON.parse(line).note)),
  ).toEqual([
    { section: 'b', confidence: { role: 0.6, people: 0.95 }, followUp: null },
    { section: 'b', written: ['role', 'people'], corrected: [], optOuts: [] },
  ]);
  expect(await context.vault.list('.seedbed')).toEqual({
    files: expect.not.arrayContaining(['.seedbed/interview-draft.json']),
    folders: [],
  });
});

test('with all ten opt-outs the stored profile fits its schema, and holds nothing that they cover', async () => {
  const context = memoryContext();
  const answers = profileSchema.parse({ ...CONSULTANT, folders: ['Clients'], optOuts: OPT_OUTS });
  for (const id of SECTIONS) await saveSection(context, { id, answers, draft: blankSection('form') });
  const stored = JSON.parse(context.vault.text('.seedbed/user-manifest.json'));
  const valid = new Ajv().compile(JSON.parse(readFileSync('schemas/user-manifest-schema.json', 'utf8')));
  expect([valid(stored), valid({ ...stored, version: 2 })]).toEqual([true, false]);
  expect(stored.value).toMatchObject({
    ...{ optOuts: OPT_OUTS, folders: [], tools: [], organisation: null, people: [] },
    ...{ method: null, sensitiveFolders: [], checkup: null },
  });
});

test('discovery finds the method and the tags in use, but nothing private and no template', async () => {
  const twice = (folder, text) => ({ [`${folder}/One.md`]: text, [`${folder}/Two.md`]: text });
  const files = {
    ...twice('Projects', '#work'),
    ...twice('Areas', ''),
    ...twice('Resources', ''),
    ...twice('Health', '#knee'),
    ...twice('Templates', '#blank'),
  };
  expect(await discover(memoryContext(files, { privateFolders: ['Health'] }), startJob())).toMatchObject({
    folders: ['Areas', 'Projects', 'Resources'],
    tags: ['work'],
    method: 'para',
    freshVault: false,
  });
});
