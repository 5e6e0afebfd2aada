import { expect, test } from 'vitest';
import { assist } from '../../../src/features/taxonomy/assist';
import { chatQuestion } from '../../../src/features/taxonomy/question';
import { startJob } from '../../../src/model/job';
import { moveNotes } from '../../../src/plan/edits';
import { importPlanOf } from '../../../src/plan/import-plan';
import { planFromMarkdown } from '../../../src/plan/read-markdown';
import { planAsMarkdown } from '../../../src/plan/write-markdown';
import { error, message } from '../../fakes/anthropic';
import { librarian, looseHeap } from '../../fakes/librarian';
import { folderOfNote, planned, sentTo } from './planned';

const homesOf = (plan, ...names) => names.map((name) => folderOfNote(plan, `${name}.md`));
const confidenceOf = (plan, name) => plan.notes.find(({ path }) => path === `${name}.md`).confidence;
/** The librarian, with one kind of answer changed. */
const except = (kind, change) => (asked) =>
  asked.wants.includes(kind) ? change(librarian(asked), asked.data) : librarian(asked);
const folder = (path, type = 'reference') => ({ path, type, about: '' });

test('the large model designs the folders, the small one files every note, and the large one mends', async () => {
  const { claude, agree } = await planned();
  const plan = await agree();
  expect(claude.asked.map(({ model }) => model)).toEqual([
    'claude-sonnet-5-5',
    'claude-haiku-5-5',
    'claude-sonnet-5-5',
  ]);
  expect(claude.asked.map(({ data }) => data.notes.length)).toEqual([52, 52, 3]);
  expect(homesOf(plan, 'Loaf 1', 'Shed 1', 'Panettone', 'Haiku')).toEqual([
    'References/Home baking',
    'Engagements/Garden shed',
    'References/Home baking',
    'References/Poetry',
  ]);
  expect(plan.groups.find(({ label }) => label === 'Sailing').summary).toBe('All about Sailing.');
  expect(importPlanOf(plan).header).toMatchObject({
    llm_mode: 'live',
    n_passes: 3,
    n_placed_by_model: 52,
    warnings: [],
  });
  const read = planFromMarkdown(planAsMarkdown(plan), new Set(plan.notes.map(({ path }) => path))).plan;
  expect([read.assistance, read.notes]).toEqual([plan.assistance, plan.notes]);
});

test('a note is sure where its words agree with the model, and needs a look where they do not', async () => {
  const plan = await (await planned()).agree();
  expect(confidenceOf(plan, 'Loaf 1')).toBeGreaterThan(0.8);
  expect(confidenceOf(plan, 'Panettone')).toBeLessThan(0.5);
});

test('an opening is sent without its markup, code and addresses', async () => {
  const note =
    '---\ntitle: Rye bread\n---\n# Rye bread\n<!-- draft -->\n```sh\nls\n```\n- **Soak** the [whole\ngrain](https://a.example/x) ![](b.png) first.\n';
  const { claude, agree } = await planned({ files: { ...looseHeap(), 'rye.md': note } });
  await agree();
  expect(claude.asked[0].data.notes.find((line) => /rye/i.test(line))).toBe('Rye bread | Soak the whole grain first.');
});

test('mending merges and moves, and then names, taking sub-folders along', async () => {
  const think = (asked) => {
    if (asked.wants.includes('folders'))
      return {
        folders: ['Out/Sailing', 'Out', 'Out/Stargazing', 'Home baking', 'Garden shed'].map((path) => folder(path)),
      };
    if (!asked.wants.includes('merges')) return librarian(asked);
    const names = [
      { folder: 2, name: 'Outdoors' },
      { folder: 3, name: 'sailing' },
    ];
    return {
      moves: [{ note: 1, folder: 3 }],
      newFolders: [],
      merges: [
        { folder: 5, into: 4 },
        { folder: 4, into: 5 },
      ],
      names,
    };
  };
  const plan = await (await planned({ think })).agree();
  expect(homesOf(plan, 'Boat 1', 'Sky 1', 'Shed 1')).toEqual([
    'References/Outdoors/Sailing',
    'References/Outdoors/Stargazing',
    'References/Home baking',
  ]);
  expect(homesOf(plan, 'Haiku', 'Sonnet', 'Limerick').sort()).toEqual([
    'Inbox',
    'Inbox',
    'References/Outdoors/Stargazing',
  ]);
  expect(plan.warnings).toEqual(['Not used from the model’s answers: 2 merges or names that cannot be applied.']);
});

