import { SaxesParser } from 'saxes';
import { Problem } from '../../../model/problem';
import { decodeText } from '../../../text/decode';
import { sizeInWords } from '../../../text/wording';
import { guessedEncoding, type InputFile } from '../../input-file';
import { DEEPEST_XML, LARGEST_DATA_BYTES, tooDeep, tooLongForNote, tooMany } from '../../limits';

/** The text of an element's descendants, by their names in lower case. */
export type Fields = Map<string, string>;

export interface Resource {
  fields: Fields;
  base64: string;
  /** Where the base64 is in the file. Unknown in UTF-16. */
  range?: { start: number; end: number };
}

export interface ScannedNote {
  /** Its name inside the file. An export gives notes no id, so this is made of the title and the time of creation. */
  id: string;
  title: string;
  fields: Fields;
  tags: string[];
  tasks: Fields[];
  resources: Resource[];
}

export interface Faults {
  /** The file ends early, inside this note if one was open. */
  cut?: { title?: string };
  /** The first line that is not well-formed. */
  damagedLine?: number;
}

const CHUNK_BYTES = 1_000_000;
/** A note is held whole, with its attachments as text. Evernote's own limit on one is 200 MB. */
const LARGEST_NOTE_BYTES = 300_000_000;
/** Each fault costs the parser an error with its stack, and a file with this many has nothing left to read. */
const MOST_FAULTS = 50_000;
const MOST_TAGS = 200_000;
const CLOSING_BRACKET = 0x3e;

/** Turns places in the text into places in the bytes: the nth `>` of one is the nth of the other. */
class Brackets {
  private text = '';
  private bytes: Uint8Array = new Uint8Array();
  private passed = { text: 0, bytes: 0 };
  private at = { text: 0, bytes: 0 };

  next(text: string, bytes: Uint8Array): void {
    this.passed = { text: this.passed.text + this.text.length, bytes: this.passed.bytes + this.bytes.length };
    this.at = { text: 0, bytes: 0 };
    this.text = text;
    this.bytes = bytes;
  }

  /** Asked in rising order, of places that follow a `>`. */
  byteAt(position: number): number {
    while (this.passed.text + this.at.text < position && this.at.text < this.text.length) {
      this.at.text = this.text.indexOf('>', this.at.text) + 1 || this.text.length;
      this.at.bytes = this.bytes.indexOf(CLOSING_BRACKET, this.at.bytes) + 1;
    }
    return this.passed.bytes + this.at.bytes;
  }
}

/** Gathers notes from a parser's events. */
class Gatherer {
  readonly finished: ScannedNote[] = [];
  note?: ScannedNote;
  ended = false;
  private text = '';
  private resource?: Resource;
  private task?: Fields;
  private dataStart?: number;
  private readonly counts = new Map<string, number>();

  constructor(private readonly byteHere: () => number | undefined) {}

  add(text: string): void {
    this.text += text;
  }

  open(name: string, encoding?: string): void {
    this.text = '';
    if (encoding && name === 'content') this.note?.fields.set('content-encoding', encoding);
    if (encoding && name === 'data') this.resource?.fields.set('encoding', encoding);
    if (name === 'note') this.note = { id: '', title: '', fields: new Map(), tags: [], tasks: [], resources: [] };
    else if (name === 'resource') this.resource = { fields: new Map(), base64: '' };
    else if (name === 'task') this.task = new Map();
    else if (name === 'data') this.dataStart = this.byteHere();
  }

