import { litterReason } from '../../formats/litter';
import { usuallyBecomesNotes } from '../../formats/list';
import type { Groupable } from '../../model/cluster';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import type { FileInfo } from '../../model/vault';
import type { LeftAlone } from '../../notes/left-alone';
import { extensionOf, folderOf, joinPath, nameOf, stemOf } from '../../notes/paths';
import type { VaultScan } from '../../notes/vault-scan';
import { counted } from '../../text/wording';
import { readArrival, type Arrival } from '../inbox/arrivals';
import { companionsAmong } from '../inbox/companions';
import { hasFrontPageName } from '../../placing/start-pages';

/** A program looks for these where they are. */
const FOR_PROGRAMS = /\.(?:json[lc]?|ndjson)$|^(?:robots|requirements|llms|todo|done|cmakelists)\.txt$|^404\.html$/i;
/** How Dataview reads a table. No link leads there, so none would follow. */
const QUERIED = /\bcsv\(\s*["'`]([^"'`\n]{1,500})/g;
/** No format reads these, and their owner should hear why they stay. */
const UNREAD_KINDS = /\.(?:ppt|pages|numbers)$/i;
const MOST_NAMED = 5;

/** A PDF, mail or other document that is the owner's to file, wherever it lies. */
export function isDocument(path: string, whyAlone: (path: string) => LeftAlone | null): boolean {
  if (extensionOf(path) === 'md' || !(usuallyBecomesNotes(path) || UNREAD_KINDS.test(path))) return false;
  if (litterReason(nameOf(path)) || FOR_PROGRAMS.test(nameOf(path)) || hasFrontPageName(path)) return false;
  return whyAlone(path) === 'attachment' && !whyAlone(joinPath(folderOf(path), '-.md'));
}

/** Without those that a note embeds, was made from or queries, and web pages saved beside a folder of their pictures. */
export async function standingAlone(documents: FileInfo[], vault: VaultScan, job: Job): Promise<FileInfo[]> {
  if (documents.length === 0) return [];
  const companionsOf = companionsAmong(documents, vault);
  const [held, queried] = [new Set<string>(), new Set<string>()];
  for (const note of vault.texts.values()) {
    await job.report('reading', 0, 0);
    for (const path of companionsOf(note)) held.add(path);
    for (const [, path] of note.text.matchAll(QUERIED)) queried.add(nameOf(path));
  }
  const folders = new Set(
    vault.folders.map((folder) => /^(.+)[_-](?:files|Dateien|fichiers|archivos)$/.exec(folder)?.[1]),
  );
  return documents.filter(
    ({ path }) => !held.has(path) && !queried.has(nameOf(path)) && !folders.has(joinPath(folderOf(path), stemOf(path))),
  );
}

/** Reads documents for their subjects, as the inbox does. Each is read again only when it has changed. */
export class Documents {
  private readonly known = new Map<string, Arrival>();

  constructor(private readonly context: Context) {}

  async read(
    files: FileInfo[],
    job: Job,
  ): Promise<{ read: { hash: string; subject: Groupable }[]; warnings: string[] }> {
    const read: { hash: string; subject: Groupable }[] = [];
    const faults: string[] = [];
    for (const [done, file] of files.entries()) {
      await job.report('reading', done, files.length);
      const known = this.known.get(file.path);
      const same = known?.size === file.size && known.modified === file.modified;
      const arrival = same ? known : await readArrival(this.context, file, undefined, job);
      this.known.set(file.path, arrival);
      const { hash, subject, fault } = arrival;
      if (subject) read.push({ hash, subject });
      else faults.push(`${file.path} could not be read, so it stays. ${fault?.replace(', then import again', '')}`);
    }
    const more = faults.length - MOST_NAMED;
    if (more <= 1) return { read, warnings: faults };
    const paths = new Set(read.map(({ subject }) => subject.path));
    const others = files.map(({ path }) => path).filter((path) => !paths.has(path));
    const rest = `Nor could ${counted(more, 'other')}: ${others.slice(MOST_NAMED).join(', ')}.`;
    return { read, warnings: [...faults.slice(0, MOST_NAMED), rest] };
  }
}
