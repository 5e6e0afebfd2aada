/** A file, or a folder when it has no bytes. */
export interface Stored {
  path: string;
  bytes?: Uint8Array;
  ctime?: number;
  mtime?: number;
  /** Why a real file could not be read. */
  error?: { code: string; message: string };
}

/** Many files as one message between a test and its page: a line of JSON, then every file's bytes. */
export function pack(entries: Stored[]) {
  const index = entries.map(({ bytes, ...rest }) => ({ ...rest, size: bytes?.length }));
  return new Blob([`${JSON.stringify(index)}\n`, ...entries.map(({ bytes }) => new Uint8Array(bytes ?? []))]);
}

export function unpack(packed: Uint8Array): Stored[] {
  let at = packed.indexOf(10) + 1;
  const index: (Stored & { size?: number })[] = JSON.parse(new TextDecoder().decode(packed.subarray(0, at)));
  return index.map(({ size, ...rest }) =>
    size === undefined ? rest : { ...rest, bytes: packed.subarray(at, (at += size)) },
  );
}
