import { Problem } from '../model/problem';
import type { Source } from '../model/source';
import type { FileInfo, Times } from '../model/vault';
import { extensionOf, folderOf, nameOf, pathKey, resolvePath, stemOf } from '../notes/paths';
import { decodeText, type Decoded } from '../text/decode';
import { withPlainEndings } from '../text/line-endings';
import { groupBy } from '../text/group-by';
import { sizeInWords } from '../text/wording';
import { LARGEST_FILE_BYTES, LARGEST_TEXT_BYTES, MOST_LINES, hasMoreOf, tooMany } from './limits';
import { misnamedParts } from './office/misnamed';

/** A file of the source, or of an archive in it. */
export interface StoredFile extends FileInfo {
  /** The file of the source that holds it, or its own path. */
  file: string;
  read(range?: { start: number; end: number }): Promise<Uint8Array>;
  /** The names inside it, if it is a zip that was not unpacked, as an Office file is. */
  entries?: string[];
  /** Why it cannot be read, if that is known already. */
  fault?: string;
  /** What the report should say about where it was found. */
  remark?: string;
}

export function storedIn(source: Pick<Source, 'read'>, info: FileInfo): StoredFile {
  return { ...info, file: info.path, read: (range) => source.read(info.path, range) };
}

/** The files of one import, for exports that spread over many. */
export class Neighbours {
  private byPath?: Map<string, StoredFile>;
  private byFolder?: Map<string, StoredFile[]>;
  private readonly shared = new Map<string, unknown>();

  constructor(private readonly files: StoredFile[]) {}

  at(path: string | null): StoredFile | undefined {
    this.byPath ??= new Map(this.files.map((file) => [pathKey(file.path), file]));
    return path === null ? undefined : this.byPath.get(pathKey(path));
  }

  in(folder: string | null): StoredFile[] {
    this.byFolder ??= groupBy(this.files, (file) => folderOf(file.path));
    return folder === null ? [] : (this.byFolder.get(folder) ?? []);
  }

  /** Works something out once for the whole import, such as an export's list of users. */
  once<Value>(key: string, make: (all: StoredFile[]) => Value): Value {
    if (!this.shared.has(key)) this.shared.set(key, make(this.files));
    return this.shared.get(key) as Value;
  }
}

/** More than one format reads. The next may need less of the file, or hold it more cheaply. */
export class TooMuchText extends Problem {}

/** Enough to recognise any format. */
const HEAD_BYTES = 65_536;
const OPENING_BYTES = 8192;
/** Up to here, one read of the whole file is cheaper than one of its head and one of the rest. */
const READ_WHOLE_BYTES = 1_000_000;

/** A file as a format sees it. */
export class InputFile {
  readonly path: string;
  readonly name: string;
  /** The name without its extension. */
  readonly stem: string;
  /** In lower case. */
  readonly extension: string;
  readonly size: number;
  readonly times: Times;
  /** The names inside it, if it is an Office file or another zip under a name of its own. */
  readonly entries: string[];
  /** What the report should say about how it was read. */
  readonly remarks: string[] = [];
  private decoded?: Decoded | null;
  private start?: string;
  private textWasRead = false;

  private constructor(
    private readonly stored: StoredFile,
    /** Its first bytes. */
    readonly head: Uint8Array,
    private whole: Uint8Array | undefined,
    readonly neighbours: Neighbours,
  ) {
    this.path = stored.path;
    this.name = nameOf(stored.path);
    this.stem = stemOf(stored.path);
    this.extension = extensionOf(stored.path);
    this.size = whole?.length ?? stored.size;
    this.times = { created: stored.created, modified: stored.modified };
    this.entries = stored.entries ?? [];
    if (stored.remark) this.remarks.push(stored.remark);
  }

