import * as z from 'zod/mini';
import { Problem } from '../model/problem';
import { STATE_FOLDER } from '../model/vault';

export interface Format {
  format: string;
  version: number;
}

const stampSchema = z.object({ format: z.string(), version: z.int() });

export function damaged(path: string): Problem {
  // A batch's files make sense only together.
  const what = path.startsWith(`${STATE_FOLDER}/batches/`) ? 'its folder' : 'it';
  return new Problem(
    `“${path}” in your vault is damaged, and was left as it is. Restore it from a backup, or move ${what} out of the vault to go on without it.`,
  );
}

/** Rejects what another format or a later version wrote. */
export function checkStamp(path: string, stored: unknown, { format, version }: Format): void {
  const stamp = stampSchema.safeParse(stored).data;
  if (stamp?.format !== format) throw damaged(path);
  if (stamp.version > version)
    throw new Problem(`“${path}” was saved by a newer version of Seedbed, and was left as it is. Update Seedbed.`);
}

export function parseStored<Value>(path: string, stored: unknown, schema: z.ZodMiniType<Value>): Value {
  const result = schema.safeParse(stored);
  if (!result.success) throw damaged(path);
  return result.data;
}