test('what is not used of an answer is counted, and a name cannot be a path', async () => {
  const think = (asked) => {
    const answer = librarian(asked);
    if (answer.folders) answer.folders.push(folder('../../.obsidian/x\ny'), folder('???'), folder('Inbox/Later'));
    answer.filed?.push({ note: 1, folder: 2 }, { note: 999, folder: 1 });
    return answer;
  };
  const plan = await (await planned({ think })).agree();
  expect(plan.warnings).toEqual([
    expect.stringMatching(/2 folders that cannot be made.*2 filings of unknown.*1 folder that got no notes/),
  ]);
});

test('notes that the model omits are filed by its examples', async () => {
  const plan = await (
    await planned({ think: except('filed', ({ filed }) => ({ filed: filed.slice(0, 14) })) })
  ).agree();
  expect(new Set(Array.from({ length: 12 }, (_, at) => folderOfNote(plan, `Sky ${at + 1}.md`)))).toEqual(
    new Set(['References/Stargazing']),
  );
  expect(plan.warnings).toEqual([expect.stringMatching(/^Seedbed filed 3\d notes itself/)]);
});

test('the model is shown the vault’s folders and the profile, and joins a folder by its name', async () => {
  const files = { 'Hobbies/Sailing/Knots.md': 'Bowline', 'Hush/Diary.md': 'Secret', 'Templates/Day.md': '' };
  const think = except('folders', ({ folders }) => ({
    folders: [...folders.filter(({ path }) => path !== 'Sailing'), folder('hobbies/sailing', 'project')],
  }));
  const { claude, agree } = await planned({
    think,
    inVault: files,
    settings: { privateFolders: ['Hush'] },
    profile: { role: 'Baker' },
  });
  const plan = await agree();
  expect(claude.asked[0].data).toMatchObject({ vault: ['Hobbies', 'Hobbies/Sailing'], owner: { role: 'Baker' } });
  expect(plan.groups.find(({ folder: path }) => path === folderOfNote(plan, 'Boat 1.md'))).toMatchObject({
    folder: 'Hobbies/Sailing',
    type: 'reference',
  });
});

test('the user’s own folders, and the notes that they placed, are not moved or sent', async () => {
  const files = Object.entries(looseHeap()).map(([path, text]) => [path.replace(/^Loaf/, 'My bakes/Loaf'), text]);
  const { claude, offline, material } = await planned({ files: Object.fromEntries(files) });
  const bakes = offline.groups.find(({ label }) => label === 'My bakes');
  const plan = await assist(moveNotes(offline, ['Sky 7.md'], bakes.id), material, 'plan', startJob());
  expect(homesOf(plan, 'My bakes/Loaf 1', 'Sky 7')).toEqual(['References/My bakes', 'References/My bakes']);
  expect(claude.asked[0].data.fixed).toEqual(['References/My bakes']);
  expect(sentTo(claude)).not.toMatch(/Loaf|Sky 7/);
});

test('an outline without a star is not designed anew, and one with a star takes new folders only there', async () => {
  const closed = await planned({ outline: '- Sailing: [[Sky 1]]\n- Kitchen/Home baking' });
  const plan = await closed.agree();
  expect(closed.claude.asked[0].wants).toEqual(['filed']);
  expect(homesOf(plan, 'Sky 1', 'Boat 1', 'Panettone', 'Haiku')).toEqual([
    'Sailing',
    'Sailing',
    'Kitchen/Home baking',
    'Inbox',
  ]);
  expect(plan.warnings).toContainEqual(expect.stringContaining('breaks your outline'));

  const open = await (await planned({ outline: '- Sailing\n- Later/*' })).agree();
  expect(homesOf(open, 'Boat 1', 'Sky 1', 'Haiku')).toEqual(['Sailing', 'Later/Stargazing', 'Later/Poetry']);
});

