import * as z from 'zod/mini';
import { jsonIn } from '../text/json';
import { counted, inSeries, singleLine } from '../text/wording';
import type { StoredFile } from './input-file';

/** No vendor specifies its export, so a field of an unexpected shape counts as missing. */
export const maybe = <Schema extends z.ZodMiniType>(schema: Schema): z.ZodMiniCatch<z.ZodMiniOptional<Schema>> =>
  z.catch(z.optional(schema), undefined);

export const text = maybe(z.string());

/** The items of a list that have this shape. */
export const listOf = <Item>(schema: z.ZodMiniType<Item>): z.ZodMiniType<Item[]> =>
  z.pipe(
    z.optional(z.unknown()),
    z.transform((items) => (Array.isArray(items) ? items.flatMap((item) => schema.safeParse(item).data ?? []) : [])),
  );

/** The same, with undefined in the place of each other item, so that it can be counted. */
export const itemsOf = <Item>(schema: z.ZodMiniType<Item>): z.ZodMiniType<(Item | undefined)[]> =>
  z.pipe(
    z.optional(z.unknown()),
    z.transform((items) => [items ?? []].flat().map((item) => schema.safeParse(item).data)),
  );

const [KINDS_NAMED, KIND_LENGTH] = [5, 40];

/** What a reader could not put in a note, counted for the report. */
export class Unread {
  private readonly things = new Map<string, { count: number; kinds: Set<string> }>();

  /** `thing` is a noun whose plural ends in s, and `kind` is the export's own word for it. */
  add(thing: string, kind = ''): void {
    const seen = this.things.get(thing) ?? { count: 0, kinds: new Set<string>() };
    this.things.set(thing, seen);
    seen.count++;
    if (kind && seen.kinds.size < KINDS_NAMED) seen.kinds.add(singleLine(kind.slice(0, KIND_LENGTH)));
  }

  remarks(): string[] {
    const all = Array.from(this.things, ([thing, { count, kinds }]) =>
      kinds.size > 0 ? `${counted(count, thing)} (${[...kinds].join(', ')})` : counted(count, thing),
    );
    return all.length > 0 ? [`Left out, as Seedbed cannot read or show them: ${inSeries(all)}.`] : [];
  }
}

/** Undefined too if the file is missing or cannot be read, which is reported when its own turn comes. */
export const jsonOf = async (file: StoredFile | undefined): Promise<unknown> =>
  file?.read().then(jsonIn, () => undefined);
