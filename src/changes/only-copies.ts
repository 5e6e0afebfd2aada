import type { Context } from '../model/context';
import { type Job, mapOverlapped, startJob } from '../model/job';
import { readFrontmatter } from '../notes/frontmatter';
import { apartFromLinks, holdsLinks } from '../notes/links/follow';
import { extensionOf, nameOf, pathKey } from '../notes/paths';
import { isGenerated } from '../notes/provenance';
import { exactText, hashOf } from '../text/bytes';
import { groupBy } from '../text/group-by';
import { batchIds } from './batch-file';
import { readIfThere, startsWithBytes } from './files';
import { backupsFolder, type Journal, readJournal } from './journal';
import { changesSince } from './later';
import { readLedgerFile } from './ledger-file';
import { readMends } from './mends';
import { editsSettings } from './settings-edit';
import type { Step } from './steps';

/** What Seedbed adds to a note for its own use, and changes as it goes. */
const OUR_PROPERTY = /^(?:generated_(?:by|from)|last_user_edit|source_(?:path|hash|inlined)|disposition)$/;
/** How many files are read in search of one backup's text. More would free a few more backups. */
const MOST_CANDIDATES = 50;

/** Each line of a text and each value of its properties, whatever paths its links give. */
function piecesOf(text: string, path: string): string[] {
  const bare = apartFromLinks(text, path);
  const { properties, bodyStart } = readFrontmatter(extensionOf(path) === 'md' ? bare : '');
  const values = Object.entries(properties).flatMap(([key, value]) =>
    [OUR_PROPERTY.test(key) ? [] : (value ?? [])]
      .flat()
      .filter((each) => key !== 'tags' || each !== properties.disposition)
      .map((each) => `${key}: ${JSON.stringify(each)}`),
  );
  const lines = bare.slice(bodyStart).split('\n');
  const comments = bare.slice(0, bodyStart).match(/\s# .*/g) ?? [];
  return [...values, ...comments, ...lines].map((piece) => piece.trim()).filter(Boolean);
}

function once<Value>(make: () => Promise<Value>): () => Promise<Value> {
  let value: Promise<Value> | undefined;
  return () => (value ??= make());
}

/**
 * Finds the backups that hold something which the vault does not. It reads only the files that are likely to hold it,
 * so it errs by finding too many.
 */
export class OnlyCopies {
  constructor(
    private readonly context: Context,
    private readonly job: Job = startJob(),
  ) {}

  private readonly listing = once(async () => {
    const { files } = await this.context.vault.visible();
    const byName = groupBy(files, ({ path }) => pathKey(nameOf(path)));
    return { byName, bySize: groupBy(files, ({ size }) => size) };
  });

  /** The hashes of what Seedbed wrote whole, as far as its records go. */
  private readonly written = once(async () => {
    const { vault } = this.context;
    const journals = await mapOverlapped(await batchIds(vault), (id) =>
      readJournal(vault, id).then(
        ({ steps, housekeeping }) =>
          steps.flatMap((step) => (step.kind === 'create' || (step.kind === 'edit' && housekeeping) ? step.after : [])),
        () => [],
      ),
    );
    const ledger = [...(await readLedgerFile(vault)).values()].flat();
    return new Set([...journals.flat(), ...ledger.map(({ written }) => written)]);
  });

  /** The paths that those backups were made of. */
  async in(journal: Journal): Promise<string[]> {
    const { context } = this;
    const mends = await readMends(journal).catch(() => null);
    const steps = [...journal.steps, ...(mends?.steps ?? [])];
    const bySlot = new Map(steps.flatMap((step) => ('slot' in step ? [[step.slot, step]] : [])));
    const movedFrom = new Map(steps.flatMap((step) => (step.kind === 'move' ? [[step.path, step.from]] : [])));
    const edited = steps.filter(({ kind }) => kind === 'edit').map(({ path }) => path);
    const since = once(() => changesSince(context, journal));
    const placesOf = async ({ kind, path }: Step): Promise<string[]> => {
      const { displaced } = await since();
      // A note that was merged has its lines in one that the batch edited.
      const own = [path, movedFrom.get(path) ?? path];
      const places = kind === 'remove' ? [...own, ...edited] : own;
      return places.map((place) => displaced.get(place) ?? place);
    };
    const paths = new Set<string>();
    for (const backup of (await context.vault.list(backupsFolder(journal.batch.id))).files) {
      await this.job.report('writing', 0, 0);
      const step = bySlot.get(parseInt(nameOf(backup), 10));
      // Its backups differ from the file only in paths.
      if (step && editsSettings(step)) continue;
      const bytes = await context.vault.read(backup);
      const path = step?.path ?? backup;
      const text = holdsLinks(path) && !backup.includes('-torn-') ? exactText(bytes) : null;
      const isOurs = text !== null && (journal.housekeeping || isGenerated(readFrontmatter(text).properties));
      if (isOurs && (await this.written()).has(await hashOf(bytes))) continue;
      if (!(await this.isInVault(bytes, text, path, step ? await placesOf(step) : []))) paths.add(path);
    }
    return [...paths].sort();
  }

  private async isInVault(bytes: Uint8Array, text: string | null, path: string, places: string[]): Promise<boolean> {
    const pieces = text === null ? null : piecesOf(text, path);
    if (bytes.length === 0 || pieces?.length === 0) return true;
    const { byName, bySize } = await this.listing();
    const alike = [...(byName.get(pathKey(nameOf(path))) ?? []), ...(bySize.get(bytes.length) ?? [])];
    const candidates = new Set([
      ...places.slice(0, MOST_CANDIDATES),
      ...alike.slice(0, MOST_CANDIDATES).map((file) => file.path),
    ]);
    for (const candidate of candidates) {
      const other = await readIfThere(this.context.vault, candidate);
      if (!other) continue;
      // A torn copy is the start of a text, and may end within a character.
      if ((other.length === bytes.length || !pieces) && startsWithBytes(other, bytes)) return true;
      const otherText = pieces && holdsLinks(candidate) ? exactText(other) : null;
      const present = new Set(otherText === null ? [] : piecesOf(otherText, candidate));
      if (pieces?.every((piece) => present.has(piece))) return true;
    }
    return false;
  }
}
