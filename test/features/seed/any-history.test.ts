import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listBatches } from '../../../src/changes/batches';
import { readLedger } from '../../../src/changes/ledger';
import { pruneIfDue } from '../../../src/changes/retention';
import { undoBatch } from '../../../src/changes/undo';
import { IndexKeeper } from '../../../src/features/indexes/refresh';
import { canUndo } from '../../../src/model/batch';
import { startJob } from '../../../src/model/job';
import { FileIndex } from '../../../src/notes/links/file-index';
import { hashOf } from '../../../src/text/bytes';
import { memoryContext } from '../../memory-vault';
import { isIndex, notesIn, propertiesOf, seed } from './seed';

const PLACES = ['Work', 'Home', 'office/Notes', 'home/Notes'];
const NAMES = ['Todo', 'Plan', 'Old/Todo', 'Kiln'];
const YEAR_MS = 366 * 86_400_000;
/** More than the changes whose backups are always kept. */
const MANY = 11;

const piecesIn = (texts: string[]) => new Set(texts.flatMap((text) => text.match(/(?:said|typed)\d+/g) ?? []));

/** A vault and some folders, in which every piece of text and every link's label is unique. */
class World {
  context = memoryContext();
  vault = this.context.vault;
  private count = 0;
  sources = PLACES.map((name) => ({ name, files: { 'LICENSE.md': 'MIT', 'Untitled.md': '' } }));
  /** What the vault showed before each batch. */
  earlier = new Map<string, Set<string>>();
  /** What an import took out with a warning and no visible copy. Until `.seedbed` is deleted, a backup has it. */
  inBackups = new Set<string>();

  constructor() {
    for (const { files } of this.sources) for (const name of NAMES) files[`${name}.md`] = this.text();
  }

  text() {
    const lines = Array.from({ length: 8 }, () => `said${++this.count}`);
    return [...lines, `[[${NAMES[this.count % 3]}|link${++this.count}]]`].join('\n');
  }
  typed = (target: string) => `\ntyped${++this.count} [[${target.slice(0, -3)}|link${this.count}]]`;
  note = (at: number) => Object.keys(notesIn(this.vault))[at % Object.keys(notesIn(this.vault)).length];
  shown = () => piecesIn(Object.values(notesIn(this.vault)).filter((text) => !isIndex(text) || text.includes('typed')));

  /** The note that each link reaches, by its own note and its label. */
  links() {
    const notes = notesIn(this.vault);
    const index = new FileIndex(Object.keys(notes));
    return new Map(
      Object.entries(notes).flatMap(([path, text]) =>
        Array.from(text.matchAll(/\[\[([^|\]]+)\|(link\d+)]]/g), ([, target, label]) => [
          `${path}\n${label}`,
          index.reach(target, path, 'wiki')?.path,
        ]),
      ),
    );
  }

  expectLinks(before) {
    const after = this.links();
    for (const [link, reached] of before)
      if (reached && after.has(link)) expect([link, after.get(link)]).toEqual([link, reached]);
  }

  async import(at: number, sameSource?: boolean) {
    const { name, files } = this.sources[at];
    const [shown, links, notes] = [this.shown(), this.links(), notesIn(this.vault)];
    const ledger = await readLedger(this.context);
    const hashes = new Map();
    for (const [path, text] of Object.entries(notes)) hashes.set(path, await hashOf(text));
    const { changeSet, outcome, accounts, targetOf } = await seed(this.context, files, { name, sameSource });
    if (outcome) this.earlier.set(outcome.batch.id, shown);
    const warned = piecesIn(changeSet.changes.flatMap(({ loses, before }) => (loses && !loses.keptIn ? before : [])));
    const now = this.shown();
    const lost = [...shown].filter((piece) => !now.has(piece));
    expect(lost.filter((piece) => !warned.has(piece))).toEqual([]);
    for (const piece of lost) this.inBackups.add(piece);
    // An updated note has its source's links, which are checked below.
    const updated = accounts.flatMap(({ outcome: what, target }) => (what === 'updated' ? `${target}\n` : []));
    this.expectLinks([...links].filter(([link]) => !updated.some((path) => link.startsWith(path))));

    for (const { path, outcome: what, target } of accounts) {
      if (what !== 'left out') expect([...piecesIn([files[path]])].filter((piece) => !now.has(piece))).toEqual([]);
      // Nobody said that another folder is this one, so its notes are not this import's to change.
      if (what === 'updated' && !this.isVouchedFor && !sameSource) {
        const writers = ledger.filter(({ written }) => written === hashes.get(target)).map(({ source }) => source);
        if (notes[target].includes('generated_from'))
          expect(propertiesOf(notes[target]).generated_from.split('/')[0]).toBe(name.split('/').at(-1));
        else expect(writers).toContainEqual(expect.stringContaining(name));
      }
      const [, meant, label] = /\[\[(.*)\|(.*)]]/.exec(files[path]) ?? [];
      if (
        meant &&
        ['imported', 'updated'].includes(what) &&
        targetOf(`${meant}.md`) &&
        !this.isConflict(accounts, meant)
      )
        expect(this.links().get(`${target}\n${label}`)).toBe(targetOf(`${meant}.md`));
    }
    this.isVouchedFor ||= sameSource === true;
  }
  isVouchedFor = false;
  isConflict = (accounts, name) =>
    accounts.some(({ path, outcome }) => path === `${name}.md` && outcome === 'conflict');

  async undo() {
    const batch = (await listBatches(this.context)).find(canUndo);
    if (!batch) return;
    const [shown, links] = [this.shown(), this.links()];
    await undoBatch(this.context, batch.id, startJob());
    const now = this.shown();
    const isOlder = (piece) => piece.startsWith('typed') || this.earlier.get(batch.id)?.has(piece);
    expect([...shown].filter((piece) => isOlder(piece) && !now.has(piece))).toEqual([]);
    this.expectLinks(links);
  }

  async prune() {
    const everywhere = () => piecesIn(this.vault.paths().map((path) => this.vault.text(path)));
    for (let at = 0; at < MANY; at++)
      await seed(this.context, { [`Filler ${++this.count}.md`]: 'x' }, { name: `F${this.count}` });
    const before = everywhere();
    this.vault.now += YEAR_MS;
    await pruneIfDue(this.context, startJob());
    const after = everywhere();
    expect([...this.inBackups].filter((piece) => before.has(piece) && !after.has(piece))).toEqual([]);
  }
}

