import type { Document } from '../model/document';
import type { InputFile } from './input-file';

/** A note as a format gives it. */
export type Draft = Pick<Document, 'title' | 'markdown'> &
  Partial<Pick<Document, 'properties' | 'topic' | 'meeting' | 'date' | 'people' | 'times' | 'remarks'>>;

export interface Reading {
  notes: Draft[];
}

export interface Format {
  name: string;
  /** The extensions that usually mean this format, for the count that is shown before anything is read. */
  extensions: string[];
  recognises(file: InputFile): boolean;
  /** Throws a `Problem` with the cause if the file is not what it seemed. The file is then attached as it is. */
  read(file: InputFile): Promise<Reading>;
}
