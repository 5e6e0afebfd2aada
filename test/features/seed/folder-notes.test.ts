import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { folderNote, loadTemplates } from '../../../src/folder-notes';
import { plainText } from '../../../src/notes/plain-text';

/** A vault with one folder, `My`, which holds `PRD.md`. */
const contextWith = (templatesFolder) => ({
  settings: { templatesFolder },
  vault: {
    stat: (path) => Promise.resolve(path === 'My' ? { kind: 'folder' } : null),
    list: () => Promise.resolve({ files: ['My/PRD.md'], folders: [] }),
    read: () => Promise.resolve(new TextEncoder().encode('# Mine')),
  },
});

const templates = await loadTemplates(contextWith(''));

const note = (title, text, date = null, more = {}) => ({
  title,
  link: title,
  text,
  date,
  properties: {},
  modified: 1e12,
  people: [],
  ...more,
});

function write(kind, notes, group = {}) {
  const contents = {
    group: {
      id: 'g',
      label: 'Pier',
      type: 'project',
      folder: 'Pier',
      keywords: [],
      summary: '',
      rationale: '',
      tags: ['#project/pier'],
      extra: {},
      ...group,
    },
    notes,
    files: [],
    subFolders: [],
    linkTo: (name) => `Pier/${name}`,
    audience: 'self',
    today: '2026-06-01',
  };
  return folderNote(kind, contents, templates);
}

const linesUnder = (heading, text) =>
  (text.split(`\n## ${heading}\n`)[1] ?? '').split('\n## ')[0].split('\n').filter(Boolean);

describe('a project', () => {
  it('has no heading and no unresolved token where its notes say nothing', () => {
    const text = write('prd', [note('Empty', '')]);
    expect(text.split('---\n')[2]).toBe('\n# Pier\n\n[[Pier/Context|Context]] · [[Pier/Updates|Updates]]\n');
  });

  it('has valid frontmatter whatever its name', () => {
    const properties = parse(write('prd', [], { label: 'Re: "Plan" #2' }).split('---\n')[1]);
    expect(properties).toEqual({ title: 'Re: "Plan" #2', type: 'prd', tags: ['project/pier'], audience: 'self' });
  });

  it('opens its summary with the sentence that describes it', () => {
    const text = write('prd', [
      note('Lunch', 'Somebody left sandwiches and a flask of soup behind the office door.'),
      note('Brief', 'The pier project replaces every rotten deck board before the summer season.'),
    ]);
    expect(linesUnder('Summary', text)[0]).toBe(
      '- The pier project replaces every rotten deck board before the summer season. ([[Brief]])',
    );
  });

  it('lists stated goals and decisions, in other languages too', () => {
    const text = write('prd', [
      note(
        'A',
        '## Goals\n\n- Reopen by June\n  - a detail\n\n## Notes\n\n- Goal: shorter meetings\n\nWe decided to use oak for the deck.',
      ),
      note('B', '## 目标\n\n- 六月开放\n\nBeschluss: Wir kaufen Eiche'),
    ]);
    expect(linesUnder('Goals', text)).toEqual(['- Reopen by June ([[A]])', '- 六月开放 ([[B]])']);
    expect(linesUnder('Decisions', text)).toEqual([
      '- We decided to use oak for the deck. ([[A]])',
      '- Wir kaufen Eiche ([[B]])',
    ]);
  });

  it('lists without a checkbox the tasks that no later note ticks off', () => {
    const text = write('prd', [
      note('Jan', '- [ ] Order oak\n- [x] Oil the gate\n- [ ] ~~Paint it~~\n\n```\n- [ ] In code\n```', '2026-01-01'),
      note(
        'Feb',
        '- [x] Order oak ✅ 2026-02-01\n- [ ] Oil the gate\n\nNext steps\n- Ann to ring the mill',
        '2026-02-01',
      ),
    ]);
    expect(linesUnder('Open tasks', text)).toEqual(['- Oil the gate ([[Feb]])', '- Ann to ring the mill ([[Feb]])']);
  });

  it('names people once each, and no places or products', () => {
    const text = write('context', [
      note(
        'A',
        "Attendees:\n- Gus O'Hara, Acme Timber\n- Tariq\n\nWe use Google Drive on Victoria Street in New York.",
      ),
      note('B', 'Present: Gus O’Hara (chair), Tariq Aziz\n\nAsk Sarah Quill. Ngozi Eze said no.'),
    ]);
    expect(linesUnder('People', text)).toEqual([
      '- Gus O’Hara — [[A]], [[B]]',
      '- Tariq Aziz — [[A]], [[B]]',
      '- Ngozi Eze — [[B]]',
      '- Sarah Quill — [[B]]',
    ]);
  });

  it('has a timeline of dated notes and log entries, newest first', () => {
    const text = write('updates', [
      note('Log', '## 2026-01-05\n\n- Survey done\n\n## 2026-03-01\n\n- Oak arrived'),
      note(
        'Call',
        'A call with the mill about the price of seasoned oak\n3 February 2026\n\nThe mill can deliver in four weeks.',
      ),
      note('Undated', 'Nothing here says when it was written.'),
    ]);
    expect(linesUnder('Timeline', text)).toEqual([
      '- 2026-03-01 · [[Log]] — Oak arrived',
      '- 2026-02-03 · [[Call]] — The mill can deliver in four weeks.',
      '- 2026-01-05 · [[Log]] — Survey done',
    ]);
  });

  it('says how much a long list leaves out', () => {
    const notes = Array.from({ length: 500 }, (_, n) => note(`N${n}`, `- [ ] Fix board ${n}`));
    const lines = linesUnder('Open tasks', write('prd', notes));
    expect(lines).toHaveLength(26);
    expect(lines[25]).toBe('And 475 more in this folder.');
  });
});

