import { causeOf } from '../model/cause';
import type { Attachment, Document } from '../model/document';
import type { Heap } from '../model/heap';
import { Problem, isCancelled, isProblem, messageOf } from '../model/problem';
import { holdsLinks } from '../notes/links/follow';
import { bytesOf, hashOf } from '../text/bytes';
import { sizeInWords } from '../text/wording';
import type { Draft, Extracted, Format, Reading, Tools } from './format';
import {
  InputFile,
  TooMuchText,
  guessedEncoding,
  tooLarge,
  tooLargeToRead,
  type Neighbours,
  type StoredFile,
} from './input-file';
import { LARGEST_FILE_BYTES, LARGEST_NOTE_BYTES, LARGEST_TEXT_BYTES } from './limits';
import { formatNamed } from './list';
import type { Room } from './room';
import { shelfOf } from './shelf';
import { whyUnread } from './unread';

export type ReadingContext = Omit<Tools, 'attach' | 'checkRoom'> & {
  neighbours: Neighbours;
  formats: Format[];
  room: Room;
};

export const NOTHING_TO_NOTE = 'It holds nothing to make a note of.';

/** Under its own name Obsidian would index it as a note. */
const attachedName = (name: string): string => (/\.md$/i.test(name) ? `${name}.txt` : name);

const isTooLong = (text: string): boolean =>
  text.length * 3 > LARGEST_NOTE_BYTES && bytesOf(text).length > LARGEST_NOTE_BYTES;

/** A piece of a string keeps the whole string in memory. Above this size of file, a copy of its notes is worth making. */
const COPIED_ABOVE_BYTES = 20_000;

/** One file on its way into the heap. */
class Intake {
  readonly heap: Heap = { documents: [], attachments: [], skipped: [] };
  private readonly paths = new Set<string>();
  private hash?: Promise<string>;
  private heldBytes = 0;

  constructor(
    private readonly stored: StoredFile,
    private readonly file: InputFile,
    private readonly room: Room,
  ) {}

  async attachWhole(reason?: string | null): Promise<Heap> {
    const { stored } = this;
    const { path, name, size, times } = this.file;
    if (size > LARGEST_FILE_BYTES) throw new Problem(`${reason ?? ''} ${tooLarge(size)} Copy it by hand.`.trim());
    const unfollowed = holdsLinks(name) && attachedName(name) === name ? this.whyNotFollowed() : null;
    const remarks = [reason, unfollowed].filter((remark) => typeof remark === 'string');
    const about = { path, file: stored.file, hash: await this.hashOfFile(), times, remarks, size };
    this.heap.attachments.push({
      ...about,
      name: unfollowed ? `${name}.txt` : attachedName(name),
      bytes: () => stored.read(),
    });
    return this.heap;
  }

  async attach(extracted: Extracted): Promise<string> {
    const path = this.file.partPath(extracted.id);
    if (this.paths.has(path)) return path;
    this.paths.add(path);
    this.heap.attachments.push(await this.attachmentOf(path, extracted));
    return path;
  }

  async take({ notes, keepOriginal, ignored, skipped = [] }: Reading, format: Format): Promise<Heap> {
    const { file, heap } = this;
    for (const { name, ...why } of skipped) heap.skipped.push({ path: `${file.path}/${name}`, ...why });
    if (notes.length === 0 && !ignored) return this.attachWhole(NOTHING_TO_NOTE);
    if (ignored) heap.skipped.push({ path: file.path, outcome: 'ignored', reason: ignored });
    for (const draft of notes) heap.documents.push(await this.documentOf(draft, format));
    const characters = heap.documents.reduce(
      (sum, { markdown, topic }) => sum + Math.max(markdown.length, topic?.length ?? 0),
      0,
    );
    this.room.take(characters, this.heldBytes);
    if (file.size > COPIED_ABOVE_BYTES || file.entries.length > 0) {
      heap.documents = structuredClone(heap.documents);
      heap.skipped = structuredClone(heap.skipped);
    }
    const standsIn = heap.documents.some((document) => !document.inlined && document.path === file.path);
    return (keepOriginal || standsIn) && file.size <= LARGEST_FILE_BYTES ? this.attachWhole() : heap;
  }

  /** A canvas or a Base is held as text while its links are followed. */
  private whyNotFollowed(): string | null {
    try {
      if (this.file.size > LARGEST_TEXT_BYTES) throw new Problem(tooLargeToRead(this.file.size, LARGEST_TEXT_BYTES));
      this.room.take(this.file.size);
      return null;
    } catch (error) {
      return `${messageOf(error)} It is attached as a text file.`;
    }
  }

  private hashOfFile(): Promise<string> {
    return (this.hash ??= this.file.bytes().then(hashOf));
  }