test.each([
  ['a refusal', message(null, 'refusal'), 4],
  ['a cut-off answer', message('{"fil', 'max_tokens'), 4],
  ['nonsense', message('Certainly!'), 100],
])('%s over one note costs only the few beside it, or its batch', async (_, reply, most) => {
  const more = Object.entries(looseHeap()).flatMap(([path, text]) =>
    /\d/.test(path) ? [1, 2, 3, 4].map((copy) => [path.replace('.md', ` ${copy}.md`), text + copy]) : [],
  );
  const think = except('filed', (answer, { notes }) =>
    notes.some((line) => line.includes('Sky 3 2 |')) ? { reply } : answer,
  );
  const plan = await (await planned({ think, files: Object.fromEntries(more) })).agree();
  expect(plan.assistance.placed).toBeGreaterThanOrEqual(192 - most);
  expect(folderOfNote(plan, 'Sky 3 2.md')).toBe('References/Stargazing');
  expect(plan.warnings[0]).toMatch(/^The model did only part/);
});

test('when the design is refused, the model is shown titles alone', async () => {
  const { claude, agree } = await planned();
  claude.next.push(message(null, 'refusal'));
  expect((await agree()).warnings).toEqual([]);
  expect(claude.asked[1].data.notes).toContain('Loaf 1');
});

test.each([
  ['a bad key', error(401, 'authentication_error', 'no'), 'key'],
  [
    'a spend limit',
    error(429, 'rate_limit_error', 'no', { details: { error_code: 'enforced_spend_limit_reached' } }),
    'limit',
  ],
  ['an overloaded service', error(529, 'overloaded_error', 'no'), 'busy'],
  ['a refusal', message(null, 'refusal'), 'declined'],
  ['a cut-off answer', message('{"fol', 'max_tokens'), 'cut off'],
  ['nonsense', message('Certainly!'), 'could not be used'],
  ['no folders', message('{"folders":[]}'), 'no folder'],
])('after %s the offline plan is used, and says so', async (_, answer, cause) => {
  const { claude, offline, agree } = await planned();
  claude.next.push(...Array(20).fill(answer));
  const plan = await agree();
  expect({ ...plan, assistance: undefined, warnings: [] }).toEqual(offline);
  expect(plan.assistance.llm).toBe('offline');
  expect(plan.warnings).toEqual([expect.stringMatching(`^This is the offline plan.*${cause}`)]);
});

test('a rate limit and a hang are waited out', async () => {
  const { claude, context, agree } = await planned({ timeoutMs: 1000 });
  claude.next.push(error(429, 'rate_limit_error', 'Slow down', {}, { 'retry-after': '7' }), 'hang');
  const plan = await agree();
  expect([folderOfNote(plan, 'Sky 1.md'), plan.warnings]).toEqual(['References/Stargazing', []]);
  expect(context.waits[0]).toBeGreaterThanOrEqual(7000);
});

test('the question for a chat assistant has no private note and no password, and sends nothing', async () => {
  const files = { ...looseHeap(), 'Hush/Xyzzy.md': 'xyzzy timber', 'Wifi.md': 'The router.\npassword: plughwort' };
  const { claude, offline, material } = await planned({ files, settings: { privateFolders: ['Hush'] } });
  const { text, shares } = await chatQuestion(offline, material);
  expect(text).toMatch(/^1\. Boat 1 \| /m);
  expect(text).not.toMatch(/xyzzy|hush|plughwort/i);
  expect([shares, claude.requests]).toEqual([expect.stringMatching(/53 notes.*private folders are left out/), []]);
});
