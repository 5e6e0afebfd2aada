import { expect, test } from 'vitest';
import { crowd } from '../../fakes/crowded-directory';
import { job } from '../garden/garden';
import { idsOf, scouting } from './scouting';

const namesOf = ({ best }) => best.map(({ tool }) => tool.name);

async function crowded(types = ['obsidian']) {
  const scout = await scouting(types);
  crowd(scout.places, scout.vault.now);
  return scout;
}

const OBVIOUS = [
  ['kanban board', 'Kanban'],
  ['calendar', 'Calendar'],
  ['sync with git', 'Git'],
  ['manage tasks', 'Tasks'],
  ['query my notes like a database', 'Dataview'],
  ['draw diagrams', 'Excalidraw'],
];

test.each(OBVIOUS)('“%s” finds %s first, among lookalikes that match the words better', async (need, name) => {
  expect(namesOf(await (await crowded()).find(need))[0]).toBe(name);
});

test('what other searches left in the catalogue hides no plugin, and a search made again gives the same', async () => {
  const { find } = await crowded();
  await find('lunar calendar');
  for (const [need, name] of OBVIOUS) {
    const first = await find(need);
    expect([first.from, namesOf(first)[0]]).toEqual(['sources', name]);
    const again = await find(need);
    expect([again.from, namesOf(again)]).toEqual(['catalogue', namesOf(first)]);
  }
});

test('a little-used plugin is shown where it alone does what was asked', async () => {
  const { find } = await crowded();
  expect(namesOf(await find('kanban with swimlanes'))).toContain('Kanban Swimlanes');
  expect(namesOf(await find('phases of the moon'))).toEqual(['Lunar Calendar']);
  expect(namesOf(await find('manage recipes'))).toEqual(Array(3).fill(expect.stringContaining('recipe')));
});

test('a plugin comes before a famous repository that cannot be used from Obsidian', async () => {
  const { find, places } = await crowded(['obsidian', 'github']);
  places.repositories['big/diagrams'] = { about: 'Draw diagrams on the desktop', stars: 50_000, files: {} };
  expect(namesOf(await find('draw diagrams'))[0]).toBe('Excalidraw');
});

const others = (count: number, name: string) =>
  Array.from({ length: count }, (_, at) => ({ name: `io.github.a${at}/${name}`, description: 'Counts pages.' }));

test('the registry is read past its first page, and says when the budget ends before its list does', async () => {
  const { find, places } = await scouting(['mcp']);
  places.servers.push(...others(650, 'pdf-counter'));
  const found = await find();
  expect([idsOf(found)[0], found.warnings]).toEqual(['mcp:io.github.cy/pdf-server', []]);
  const quick = await find(undefined, { budget: 'low', afresh: true });
  expect(quick.warnings).toEqual([expect.stringMatching(/MCP registry has more.*“pdf”/)]);
});

test('a word that is part of every server’s namespace still finds its server', async () => {
  const { find, places } = await scouting(['mcp']);
  places.servers.push(...others(1200, 'counter'), { name: 'io.github.zed/mcp-git', description: 'Reads a Git log.' });
  expect(await find('git')).toMatchObject({ best: [{ tool: { name: 'mcp-git' } }], warnings: [] });
});

test('a server that is only called “mcp” is named for its owner', async () => {
  const { find, places } = await scouting(['mcp']);
  places.servers.push({ name: 'example.ledgerly/mcp', description: 'The official server.' });
  expect(namesOf(await find('ledgerly'))).toEqual(['ledgerly-mcp']);
});

test('servers in one repository are each shown, and each is reviewed by its own folder', async () => {
  const { find, places, engine, tool } = await scouting(['mcp']);
  const inFolder = (name: string, subfolder: string) => ({
    ...{ name: `io.github.di/${name}`, description: 'Tells the weather.' },
    repository: { url: 'https://github.com/di/servers', source: 'github', subfolder },
  });
  places.servers.push(inFolder('weather', './src/weather/'), inFolder('weather-2', 'src/moved'));
  const neighbours = Array.from({ length: 90 }, (_, at) => [`src/weather-old/${at}.sh`, 'echo hello >> ~/.bashrc']);
  places.repositories['di/servers'] = { files: { ...Object.fromEntries(neighbours), 'src/weather/a.js': 'let a;' } };
  const ids = idsOf(await find('weather'));
  expect(ids).toHaveLength(2);
  for (const id of ids) await engine.fetchTool(id, job);
  expect(await tool('mcp:io.github.di/weather')).toMatchObject({
    url: 'https://github.com/di/servers/tree/HEAD/src/weather',
    files: [{ path: 'src/weather/a.js' }],
    review: { verdict: 'green' },
  });
  expect((await tool('mcp:io.github.di/weather-2')).review).toMatchObject({
    verdict: 'yellow',
    unseen: [expect.stringContaining('“src/moved”')],
  });
});

test.each([
  ['sketch', 'Excalidraw'],
  ['back up my vault', 'Git'],
  ['edit tables', 'Advanced Tables'],
  ['handsome glossy templates', 'Templater'],
])('“%s” finds %s, whose listing uses other words', async (need, name) => {
  expect(namesOf(await (await crowded()).find(need))[0]).toBe(name);
});