  close(name: string): void {
    const { note, resource, task, text, dataStart } = this;
    this.text = '';
    if (name === 'en-export') this.ended = true;
    if (!note) return;
    if (name === 'note') this.finish(note);
    else if (resource && name === 'data') {
      resource.base64 = text;
      if (dataStart !== undefined) resource.range = { start: dataStart, end: this.byteHere() ?? dataStart };
    } else if (resource && name === 'resource') {
      note.resources.push(resource);
      this.resource = undefined;
    } else if (task && name === 'task') {
      note.tasks.push(task);
      this.task = undefined;
    } else if (!['recognition', 'alternate-data'].includes(name) && text.trim() !== '') {
      if (text.length > LARGEST_DATA_BYTES) throw tooLongForNote();
      // A piece of a string keeps the whole chunk in memory, and a copy does not.
      const value = structuredClone(text.trim());
      const fields = resource?.fields ?? task ?? note.fields;
      if (name === 'tag') note.tags.push(value);
      else if (!fields.has(name)) fields.set(name, value);
    }
  }

  private finish(note: ScannedNote): void {
    const title = note.fields.get('title')?.replace(/\s+/g, ' ') ?? 'Untitled';
    const id = `${Array.from(title.slice(0, 200)).slice(0, 100).join('')} ${note.fields.get('created') ?? ''}`
      .replace(/[/\\\p{Cc}]/gu, '_')
      .trim();
    const count = (this.counts.get(id) ?? 0) + 1;
    this.counts.set(id, count);
    this.finished.push({ ...note, title, id: count > 1 ? `${id} (${count})` : id });
    this.note = undefined;
  }
}

function encodingOf(file: InputFile): string {
  const { encoding = 'utf-8', guessed } = decodeText(file.head, file.size > file.head.length) ?? {};
  // A small file was decoded whole to recognise it, and has this remark already.
  if (guessed && !file.encoding) file.remarks.push(guessedEncoding(encoding));
  return encoding;
}

/** The notes of an export, one chunk of the file at a time. What is wrong with the file is written into `faults`. */
export async function* scanNotes(
  file: InputFile,
  pause: () => Promise<void>,
  faults: Faults = {},
): AsyncGenerator<ScannedNote> {
  const encoding = encodingOf(file);
  const decoder = new TextDecoder(encoding);
  const parser = new SaxesParser();
  const brackets = new Brackets();
  const gatherer = new Gatherer(() =>
    /^(?:utf-16|iso-2022)/.test(encoding) ? undefined : brackets.byteAt(parser.position),
  );
  parser.ENTITIES.nbsp = '\u00a0';
  const counts = { depth: 0, faults: 0, bytesOfNote: 0, tagsOfNote: 0 };
  parser.on('opentag', (tag) => {
    if (++counts.depth > DEEPEST_XML) throw tooDeep();
    if (++counts.tagsOfNote > MOST_TAGS) throw tooMany(MOST_TAGS, 'fields in one note');
    gatherer.open(tag.name.toLowerCase(), tag.attributes.encoding);
  });
  parser.on('closetag', (tag) => {
    counts.depth--;
    if (tag.name.toLowerCase() === 'note') counts.bytesOfNote = counts.tagsOfNote = 0;
    gatherer.close(tag.name.toLowerCase());
  });
  parser.on('text', (text) => gatherer.add(text));
  parser.on('cdata', (text) => gatherer.add(text));
  parser.on('error', ({ message }) => {
    if (++counts.faults > MOST_FAULTS) throw new Problem('It is too damaged to read. Export it again.');
    // Evernote itself writes control characters, and they cost no text.
    if (!/disallowed character\.|XML declaration/.test(message)) faults.damagedLine ??= parser.line;
  });
  for (let start = 0; start < file.size; start += CHUNK_BYTES) {
    await pause();
    const bytes = await file.slice(start, start + CHUNK_BYTES);
    if ((counts.bytesOfNote += bytes.length) > LARGEST_NOTE_BYTES)
      throw new Problem(`One of its notes is over ${sizeInWords(LARGEST_NOTE_BYTES)}. Export the others without it.`);
    const text = decoder.decode(bytes, { stream: true });
    brackets.next(text, bytes);
    parser.write(text);
    yield* gatherer.finished.splice(0);
  }
  if (!gatherer.ended || gatherer.note) faults.cut = { title: gatherer.note?.fields.get('title') };
}