  private async attachmentOf(
    path: string,
    { name, bytes, times = this.file.times, reread }: Extracted,
  ): Promise<Attachment> {
    if (!reread) this.room.check(0, (this.heldBytes += bytes.length));
    const about = { path, file: this.stored.file, hash: await hashOf(bytes), times, remarks: [] };
    return { ...about, name: attachedName(name), size: bytes.length, bytes: reread ?? held(bytes) };
  }

  private async documentOf(draft: Draft, format: Format): Promise<Document> {
    const { file } = this;
    const { part, title, markdown, topic, meeting, date, people, messages } = draft;
    let path = part ? file.partPath(part.id) : file.path;
    for (let number = 2; this.paths.has(path); number++) path = file.partPath(`${part?.id ?? ''} ${number}`);
    this.paths.add(path);
    const guessed = file.encoding?.guessed && [guessedEncoding(file.encoding.encoding)];
    const document: Document = {
      path,
      title,
      markdown,
      topic,
      meeting,
      date,
      people,
      messages,
      file: this.stored.file,
      hash: await (part ? hashOf(part.content) : this.hashOfFile()),
      format: format.name,
      shelf: draft.shelf ?? shelfOf(file.path),
      times: draft.times ?? file.times,
      properties: draft.properties ?? {},
      remarks: [...file.remarks, ...(guessed || []), ...(draft.remarks ?? [])],
      inlined: true,
      ...(draft.scanned && { scanned: draft.scanned }),
      ...(format.name === 'markdown' && file.head[0] === 0xef && file.head[1] === 0xbb && { byteOrderMark: true }),
    };
    if (draft.isStart) return this.standInFor(document, file.size);
    return isTooLong(markdown) ? this.standInFor(document) : document;
  }

  /** A short note in place of one that is too long. The whole text is attached, or the file if it is the only note. */
  private async standInFor(document: Document, size?: number): Promise<Document> {
    const { path, title, markdown, topic = markdown, remarks } = document;
    const bytes = bytesOf(markdown);
    if (path !== this.file.path)
      this.heap.attachments.push(await this.attachmentOf(path, { id: '', name: `${title}.txt`, bytes }));
    const reason = `It is ${sizeInWords(size ?? bytes.length)}, and a note over ${sizeInWords(LARGEST_NOTE_BYTES)} slows Obsidian down.`;
    const short = `This file is attached rather than shown here. ${reason}\n`;
    return {
      ...document,
      markdown: short,
      topic: topic.slice(0, 20_000),
      inlined: false,
      messages: undefined,
      remarks: [...remarks, reason],
    };
  }
}

/** Made apart from its caller, so that it holds on to nothing but the bytes. */
const held = (bytes: Uint8Array) => (): Promise<Uint8Array> => Promise.resolve(bytes);

const isOverflow = (error: unknown): boolean =>
  error instanceof RangeError && /call stack|string length|array length|allocation/i.test(error.message);

async function intake(stored: StoredFile, { neighbours, formats, room, ...tools }: ReadingContext): Promise<Heap> {
  const file = await InputFile.open(stored, neighbours);
  const whole = (reason: string | null): Promise<Heap> => new Intake(stored, file, room).attachWhole(reason);
  if (stored.fault) return whole(stored.fault);
  const named = tools.choices.format === undefined ? undefined : formatNamed(tools.choices.format);
  let tooMuch: string | undefined;
  for (const format of named ? [named] : formats) {
    try {
      if (!named && !format.recognises(file)) continue;
      if (file.size > LARGEST_FILE_BYTES && !format.readsInChunks) break;
      const taking = new Intake(stored, file, room);
      const reading = await format.read(file, {
        ...tools,
        attach: (extracted) => taking.attach(extracted),
        checkRoom: (characters) => room.check(characters),
      });
      if (reading) return await taking.take(reading, format);
    } catch (error) {
      if (isCancelled(error)) throw error;
      if (file.size === 0) break;
      if (error instanceof TooMuchText) {
        tooMuch = error.message;
        continue;
      }
      if (isOverflow(error)) return whole('It is too long or too deeply nested to read.');
      return whole(isProblem(error) ? error.message : `It could not be read (${format.label}): ${causeOf(error)}.`);
    }
  }
  if (tooMuch) return whole(tooMuch);
  return whole(named && file.size > 0 ? `It is not in this format: ${named.label}.` : whyUnread(file));
}

/** Reads one file with the first format that knows it. What cannot be read is attached, and what cannot be opened is recorded. */
export async function readFile(stored: StoredFile, surroundings: ReadingContext): Promise<Heap> {
  try {
    return await intake(stored, surroundings);
  } catch (error) {
    if (isCancelled(error)) throw error;
    // Node puts this character in a name that is not UTF-8, and then cannot open the file by it.
    const reason = isProblem(error)
      ? error.message
      : stored.path.includes('\ufffd')
        ? 'Its name is in an old encoding. Rename it, then import again.'
        : `It could not be read: ${causeOf(error)}.`;
    return { documents: [], attachments: [], skipped: [{ path: stored.path, outcome: 'failed', reason }] };
  }
}
