import type { Context } from '../model/context';
import { isHidden } from '../model/vault';
import { isWithin } from '../notes/paths';
import { bytesOf } from '../text/bytes';
import { jsonIn } from '../text/json';
import { readIfThere, sameBytes, startsWithBytes } from './files';
import { afterPath, backupPath, type Direction, type Journal, type Refusal } from './journal';
import { NO_COPY, readBefore, readCopy } from './rewrite';
import type { Numbered } from './steps';

/** The app saves once after a run of renames, so a second try is enough as a rule. */
const TRIES = 4;

/** No other change may reach into a dot-folder. */
export const editsSettings = ({ kind, path }: { kind: string; path: string }): boolean =>
  kind === 'edit' && isHidden(path);

type Holder = Record<string, unknown>;
type Values = Map<string, { holder: Holder; key: string; value: unknown }>;

const isHolder = (value: unknown): value is Holder => typeof value === 'object' && value !== null;
const parsed = (bytes: Uint8Array): unknown => jsonIn(new TextDecoder().decode(bytes));

/** Each plain value by its place. A bookmark is known by when it was made, so it is found wherever it was dragged. */
function valuesIn(json: unknown): Values {
  const values: Values = new Map();
  const counts = new Map<number, number>();
  const walk = (holder: Holder, place: unknown[]): void => {
    const { ctime } = holder;
    if (typeof ctime === 'number') counts.set(ctime, (counts.get(ctime) ?? 0) + 1);
    const here = typeof ctime === 'number' ? [ctime, counts.get(ctime)] : place;
    for (const [key, value] of Object.entries(holder)) {
      if (isHolder(value)) walk(value, [...here, key]);
      else values.set(JSON.stringify([...here, key]), { holder, key, value });
    }
  };
  if (isHolder(json)) walk(json, []);
  return values;
}

/**
 * Makes the changes from `old` to `next` in what a file holds now. A value that has been given a third text stays, as
 * does one that is `stuck`. Null if the changes are not to values alone, or the file is not JSON.
 */
function merged(old: Uint8Array, next: Uint8Array, held: Uint8Array, stuck: Set<unknown>): Uint8Array | null {
  // The start of a text is what a write leaves when it is cut short.
  const current = [old, next].find((whole) => startsWithBytes(whole, held)) ?? held;
  const [json, wanted] = [parsed(current), parsed(next)];
  const [was, will, is] = [parsed(old), wanted, json].map(valuesIn);
  if (!isHolder(json) || was.size !== will.size || [...was.keys()].some((place) => !will.has(place)))
    return current === held ? null : next;
  let changed = false;
  for (const [place, { value }] of was) {
    const [to, now] = [will.get(place)?.value, is.get(place)];
    if (!now || now.value !== value || to === value || stuck.has(value)) continue;
    now.holder[now.key] = to;
    changed = true;
  }
  if (JSON.stringify(json) === JSON.stringify(wanted)) return next;
  return changed ? bytesOf(JSON.stringify(json, null, 2)) : current;
}

/**
 * Carries out or reverses an edit in Obsidian's own folder. The app saves these files whenever it likes, so the edit
 * changes values and keeps the rest. It can be run twice. It gives no times, since the app reads only a newer file.
 */
export async function editSettings(
  { configFolder }: Context,
  journal: Journal,
  direction: Direction,
  step: Numbered<'edit'>,
): Promise<Refusal | null> {
  const { vault, batch } = journal;
  if (!isWithin(step.path, configFolder))
    return { reason: 'It is not in Obsidian’s own folder, so it was left as it is.' };
  const [before, after] = [
    await readBefore(journal, step),
    await readCopy(journal, afterPath(batch.id, step.slot), step.after),
  ];
  if (!before || !after) return NO_COPY;
  const [old, wanted] = direction === 'apply' ? [before, after] : [after, before];
  // A file that could not be moved keeps its bookmark.
  const unmoved = journal.steps
    .filter((each) => each.kind === 'move')
    .filter(({ index }) => journal[direction].kept.has(index));
  const stuck = new Set(unmoved.map(({ from, path }) => (direction === 'apply' ? from : path)));
  for (let tries = 0; tries < TRIES; tries++) {
    const current = await readIfThere(vault, step.path);
    if (!current) return { reason: 'It was deleted, so its paths were not changed.' };
    const next = merged(old, wanted, current, stuck);
    if (!next) break;
    if (sameBytes(next, current) || (await vault.replace(step.path, current, next))) return null;
  }
  const backup = backupPath(batch.id, step.slot);
  return { reason: `It changed meanwhile, so its paths were left as they are. Its earlier text is in “${backup}”.` };
}
