import * as z from 'zod/mini';
import type { Searchable } from './rank';

export const SOURCE_KINDS = ['note', 'attachment', 'notion-page', 'notion-database', 'drive-file'] as const;

export const sourceInfoSchema = z.object({
  /** A path in the vault, or the address of something in a connected source. */
  id: z.string(),
  kind: z.enum(SOURCE_KINDS),
  title: z.string(),
  /** Its folder, or the pages above it, with slashes. */
  location: z.string(),
  modified: z.number(),
  size: z.number(),
});
export type SourceInfo = z.infer<typeof sourceInfoSchema>;

export const isInVault = ({ kind }: Pick<SourceInfo, 'kind'>): boolean => kind === 'note' || kind === 'attachment';

/** A source that has been found, and not yet read. */
export interface Listed extends SourceInfo {
  /** As Markdown. A `Problem` says in a sentence why there is none, without naming the source. */
  text(): Promise<string>;
}

export interface Indexed extends SourceInfo, Searchable {
  /** Of its text. Empty if it could not be read. */
  hash: string;
  fault?: string;
  /** An earlier version indexed it, so it is found by nothing until the next update. */
  outdated?: boolean;
  /** Which model made the vectors. Empty while there are none. */
  space: string;
  /** One vector for each passage, end to end. */
  vectors: Int8Array;
}

export const UNSEARCHABLE = {
  terms: new Uint32Array(),
  places: new Uint16Array(),
  lengths: new Uint16Array(),
  language: '',
  names: [],
  days: [],
  space: '',
  vectors: new Int8Array(),
};
