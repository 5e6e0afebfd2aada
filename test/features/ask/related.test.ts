import { expect, test } from 'vitest';
import { propertiesAsYaml } from '../../../src/notes/properties';
import { generatedFrom } from '../../../src/notes/provenance';
import { memoryContext } from '../../memory-vault';
import { BAKING, LOAF, STARTER } from './related-vault';
import { asking, job } from './vault';

const FLAT = 'Journal/Flat bread.md';
const related = (files, path = STARTER) => asking(memoryContext({ ...BAKING, ...files })).relatedNotes({ path }, job);
const paths = (notes) => notes.map(({ path }) => path).sort();

test('related notes come with the words as the open note spells them, tags and links', async () => {
  const notes = await related({});
  expect(paths(notes)).toEqual([FLAT, LOAF]);
  const loaf = notes.find(({ path }) => path === LOAF);
  expect(loaf).toMatchObject({ tags: ['baking'], isLinked: false, linksHere: false });
  expect(loaf.words).toContain('Sourdough');
  expect(notes.find(({ path }) => path === FLAT)).toMatchObject({ linksHere: true, isLinked: false });
  expect((await related({}, FLAT)).find(({ path }) => path === STARTER).isLinked).toBe(true);
});

test('a note that is like no other, or is empty, has none', async () => {
  expect(await related({}, 'Policies/Travel.md')).toEqual([]);
  expect(await related({ 'New.md': '' }, 'New.md')).toEqual([]);
});

test('copies, templates and Seedbed’s own notes are not listed', async () => {
  const files = {
    'Copy.md': BAKING[STARTER],
    'Old/Starter.md': `---\nstatus: old\n---\n\n${BAKING[STARTER]}`,
    'Templates/Bake.md': 'Sourdough starter: rye flour, water, ferments overnight.',
    'Kitchen/Index.md': `---\n${propertiesAsYaml(generatedFrom('index'))}---\nSourdough starter, rye flour, water.`,
  };
  expect(paths(await related(files))).toEqual([FLAT, LOAF]);
  expect(await related(files, 'Templates/Bake.md')).toBeNull();
  expect(await related({ 'Twin.md': BAKING[LOAF] })).toHaveLength(2);
});

test('shared properties and look-alike words relate nothing', async () => {
  const properties = '---\nauthor: Ines Varga\nstatus: unfinished draft\n---\n';
  const files = {
    'A.md': `${properties}Internet conversion transport.`,
    'B.md': `${properties}Internal conversation transparent.`,
  };
  expect(await related(files, 'A.md')).toEqual([]);
});

test('notes in a script without spaces are related', async () => {
  const files = { '甲.md': '番茄和鸡蛋一起炒，加入白糖和酱油。', '乙.md': '鸡蛋打散，番茄切块，加入酱油和白糖。' };
  expect(paths(await related(files, '甲.md'))).toEqual(['乙.md']);
});

test('the list follows an edit', async () => {
  const context = memoryContext(BAKING);
  const engine = asking(context);
  await engine.relatedNotes({ path: STARTER }, job);
  context.vault.put(LOAF, 'Moved.');
  context.vault.put('Rolls.md', BAKING[LOAF]);
  expect(paths(await engine.relatedNotes({ path: STARTER }, job))).toEqual([FLAT, 'Rolls.md']);
});

async function linked(text, to = 'B.md', files = {}) {
  const context = memoryContext({ 'A.md': text, [to]: 'Other.', ...files });
  const engine = asking(context);
  if (!(await engine.prepareLink({ from: 'A.md', to }))) return null;
  await engine.applied();
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(await context.vault.read('A.md'));
}

test.each([
  ['Text', 'Text\n\n## Related\n\n- [[B]]\n'],
  ['\ufeffText\r\n', '\ufeffText\r\n\r\n## Related\r\n\r\n- [[B]]\r\n'],
  ['# See also\n* [[C]]\n  why\n\n# End\n', '# See also\n* [[C]]\n  why\n* [[B]]\n\n# End\n'],
  ['## Related\nProse.', '## Related\n\n- [[B]]\n\nProse.'],
  ['## Related\n\n- [[C]]', '## Related\n\n- [[C]]\n- [[B]]\n'],
  ['```\n## Related\n[[B]]\n```\n', '```\n## Related\n[[B]]\n```\n\n## Related\n\n- [[B]]\n'],
  ['See [[b#Part|this]].', null],
  ['See [it](B.md).', null],
])('linking %j only inserts, and only once', async (before, after) => {
  expect(await linked(before)).toBe(after);
});

test('a link reaches its note whatever the name, in the style that is set', async () => {
  expect(await linked('', 'x/B.md', { 'y/B.md': '' })).toContain('- [[x/B|B]]');
  expect(await linked('', 'C# tips.md')).toContain('(C%23%20tips.md)');
  const settings = { '.obsidian/app.json': '{"useMarkdownLinks":true}' };
  expect(await linked('', 'x/My B.md', settings)).toContain('- [My B](x/My%20B.md)');
});

test('a note that cannot take a link says why', async () => {
  await expect(linked('```\nopen')).rejects.toThrow('Close any code block');
  await expect(linked(Uint8Array.of(0x63, 0xe9, 0x20))).rejects.toThrow('“A.md” is not saved as UTF-8');
});
