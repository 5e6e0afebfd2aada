import type { Document } from '../model/document';
import type { KnownPeople } from '../model/guide';
import type { PdfReader } from '../model/pdf';
import type { Times } from '../model/vault';
import type { InputFile } from './input-file';

/** A note as a format gives it. Its title becomes its file name. */
export interface Draft
  extends
    Pick<Document, 'title' | 'markdown'>,
    Partial<
      Pick<
        Document,
        'properties' | 'topic' | 'meeting' | 'date' | 'people' | 'times' | 'remarks' | 'shelf' | 'messages' | 'scanned'
      >
    > {
  /**
   * Set where one file holds many notes. The id must be the same in the next export, so that importing that makes no
   * duplicate. The content is what is hashed: this note's own part of the file, and nothing that varies by export.
   */
  part?: { id: string; content: string | Uint8Array };
  /** The file is too long for a note, and `markdown` is only its start. */
  isStart?: boolean;
}

export interface Reading {
  notes: Draft[];
  /** The notes lose something of the file, so it is attached and linked. */
  keepOriginal?: boolean;
  /** Why the file rightly gives no note: "It repeats the note beside it." Without notes or this, it is attached. */
  ignored?: string;
  /** Parts that give no note, such as spam or one broken message. */
  skipped?: { name: string; outcome: 'ignored' | 'failed'; reason: string }[];
}

/** A file found inside another. */
export interface Extracted {
  /** Unique within its file, and the same in the next export. Attaching an id again gives the first one's path. */
  id: string;
  /** Its name in the vault, with an extension. */
  name: string;
  bytes: Uint8Array;
  times?: Times;
  /** Fetches the bytes again. With it they are not held in memory until the import is applied. */
  reread?: () => Promise<Uint8Array>;
}

/** What the user said about a single file, which wins over what is detected. */
export interface Choices {
  format?: string;
  title?: string;
  /** YYYY-MM-DD. */
  date?: string;
}

export interface Tools {
  /** Carries a file over as an attachment, and gives the path for `embedOf` and `linkTo`. */
  attach(file: Extracted): Promise<string>;
  /** Call this between the items of a long file. It rejects when the user cancels: let that through. */
  pause(): Promise<void>;
  /** For a file that is read in chunks: throws a `Problem` if the import has no room for this much text. */
  checkRoom(characters: number): void;
  pdf: PdfReader;
  choices: Choices;
  /** The people whom the user knows by name. */
  knownPeople?: KnownPeople;
}

export interface Format {
  name: string;
  /** Other names that `--format` accepts for it. */
  aliases?: string[];
  /** For the user: "Word document". */
  label: string;
  /** The extensions that usually mean this format, for the count that is shown before anything is read. */
  extensions: string[];
  /** It reads by `slice`, so the limit on a file's size does not apply. */
  readsInChunks?: boolean;
  /** Asked of every file, so it must be cheap. It is not asked when the user names the format. */
  recognises(file: InputFile): boolean;
  /**
   * Null passes the file on to the next format. A `Problem` says in a sentence what is wrong with the file, without
   * naming it: "It is cut off." The file is then attached as it is.
   */
  read(file: InputFile, tools: Tools): Promise<Reading | null>;
}
