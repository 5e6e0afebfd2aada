import type { Choices } from '../../formats/format';
import type { StoredFile } from '../../formats/input-file';
import { readFiles, type ReadOptions } from '../../formats/read-files';
import type { Document } from '../../model/document';
import type { Heap } from '../../model/heap';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { addProperties, hasProperty, readFrontmatter } from '../../notes/frontmatter';
import { madeInert } from '../../notes/inert';
import { FileIndex } from '../../notes/links/file-index';
import { followLinks } from '../../notes/links/follow';
import { FreePaths } from '../../notes/names';
import { extensionOf, stemOf } from '../../notes/paths';
import { importedFrom } from '../../notes/provenance';
import { dateIn } from '../../text/dates';

/** A title or date that the user gave wins, also where the format has none of its own. */
function withChoices(document: Document, { title, date }: Choices): Document {
  const properties = { ...document.properties, ...(title && { title }), ...(date && { date }) };
  return {
    ...document,
    properties,
    date: date ?? document.date,
    title: 'title' in document.properties ? document.title : (title ?? document.title),
  };
}

/** Reads one file alone. Rejects with a `Problem` that names it if it gives no note. */
export async function readAlone(file: StoredFile, reader: ReadOptions, job: Job): Promise<Heap> {
  const { choices = {} } = reader;
  if (choices.date !== undefined && dateIn(choices.date) !== choices.date) {
    throw new Problem(`“${choices.date}” is not a date. Write it as YYYY-MM-DD.`);
  }
  const heap = await readFiles([file], reader, job);
  if (heap.documents.length === 1) return { ...heap, documents: [withChoices(heap.documents[0], choices)] };
  if (heap.documents.length > 1) return heap;
  const own = (item: { path: string }): boolean => item.path === file.path;
  const reason = heap.attachments.find(own)?.remarks[0] ?? heap.skipped.find(own)?.reason;
  throw new Problem(`${file.path} gives no note. ${reason ?? 'An import attaches it as it is.'}`);
}

/** The notes of a heap as they would be if all of it went into one folder. */
export function notesOf({ documents, attachments }: Heap, source: string): { name: string; text: string }[] {
  const free = new FreePaths([], []);
  const names = new Map([
    ...attachments.map(({ path, name }): [string, string] => [path, free.claim('', stemOf(name), extensionOf(name))]),
    ...documents.map(({ path, title }): [string, string] => [path, free.claim('', title, 'md')]),
  ]);
  const [before, after] = [new FileIndex(names.keys(), true), new FileIndex(names.values())];
  return documents.map((document) => {
    const name = names.get(document.path) ?? '';
    const relocation = { before: { path: document.path, index: before }, after: { path: name, index: after } };
    const { note } = madeInert(
      followLinks(document.markdown, { ...relocation, destination: (path) => names.get(path) }),
    );
    const own = readFrontmatter(note).properties;
    const added = Object.entries(document.properties).filter(([key]) => !hasProperty(own, key.toLowerCase()));
    return { name, text: addProperties(note, { ...importedFrom(source, document), ...Object.fromEntries(added) }) };
  });
}

/** Several notes as one text, each under a line with its name. */
export function asOneText(notes: { name: string; text: string }[]): string {
  if (notes.length === 1) return notes[0].text;
  return notes.map(({ name, text }) => `==> ${name} <==\n${text.trimEnd()}\n`).join('\n');
}
