import * as z from 'zod/mini';
import { loadState, saveState } from '../../changes/state-file';
import type { Context } from '../../model/context';
import type { Heap } from '../../model/heap';
import type { SourcePlace } from '../../model/source';
import { hashOf } from '../../text/bytes';
import { keyOf, named } from './records';

const NAME = 'same-sources';
const FORMAT = { format: NAME, version: 1, schema: z.array(z.array(z.string())) };

/** Which source this is, as far as that is proven. */
export interface Identity {
  /** What the ledger calls it. */
  source: string;
  /** The sources that the user has said are this one, and itself. */
  same: Set<string>;
}

/** A picked folder gives only its name, which proves nothing, so the ledger knows it by what it holds. */
async function sourceOf({ kind, path, name }: SourcePlace, { documents, attachments }: Heap): Promise<string> {
  return kind === 'picked' ? `picked:${await hashOf([...documents, ...attachments].map(keyOf).join())}/${name}` : path;
}

export async function identityOf(context: Context, place: SourcePlace, heap: Heap): Promise<Identity> {
  const source = await sourceOf(place, heap);
  const said = (await loadState(context, NAME, FORMAT))?.find((sources) => sources.includes(source)) ?? [];
  // What is pulled has its service's ids for paths, and those need no ledger.
  return { source, same: new Set([source, ...said, ...(place.kind === 'garden' ? [named(place.name)] : [])]) };
}

/** Keeps the user's word that these sources are one. */
export async function rememberSame(context: Context, sources: string[]): Promise<void> {
  const before = (await loadState(context, NAME, FORMAT)) ?? [];
  const joined = before.filter((some) => some.some((source) => sources.includes(source)));
  const others = before.filter((some) => !joined.includes(some));
  await saveState(context, NAME, FORMAT, [...others, [...new Set([...joined.flat(), ...sources])]]);
}

/**
 * The path that a file of an earlier source has in this one, or null if it is not proven to be in it.
 * A folder and its sub-folder are two sources, but a file in both is one file.
 */
export function pathHere({ source, same }: Identity, earlier: { source: string; path: string }): string | null {
  if (same.has(earlier.source)) return earlier.path;
  const [here, file] = [`${source.replaceAll('\\', '/')}/`, `${earlier.source.replaceAll('\\', '/')}/${earlier.path}`];
  return file.startsWith(here) ? file.slice(here.length) : null;
}