const place = fc.nat(PLACES.length - 1);
const file = fc.constantFrom(...NAMES.map((name) => `${name}.md`));
const any = fc.nat(50);
const step = (weight, name, ...given) => ({ weight, arbitrary: fc.tuple(fc.constant(name), ...given) });

const STEPS = {
  import: (world, at, said) => world.import(at, said),
  undo: (world) => world.undo(),
  prune: (world) => world.prune(),
  refresh: (world) => new IndexKeeper(world.context).refresh([], [], startJob()),
  change: ({ context: { settings } }) => (settings.leaveNotesAsTheyAre = !settings.leaveNotesAsTheyAre),
  forget: (world) => world.vault.discard('.seedbed'),
  empty: (world, at, path) => (world.sources[at].files[path] = ''),
  shorten: (world, at, path, lines) =>
    (world.sources[at].files[path] = world.sources[at].files[path].split('\n').slice(lines).join('\n')),
  reuse: (world, at, path) => (world.sources[at].files[path] = world.text()),
  moveSource: (world, at) => (world.sources[at].name = `moved/${world.sources[at].name}`),
  copySource: (world, at, to) => (world.sources[to].files = { ...world.sources[at].files }),
  edit(world, at, to) {
    if (world.note(at)) world.vault.put(world.note(at), world.vault.text(world.note(at)) + world.typed(world.note(to)));
  },
  copy(world, at, move) {
    const path = world.note(at);
    const target = `${at % 2 ? 'A' : 'Z'}/${path}`;
    if (!path || target in notesIn(world.vault)) return;
    world.vault.put(target, world.vault.text(path));
    if (move) world.vault.delete(path);
  },
};

const history = fc.array(
  fc.oneof(
    step(14, 'import', place, fc.constantFrom(undefined, undefined, true, false)),
    step(4, 'undo'),
    step(1, 'prune'),
    step(1, 'forget'),
    step(2, 'refresh'),
    step(1, 'change'),
    step(2, 'empty', place, file),
    step(5, 'shorten', place, file, fc.integer({ min: 1, max: 5 })),
    step(2, 'reuse', place, file),
    step(2, 'moveSource', place),
    step(1, 'copySource', place, place),
    step(5, 'edit', any, any),
    step(5, 'copy', any, fc.boolean()),
  ),
  { minLength: 12, maxLength: 24 },
);

test('in any history, no text goes unsaid and every link reaches the note that it reached', async () => {
  const holds = async (leaveNotesAsTheyAre, steps) => {
    const world = new World();
    Object.assign(world.context.settings, { leaveNotesAsTheyAre });
    for (const [name, ...given] of steps) {
      world.vault.now += 60_000;
      await STEPS[name](world, ...given);
    }
  };
  await fc.assert(fc.asyncProperty(fc.boolean(), history, holds), { seed: 16, numRuns: 50 });
});
