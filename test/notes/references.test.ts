import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { FileIndex } from '../../src/notes/links/file-index';
import { PathFollower } from '../../src/notes/references/follow';

const block = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;
const inside = (text) => text.split('\n').slice(1, -1).join('\n');
const folderOf = (path) => path.split('/').slice(0, -1).join('/');
/** Each language is turned into JavaScript and run, so that nothing here shares the code under test. */
const run = (code, scope) => new Function(...Object.keys(scope), `return ${code}`)(...Object.values(scope));

function bySource(source, path) {
  const code = source.replace(/"[^"]*"|\bor\b|\band\b|-/gi, (word) =>
    word[0] === '"' ? `has(${word})` : { or: '||', and: '&&', '-': '!' }[word.toLowerCase()],
  );
  return run(code, { has: (named) => path.startsWith(`${named}/`) || path === `${named}.md` });
}
const fileAt = (path) => ({ path, folder: folderOf(path), inFolder: (folder) => path.startsWith(`${folder}/`) });
const has = (path) => (text) => path.toLowerCase().includes(text.toLowerCase());

/** How to write a query on two folders, and whether a query picks a note. */
const LANGUAGES = [
  [
    (a, b) => block('dataview', `LIST FROM "${a}" OR "${b}" SORT file.name`),
    (text, path) => bySource(/FROM (.*) SORT/.exec(text)[1], path),
  ],
  [
    (a, b) => block('dataview', `LIST FROM "${a}" AND -"${b}"`),
    (text, path) => bySource(/FROM (.*)/.exec(text)[1], path),
  ],
  [
    (a) => block('dataview', `LIST WHERE file.folder = "${a}"`),
    (text, path) => folderOf(path) === /= "(.*)"/.exec(text)[1],
  ],
  [
    (a) => block('dataview', `LIST WHERE contains(file.path, "${a}")`),
    (text, path) => path.includes(/, "(.*)"/.exec(text)[1]),
  ],
  [
    (a) => block('dataviewjs', `dv.pages('"${a}"')`),
    (text, path) => run(inside(text), { dv: { pages: (source) => bySource(source, path) } }),
  ],
  [
    (a) => block('dataviewjs', `dv.pages("\\"${a}\\"")`),
    (text, path) => run(inside(text), { dv: { pages: (source) => bySource(source, path) } }),
  ],
  [
    (a) => block('base', `filters: file.inFolder("${a}")`),
    (text, path) => run(parse(inside(text)).filters, { file: fileAt(path) }),
  ],
  [
    (a) => block('base', `filters: "!file.inFolder(\\"${a}\\")"`),
    (text, path) => run(parse(inside(text)).filters, { file: fileAt(path) }),
  ],
  [
    (a) => block('tasks', `path includes ${a}/`),
    (text, path) =>
      inside(text)
        .split(' OR ')
        .some((part) => has(path)(/includes (.*?\/)\)?$/.exec(part)[1])),
  ],
  [
    (a) => block('query', `path:"${a}"`),
    (text, path) =>
      run(
        inside(text)
          .replace(/path:("[^"]*")/g, 'has($1)')
          .replaceAll(' OR ', ' || '),
        { has: has(path) },
      ),
  ],
];

function followed(text, moves: Map<string, string>, path = 'Board.md') {
  const indexes = { before: new FileIndex(moves.keys()), after: new FileIndex(moves.values()) };
  const follower = new PathFollower({ moves, after: [...moves.values()], indexes });
  return { text: follower.follow(text, { before: path, after: path }), named: follower.named };
}

