import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { undoBatch } from '../../../src/changes/undo';
import { startJob } from '../../../src/model/job';
import { newGroup } from '../../../src/plan/groups';
import { memoryContext } from '../../memory-vault';
import { reorganise } from './reorganise';

const FOLDERS = ['', 'misc', 'Trips', 'Trips/Été 2', 'misc/Trips'];
const NAMES = ['Plan', 'plan', 'To do', '100%', 'Café (old)', 'Trips'];
const TARGETS = ['Trips', 'Trips/Été 2', 'New', 'New/Trips', 'misc'];

const bare = (path: string) => path.replace(/\.md$/, '');
const encoded = (path: string) => encodeURI(path).replace(/\(/g, '%28').replace(/\)/g, '%29');
const relative = (from: string, to: string) => `./${posix.relative(posix.dirname(from), to)}`;
const STYLES = [
  (from, to) => `[[${bare(to)}]]`,
  (from, to) => `![[${bare(to)}#Part|label]]`,
  (from, to) => `[x](${encoded(relative(from, to))}#Part)`,
  (from, to) => `[x](<${relative(from, to).replace(/%/g, '%25')}>)`,
];

/** Obsidian's rule, written apart from Seedbed's. A link that could mean several files reaches none here. */
function reached(link: string, from: string, paths: string[]) {
  const wiki = /\[\[([^#|\]]+)/.exec(link)?.[1];
  const target = wiki ? `${wiki}.md` : decodeURIComponent(/\]\(<?([^#>]+?)(?:#Part|>)\)/.exec(link)[1]);
  const exact = [!target.startsWith('.') && target, posix.join(posix.dirname(from), target)].find((path) =>
    paths.includes(path),
  );
  const endings = paths.filter((path) => path.toLowerCase().endsWith(`/${target.toLowerCase()}`));
  return exact ?? (endings.length === 1 ? endings[0] : undefined);
}

const vaults = fc.uniqueArray(
  fc.record({
    path: fc
      .tuple(fc.constantFrom(...FOLDERS), fc.constantFrom(...NAMES))
      .map(([folder, name]) => posix.join(folder, `${name}.md`)),
    links: fc.array(fc.record({ to: fc.nat(), style: fc.nat(STYLES.length - 1) }), { maxLength: 4 }),
    goes: fc.option(fc.nat(TARGETS.length - 1)),
  }),
  { minLength: 2, maxLength: 10, selector: ({ path }) => path.toLowerCase() },
);

test('after any regrouping every link reaches the same note, and undo gives the vault back', async () => {
  await fc.assert(
    fc.asyncProperty(vaults, fc.boolean(), async (notes, caseInsensitive) => {
      const aimOf = ({ to }) => notes[to % notes.length].path;
      const files = notes.map(({ path, links }) => [
        path,
        [`I am ${path}`, ...links.map((link) => STYLES[link.style](path, aimOf(link)))].join('\n'),
      ]);
      const context = memoryContext(Object.fromEntries(files), {}, { caseInsensitive });
      const before = context.vault.snapshot();
      const edit = (plan) => ({
        ...plan,
        groups: TARGETS.map((folder, at) => newGroup(`g${at}`, folder, 'reference', folder)),
        notes: plan.notes.map((note) => {
          const { goes } = notes.find(({ path }) => path === note.path);
          return { ...note, group: goes === null ? null : `g${goes}` };
        }),
      });
      const { outcome } = await reorganise(context, { edit });

      const after = context.vault.snapshot();
      const paths = Object.keys(after);
      const nowAt = (path) => paths.filter((each) => after[each].split('\n')[0] === `I am ${path}`);
      for (const { path, links } of notes) {
        expect(nowAt(path)).toHaveLength(1);
        const [from] = nowAt(path);
        const written = after[from].split('\n').slice(1);
        expect(written.map((link) => reached(link, from, paths))).toEqual(links.map((link) => nowAt(aimOf(link))[0]));
      }
      if (outcome) await undoBatch(context, outcome.batch.id, startJob());
      expect(context.vault.snapshot()).toEqual(before);
    }),
    { seed: 5, numRuns: 150 },
  );
});
