import { isCancelled } from '../../../model/problem';
import { extensionOf, linkKey } from '../../../notes/paths';
import { groupBy } from '../../../text/group-by';
import { InputFile, type StoredFile } from '../../input-file';
import { isEnex } from './is-enex';
import { scanNotes, type ScannedNote } from './scan';

export interface Target {
  path: string;
  title: string;
}

/** The notes that a link may mean: none, one, or several of one title. */
export type FindNotes = (href: string, label: string) => Target[];

const NOTE_ADDRESS =
  /^(?:evernote:\/\/\/?view\/|https?:\/\/(?:(?:www|share|app)\.)?(?:evernote|yinxiang)\.com\/(?:shard\/\w+\/(?:nl|sh)\/|note\/|l\/))/i;
const ANCHOR = /<a\s[^<>]{0,2000}?href="([^"<>]{0,500})"[^<>]{0,2000}>([^<]{0,500})/g;

export const isNoteLink = (href: string): boolean => NOTE_ADDRESS.test(href);
const guidIn = (href: string): string => /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i.exec(href)?.[0] ?? href;
/** A link says “Untitled” of a note that is exported as “Untitled Note”. */
const keyOf = (title: string): string =>
  linkKey(title.replace(/\s+/g, ' ').trim()).replace(/^untitled note$/, 'untitled');
const byTitle = (targets: Target[]): Map<string, Target[]> => groupBy(targets, (target) => keyOf(target.title));
const targetOf = (file: InputFile, { id, title }: ScannedNote): Target => ({ path: file.partPath(id), title });

async function notesOfAll(all: StoredFile[], pause: () => Promise<void>): Promise<Map<string, Target[]>> {
  const targets: Target[] = [];
  for (const stored of all.filter(({ path }) => ['enex', 'xml', ''].includes(extensionOf(path)))) {
    try {
      const file = await InputFile.open(stored);
      if (isEnex(file)) for await (const note of scanNotes(file, pause)) targets.push(targetOf(file, note));
    } catch (error) {
      // A notebook that cannot be read says so in its own turn.
      if (isCancelled(error)) throw error;
    }
  }
  return byTitle(targets);
}

/**
 * A link names a note by an id that the export leaves out, so it is matched by its words: in this notebook first,
 * then in the others, which are read for their titles only if a link needs them. A link in other words finds its note
 * through another link to the same id.
 */
export async function noteFinder(
  file: InputFile,
  notes: ScannedNote[],
  pause: () => Promise<void>,
): Promise<FindNotes> {
  const own = byTitle(notes.map((note) => targetOf(file, note)));
  const links = notes.flatMap((note) =>
    Array.from((note.fields.get('content') ?? '').matchAll(ANCHOR)).filter(([, href]) => isNoteLink(href)),
  );
  const all = links.every(([, , label]) => own.has(keyOf(label)))
    ? own
    : await file.neighbours.once('evernote titles', (files) => notesOfAll(files, pause));
  const titled = (label: string): Target[] | undefined => own.get(keyOf(label)) ?? all.get(keyOf(label));
  const byGuid = new Map<string, Target[]>();
  for (const [, href, label] of links) {
    const found = titled(label);
    if (found && !byGuid.has(guidIn(href))) byGuid.set(guidIn(href), found);
  }
  return (href, label) => titled(label) ?? byGuid.get(guidIn(href)) ?? [];
}
