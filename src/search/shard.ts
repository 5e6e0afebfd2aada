import * as z from 'zod/mini';
import { bytesOf } from '../text/bytes';
import { jsonIn } from '../text/json';
import { sourceInfoSchema, UNSEARCHABLE, type Indexed } from './indexed';

const MAGIC = 0x58494253;
/** Raise it when passages, roots or terms are worked out differently. The index is then built again. */
const VERSION = 3;
const HEADER = 16;

/** What every version has. */
const entrySchema = z.extend(sourceInfoSchema, { hash: z.string(), fault: z.optional(z.string()) });
const listSchema = z.array(
  z.extend(entrySchema, {
    outdated: z.optional(z.boolean()),
    language: z.string(),
    names: z.array(z.number()),
    days: z.array(z.string()),
    space: z.string(),
    counts: z.tuple([z.int(), z.int(), z.int()]),
  }),
);

const aligned = (length: number): number => 4 * Math.ceil(length / 4);
const bytesIn = (array: ArrayBufferView): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

/** One file of the index. docs/contributing/stored-formats.md gives the layout. */
export function shardOf(sources: Indexed[]): Uint8Array {
  const arrays: Uint8Array[] = [];
  const list = sources.map(({ terms, places, lengths, vectors, ...rest }) => {
    arrays.push(...[terms, places, lengths, vectors].map(bytesIn));
    return { ...rest, counts: [terms.length, lengths.length, vectors.length] };
  });
  const json = bytesOf(JSON.stringify(list));
  const bytes = new Uint8Array([json, ...arrays].reduce((sum, { length }) => sum + aligned(length), HEADER));
  new Uint32Array(bytes.buffer, 0, 4).set([MAGIC, VERSION, bytes.length, json.length]);
  let at = HEADER;
  for (const part of [json, ...arrays]) {
    bytes.set(part, at);
    at += aligned(part.length);
  }
  return bytes;
}

/** Nothing, if the bytes are torn or are a shard of a later version. */
export function sourcesIn(given: Uint8Array): Indexed[] {
  const { buffer } = new Uint8Array(given);
  let at = 0;
  const take = <Kind extends ArrayBufferView>(
    Made: new (from: ArrayBuffer, start: number, count: number) => Kind,
    count: number,
  ): Kind => {
    const array = new Made(buffer, at, count);
    at += aligned(array.byteLength);
    return array;
  };
  try {
    const [magic, version, length, jsonLength] = take(Uint32Array, 4);
    if (magic !== MAGIC || version > VERSION || length !== given.length) return [];
    const list = jsonIn(new TextDecoder().decode(take(Uint8Array, jsonLength)));
    if (version < VERSION)
      return z.parse(z.array(entrySchema), list).map((entry) => ({ ...entry, ...UNSEARCHABLE, outdated: true }));
    return listSchema.parse(list).map(({ counts: [postings, passages, numbers], ...rest }) => ({
      ...rest,
      terms: take(Uint32Array, postings),
      places: take(Uint16Array, postings),
      lengths: take(Uint16Array, passages),
      vectors: take(Int8Array, numbers),
    }));
  } catch {
    return [];
  }
}
