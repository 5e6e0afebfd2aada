import * as z from 'zod/mini';
import type { Context } from '../model/context';
import { STATE_FOLDER, type Vault } from '../model/vault';
import { folderOf } from '../notes/paths';
import { bytesOf, exactText, hashOf } from '../text/bytes';
import { jsonIn } from '../text/json';
import { inTurn, isFile, randomId, readIfThere, trying } from './files';
import { checkStamp, type Format, parseStored } from './stored';

type Checked<Value> = Format & { schema: z.ZodMiniType<Value> };

const pathOf = (name: string): string => `${STATE_FOLDER}/${name.replace(/\.json$/, '')}.json`;
/** A save is written under `.part` and renamed to `.next` once it is whole. From then on it is the state. */
const nextOf = (path: string): string => `${path}.next`;

/** The hash of what each state file held when it was last read or saved, and whether that was sound. */
const seen = new WeakMap<Vault, Map<string, { hash: string; sound: boolean }>>();

async function remember(vault: Vault, path: string, bytes: Uint8Array, sound: boolean): Promise<void> {
  const hash = await hashOf(bytes);
  seen.set(vault, (seen.get(vault) ?? new Map<string, { hash: string; sound: boolean }>()).set(path, { hash, sound }));
}

async function wasSound(vault: Vault, path: string, bytes: Uint8Array): Promise<boolean | undefined> {
  const known = seen.get(vault)?.get(path);
  return known?.hash === (await hashOf(bytes)) ? known.sound : undefined;
}

function open<Value>(path: string, bytes: Uint8Array, { schema, ...format }: Checked<Value>): Value {
  const stored = jsonIn(exactText(bytes) ?? '');
  checkStamp(path, stored, format);
  return parseStored(path, (stored as { value?: unknown }).value, schema);
}

async function completeSave(vault: Vault, path: string): Promise<void> {
  if (!(await isFile(vault, nextOf(path)))) return;
  await vault.discard(path);
  await vault.rename(nextOf(path), path);
}

export async function prepareStateFolder({ vault }: Context): Promise<void> {
  const path = `${STATE_FOLDER}/.gitignore`;
  const ignoreAll = bytesOf('*\n');
  await trying('write', STATE_FOLDER, async () => {
    if (((await vault.stat(path))?.size ?? 0) > 0) return;
    await vault.makeFolder(STATE_FOLDER);
    await vault.write(path, ignoreAll);
  });
}

/** Null if nothing is saved. The schema must also accept what earlier versions of the format saved. */
export function loadState<Value>({ vault }: Context, name: string, format: Checked<Value>): Promise<Value | null> {
  const path = pathOf(name);
  return inTurn(vault, path, async () => {
    const current = (await isFile(vault, nextOf(path))) ? nextOf(path) : path;
    const bytes = await trying('read', current, () => readIfThere(vault, current));
    if (!bytes) return null;
    let sound = false;
    try {
      const value = open(current, bytes, format);
      sound = true;
      return value;
    } finally {
      await remember(vault, path, bytes, sound);
    }
  });
}

/** Given a schema, it also refuses to replace a file whose value does not fit it. */
export function saveState(
  context: Context,
  name: string,
  { format, version, schema }: Format & { schema?: z.ZodMiniType },
  value: unknown,
): Promise<void> {
  const { vault } = context;
  const path = pathOf(name);
  const bytes = bytesOf(`${JSON.stringify({ format, version, value })}\n`);
  const save = async (): Promise<void> => {
    await prepareStateFolder(context);
    await vault.makeFolder(folderOf(path));
    await completeSave(vault, path);
    const old = await readIfThere(vault, path);
    if (old) {
      const sound = await wasSound(vault, path, old);
      open(path, old, { format, version, schema: sound === false ? z.never() : (!sound && schema) || z.unknown() });
    }
    await vault.write(`${path}.part`, bytes);
    await vault.rename(`${path}.part`, nextOf(path));
    await completeSave(vault, path);
    await remember(vault, path, bytes, true);
  };
  return inTurn(vault, path, () => trying('save', path, save));
}

/** Deletes only what this run has loaded or saved. Anything else may be damaged or newer, and is set aside. */
export function dropState({ vault }: Context, name: string): Promise<void> {
  const path = pathOf(name);
  const drop = async (): Promise<void> => {
    await completeSave(vault, path);
    const bytes = await readIfThere(vault, path);
    if (!bytes) return;
    if (await wasSound(vault, path, bytes)) await vault.discard(path);
    else await vault.rename(path, `${path}.set-aside-${randomId()}`);
  };
  return inTurn(vault, path, () => trying('remove', path, drop));
}
