import * as z from 'zod/mini';
import { jsonIn } from '../text/json';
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

/** Undefined too if the file is missing or cannot be read, which is reported when its own turn comes. */
export const jsonOf = async (file: StoredFile | undefined): Promise<unknown> =>
  file?.read().then(jsonIn, () => undefined);