  static async open(stored: StoredFile, neighbours = new Neighbours([stored])): Promise<InputFile> {
    const whole = stored.size <= READ_WHOLE_BYTES ? await stored.read() : undefined;
    const head = whole?.subarray(0, HEAD_BYTES) ?? (await stored.read({ start: 0, end: HEAD_BYTES }));
    const entries = stored.entries ?? (stored.fault ? undefined : await misnamedParts(stored, head));
    return new InputFile({ ...stored, entries }, head, whole, neighbours);
  }

  /** Its first few thousand characters, with `\n` for every line ending. Empty if it is not text. */
  get opening(): string {
    if (this.start === undefined) {
      const cut = this.size > OPENING_BYTES;
      const decoded = cut ? decodeText(this.head.subarray(0, OPENING_BYTES), true) : this.decode(this.head);
      this.start = withPlainEndings(decoded?.text ?? '');
    }
    return this.start;
  }

  /** Whether its bytes start with these ASCII characters. */
  startsWith(magic: string): boolean {
    return Array.from(magic).every((character, at) => this.head[at] === character.charCodeAt(0));
  }

  async bytes(): Promise<Uint8Array> {
    if (this.size > LARGEST_FILE_BYTES) throw new Problem(tooLarge(this.size));
    return (this.whole ??= await this.stored.read());
  }

  async slice(start: number, end: number): Promise<Uint8Array> {
    return this.whole?.subarray(start, end) ?? this.stored.read({ start, end: Math.min(end, this.size) });
  }

  /**
   * Decoded, without a byte-order mark, and with its own line endings. Rejects with a `Problem` if it is not text, or
   * has more bytes or lines than these.
   */
  async exactText(mostBytes = LARGEST_TEXT_BYTES, mostLines = MOST_LINES): Promise<string> {
    if (this.size > mostBytes) throw new TooMuchText(tooLargeToRead(this.size, mostBytes));
    const decoded = this.decode(await this.bytes());
    if (!decoded) throw new Problem('It holds something other than text.');
    if (hasMoreLines(decoded.text, mostLines)) throw new TooMuchText(tooMany(mostLines, 'lines').message);
    this.textWasRead = true;
    return decoded.text;
  }

  /** The same, with `\n` for every line ending. */
  async text(mostBytes?: number): Promise<string> {
    return withPlainEndings(await this.exactText(mostBytes));
  }

  /** Known once its text has been asked for. */
  get encoding(): Pick<Decoded, 'encoding' | 'guessed'> | undefined {
    return (this.textWasRead && this.decoded) || undefined;
  }

  /** The path of a note or a file inside this one, for `linkTo`. */
  partPath(id: string): string {
    return `${this.path}/${id.replace(/[/\\\p{Cc}]|^\.+$/gu, '_') || '_'}`;
  }

  /** The file at a path relative to this one, whatever its case. */
  beside(relative: string): StoredFile | undefined {
    return this.neighbours.at(resolvePath(folderOf(this.path), relative));
  }

  /** The files directly in a folder relative to this one's. */
  allBeside(relative = '.'): StoredFile[] {
    return this.neighbours.in(resolvePath(folderOf(this.path), relative));
  }

  private decode(bytes: Uint8Array): Decoded | null {
    if (this.decoded === undefined) this.decoded = decodeText(bytes);
    return this.decoded;
  }
}

function hasMoreLines(text: string, most: number): boolean {
  if (text.length <= most) return false;
  return hasMoreOf('\n', text, most) || hasMoreOf('\r', text, most);
}

export const tooLargeToRead = (size: number, most: number): string =>
  `It is ${sizeInWords(size)}, and Seedbed reads up to ${sizeInWords(most)} of this kind. Split it, then import again.`;

export const guessedEncoding = (encoding: string): string =>
  `Its encoding had to be guessed: ${encoding}. Check its accents.`;

export const tooLarge = (size: number): string =>
  `It is ${sizeInWords(size)}, and the limit is ${sizeInWords(LARGEST_FILE_BYTES)}.`;