describe('an index', () => {
  const lineFor = (title, text, more = {}) =>
    linesUnder('Notes', write('index', [{ ...note(title, text), ...more }], { type: 'reference' }))[0];

  it('lists notes under their own headings, but not one that a template gave them all', () => {
    const notes = [
      { ...note('Step 10', ''), heading: 'Template' },
      { ...note('Step 2', ''), heading: 'Template' },
      { ...note('03-oil', ''), heading: 'Oiling the top' },
      { ...note('sand', ''), heading: 'About sanding' },
    ];
    expect(linesUnder('Notes', write('index', notes, { type: 'reference' }))).toEqual([
      '- [[03-oil|03 Oiling the top]]',
      '- [[sand|About sanding]]',
      '- [[Step 2]]',
      '- [[Step 10]]',
    ]);
  });

  it.each([
    [
      'Mitre',
      'A mitre is a joint of two ends cut\nat an angle. Glue it.',
      'A mitre is a joint of two ends cut at an angle.',
    ],
    ['Leave', 'This page explains how to ask for time off.', 'This page explains how to ask for time off.'],
    ['Sauerteig', 'Sauerteig ist ein Teig aus Mehl und Wasser.', 'Sauerteig ist ein Teig aus Mehl und Wasser.'],
    ['Tunnel', 'I always forget how to set this up, so here it is.', ''],
    ['Tunnel', 'Run the following command on the other machine.', ''],
    ['Expire a key after an hour in Redis', 'Redis is a store that keeps its data in memory.', ''],
    ['Mitre', '## Tools\n\nA mitre is a joint of two ends cut at an angle.', ''],
  ])('describes %s, which opens with %j, as %j', (title, text, description) => {
    expect(lineFor(title, text)).toBe(`- [[${title}]]${description && ` — ${description}`}`);
  });

  it('shows short notes with the same properties as a Base', () => {
    const books = [...'abcdefgh'].map((name) => ({ ...note(name, 'Good.'), properties: { author: name, rating: 4 } }));
    const [, base] = /```base\n([^]*)```/.exec(write('index', books, { type: 'reference' }));
    expect(parse(base).views[0]).toMatchObject({
      order: ['file.name', 'note.author', 'note.rating'],
      filters: { and: expect.arrayContaining(['file.folder == this.file.folder']) },
    });
  });

  it('divides a long diary by month', () => {
    const days = ['01', '02'].flatMap((month) => Array.from({ length: 16 }, (_, day) => `2026-${month}-${day + 10}`));
    const text = write(
      'index',
      days.map((day) => note(day, '', day)),
      { type: 'reference' },
    );
    expect(text).toMatch(/### February 2026\n\n- \[\[2026-02-25]][^]*### January 2026\n\n- \[\[2026-01-25]]/);
  });

  it('lists meetings newest first, with their topics', () => {
    const notes = [
      note('Kick-off', '', '2026-01-01'),
      note('2026-02-01 Review', '## Attendees\n- Ann\n## Budget\n## Timber', '2026-02-01'),
    ];
    expect(linesUnder('Notes', write('index', notes, { type: 'meeting' }))).toEqual([
      '- 2026-02-01 · [[2026-02-01 Review|Review]] — Budget; Timber',
      '- 2026-01-01 · [[Kick-off]]',
    ]);
  });

  it('keeps a link or tag that was code as text', () => {
    const properties = { description: 'Write `[[x]]` or `#tag` to link a note.' };
    expect(lineFor('A', '', { properties })).toBe('- [[A]] — Write \\[\\[x]] or \\#tag to link a note.');
  });
});

it.each([
  ['See [the plan](../a%20(1).md) and [[b/Note#Part|this]] or [[c/Other]].', 'See the plan and this or Other.'],
  ['A ![[pic.png]] b ![alt](p.png) c [![badge](b.svg)](x)', 'A b c'],
  ['Ask #ann about it[^1] #later #work/pier', 'Ask ann about it'],
  ['<b>Bold</b> &amp; <img src="x"> **_both_** snake_case_name', 'Bold & both snake_case_name'],
  ['Run <% tp.file.title %> or <\\% x %> now %%secret%% ^id1', 'Run or now'],
  ['2 * 3 * 4 is \\*not\\* ~~25~~ `a*b*c`', '2 * 3 * 4 is *not* a*b*c'],
])('quotes %s as plain text', (markdown, text) => expect(plainText(markdown)).toBe(text));

describe('templates', () => {
  it('are replaced one by one by the notes in the templates folder', async () => {
    const loaded = await loadTemplates(contextWith('My/'));
    expect(loaded).toEqual({ ...templates, prd: '# Mine' });
  });

  it('name a templates folder that is missing', async () => {
    await expect(loadTemplates(contextWith('Gone'))).rejects.toThrow(/"Gone".*no such folder/);
  });
});
