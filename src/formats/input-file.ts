import { Problem } from '../model/problem';
import type { FileInfo, Times } from '../model/vault';
import { extensionOf, stemOf } from '../notes/paths';
import { decodeText } from '../text/decode';

/** A file as a format sees it. */
export interface InputFile {
  path: string;
  /** The name without its extension. */
  stem: string;
  /** In lower case. */
  extension: string;
  size: number;
  times: Times;
  bytes: Uint8Array;
  /** Decoded, without a byte-order mark. Throws a `Problem` if the file is not text. */
  text(): string;
  /** What the report should say about how it was read. */
  remarks: string[];
}

export function inputFile({ path, created, modified }: FileInfo, bytes: Uint8Array): InputFile {
  const remarks: string[] = [];
  let text: string | undefined;
  const decode = (): string => {
    const decoded = decodeText(bytes);
    if (!decoded) throw new Problem('It holds something other than text.');
    if (decoded.guessed) remarks.push(`It is not UTF-8, and was read as ${decoded.encoding}. Check its accents.`);
    return decoded.text;
  };
  return {
    path,
    stem: stemOf(path),
    extension: extensionOf(path),
    size: bytes.length,
    times: { created, modified },
    bytes,
    text: () => (text ??= decode()),
    remarks,
  };
}