test('after any move of folders, a query that is not listed as broken picks the notes that it picked', () => {
  const OLD = ['Work', 'Work/Plans', 'Work/Plans/Old', 'Workshop', 'Life', 'Life/Café notes'];
  const NEW = ['Areas/Job', 'Areas/Job/Plans', 'Areas/Work', 'Ann’s things', "Bo's things", 'Pots (clay)', 'Archive'];
  const [old, fresh] = [fc.constantFrom(...OLD), fc.constantFrom(...NEW)];
  const strays = fc.dictionary(fc.nat(11).map(String), fresh, { maxKeys: 2 });
  let rewritten = 0;
  const holds = ([write, picks], a, b, moved, strayed) => {
    const notes = [...OLD, ...OLD].map((folder, at) => `${folder}/n${at}.md`);
    const targetOf = (path, at) => {
      const [from, to] = moved.find(([folder]) => path.startsWith(`${folder}/`)) ?? ['', ''];
      return strayed[at] ? `${strayed[at]}/n${at}.md` : to + path.slice(from.length);
    };
    const moves = new Map([...notes.map((path, at) => [path, targetOf(path, at)]), ['Archive/x.md', 'Archive/x.md']]);
    const { text, named } = followed(write(a, b), moves);
    if (named.some(({ outcome }) => outcome === 'broken')) return;
    // A note that moves into a folder which a query names joins it, so only a rewritten path must keep others out.
    const isWhole =
      named.length === new Set([a, b].filter((each) => write(a, b).includes(`"${each}`) || each === a)).size;
    const isRewritten = isWhole && named.every(({ outcome }) => outcome === 'rewritten');
    rewritten += Number(isRewritten);
    for (const [from, to] of moves) {
      const was = picks(write(a, b), from);
      if (isRewritten || (was && !/[-!]["f]/.test(write(a, b)))) expect([to, picks(text, to)]).toEqual([to, was]);
    }
  };
  const moved = fc.array(fc.tuple(old, fresh), { minLength: 1, maxLength: 3 });
  fc.assert(fc.property(fc.constantFrom(...LANGUAGES), old, old, moved, strays, holds), { seed: 22, numRuns: 1500 });
  expect(rewritten).toBeGreaterThan(200);
});

const MOVES = new Map([
  ['Work/a.md', 'Job/a.md'],
  ['Work/b.md', 'Job/b.md'],
  ['Data/t.csv', 'Job/t.csv'],
]);

test.each([
  [block('dataview', 'TABLE "from Work" AS x\nfrom "Work" WHERE a = "Work"'), 'from "Job" WHERE a = "Work"'],
  [block('dataview', 'TABLE x FROM csv("Data/t.csv")'), 'csv("Job/t.csv")'],
  [block('dataviewjs', 'dv.page("Work/a").x + dv.page("b").x'), 'dv.page("Job/a").x + dv.page("b").x'],
  [block('dataviewjs', "dv.pages().where(p => p.file.path.startsWith('Work/'))"), "startsWith('Job/')"],
  [block('tasks', '(path includes Work) AND (tags include #a)'), '(path includes Job) AND'],
  ['> [!note]\n> ```tasks\n> folder includes Work/\n> ```', '> folder includes Job/\n'],
  ['````ad-note\n```dataview\r\nLIST FROM "Work"\r\n```\n````', 'FROM "Job"\r\n'],
  [block('query', 'tag:#a -path:Work'), '-path:"Job"'],
])('%j follows its files', (text, expected) => {
  expect(followed(text, MOVES).text).toContain(expected);
});

test('a query on a canvas follows too', () => {
  const canvasOn = (folder) => JSON.stringify({ nodes: [{ text: block('dataview', `LIST FROM "${folder}"`) }] });
  expect(followed(canvasOn('Work'), MOVES, 'Board.canvas').text).toBe(canvasOn('Job'));
});

test.each([
  block('dataviewjs', 'const where = "Work"; dv.pages(`"${where}"`)'),
  block('tasks', 'path regex matches /^Work\\//'),
  block('query', 'path:/^Work/'),
])('%j cannot be rewritten, and is named', (text) => {
  expect(followed(text, MOVES)).toEqual({ text, named: [expect.objectContaining({ outcome: 'broken' })] });
});
