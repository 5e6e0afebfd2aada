import type { Attachment, Document } from './document';

/** A source file or folder of which nothing goes into the vault. */
export interface Skipped {
  path: string;
  outcome: 'ignored' | 'failed';
  reason: string;
}

/** All that a source holds. An attachment with a document's path is that document's original. */
export interface Heap {
  documents: Document[];
  attachments: Attachment[];
  skipped: Skipped[];
}
