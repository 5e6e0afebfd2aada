import * as z from 'zod/mini';
import type { Draft } from '../../formats/format';
import type { StoredFile } from '../../formats/input-file';
import { listOf, maybe, text } from '../../formats/lenient';
import { dated } from '../../formats/moments';
import type { Job } from '../../model/job';
import { extensionOf } from '../../notes/paths';
import { sizeInWords } from '../../text/wording';
import { ServiceFailure } from '../healing/failure';
import { paged, type Reader, type Terms } from '../reader';
import type { Connector, Thing } from './connector';
import { isMeeting, library, locationOf } from './library';

export const DRIVE: Omit<Terms, 'key'> = { name: 'Google Drive', address: 'https://www.googleapis.com/drive/v3' };

const MOST_FILES = { light: 1000, whole: 10_000 };
const MOST_SHORTCUTS = 25;
const LARGEST_BYTES = 50_000_000;

const GOOGLE = 'application/vnd.google-apps.';
const OFFICE = 'application/vnd.openxmlformats-officedocument.';
const XLSX = `${OFFICE}spreadsheetml.sheet`;
/** By a file's type: the extension that it is read by, and for Google's own what it is exported as. */
const KINDS = new Map<string, [extension: string, exportAs?: string]>([
  [`${GOOGLE}document`, ['md', 'text/markdown']],
  // As CSV, only the first sheet would come.
  [`${GOOGLE}spreadsheet`, ['xlsx', XLSX]],
  [`${GOOGLE}presentation`, ['txt', 'text/plain']],
  ['application/pdf', ['pdf']],
  [`${OFFICE}wordprocessingml.document`, ['docx']],
  [`${OFFICE}presentationml.presentation`, ['pptx']],
  [XLSX, ['xlsx']],
  ['text/csv', ['csv']],
  ['text/markdown', ['md']],
  ['text/plain', ['txt']],
]);

const FIELDS = 'id,name,mimeType,createdTime,modifiedTime,parents,size,shortcutDetails(targetId)';
const ID = z.string().check(z.regex(/^[\w-]+$/));
const fileSchema = z.object({
  id: ID,
  name: z.string(),
  mimeType: z.string(),
  createdTime: text,
  modifiedTime: z.string(),
  parents: listOf(z.string()),
  size: text,
  shortcutDetails: maybe(z.object({ targetId: ID })),
});
type File = z.infer<typeof fileSchema>;
const listSchema = z.object({ files: listOf(fileSchema), nextPageToken: text, incompleteSearch: maybe(z.boolean()) });
const aboutSchema = z.object({ user: z.object({ displayName: text, emailAddress: text }) });

/** Reads a file as an import would. A string says why it gives no note. */
export type ReadFile = (file: StoredFile, job: Job) => Promise<Draft | string>;

export interface DriveThing extends Thing {
  download(job: Job): Promise<StoredFile>;
}

async function filesOf(
  reader: Reader,
  types: string[],
  most: number,
  job: Job,
): Promise<{ items: File[]; more: boolean }> {
  const q = `trashed = false and (${types.map((type) => `mimeType = '${type}'`).join(' or ')})`;
  const everywhere = { corpora: 'allDrives', supportsAllDrives: true, includeItemsFromAllDrives: true };
  const query = {
    q,
    ...everywhere,
    orderBy: 'modifiedTime desc',
    pageSize: 1000,
    fields: `nextPageToken,incompleteSearch,files(${FIELDS})`,
  };
  let isCut = false;
  const { items, more } = await paged(most, async (pageToken) => {
    const page = await reader.get('/files', { ...query, pageToken }, listSchema, job);
    isCut ||= page.incompleteSearch ?? false;
    return { items: page.files, next: page.nextPageToken };
  });
  return { items, more: more || isCut };
}

/** What a shortcut leads to, where the listing lacks it, stands in the shortcut's folder. */
async function targetsOf(reader: Reader, files: File[], job: Job): Promise<File[]> {
  const known = new Set(files.map(({ id }) => id));
  const targets: File[] = [];
  for (const { shortcutDetails, parents } of files.filter((file) => file.shortcutDetails).slice(0, MOST_SHORTCUTS)) {
    const id = shortcutDetails?.targetId ?? '';
    if (known.has(id)) continue;
    known.add(id);
    try {
      targets.push({
        ...(await reader.get(`/files/${id}`, { fields: FIELDS, supportsAllDrives: true }, fileSchema, job)),
        parents,
      });
    } catch (error) {
      if (!(error instanceof ServiceFailure) || error.endsTheRun) throw error;
    }
  }
  return targets;
}

function thingOf(reader: Reader, file: File, location: string, readFile: ReadFile): DriveThing[] {
  const [extension, exportAs] = KINDS.get(file.mimeType) ?? [];
  if (!extension) return [];
  const { id, name: title } = file;
  const [created, modified] = [file.createdTime ?? file.modifiedTime, file.modifiedTime].map(
    (time) => Date.parse(time) || 0,
  );
  async function download(job: Job): Promise<StoredFile> {
    if (Number(file.size) > LARGEST_BYTES)
      throw new ServiceFailure(
        'withheld',
        `It is ${sizeInWords(Number(file.size))}, and the limit is ${sizeInWords(LARGEST_BYTES)}`,
      );
    const bytes = await (exportAs
      ? reader.bytes(`/files/${id}/export`, { mimeType: exportAs }, job)
      : reader.bytes(`/files/${id}`, { alt: 'media', supportsAllDrives: true }, job));
    const path = title.replace(/[/\\]/g, '-') + (extensionOf(title) === extension ? '' : `.${extension}`);
    const read: StoredFile['read'] = (range) => Promise.resolve(bytes.subarray(range?.start, range?.end));
    return { path, file: path, size: bytes.length, created, modified, read };
  }
  const read: Thing['read'] = async (_, __, job) => {
    const draft = await readFile(await download(job), job);
    if (typeof draft === 'string') return draft;
    const { times, properties } = dated({ created, modified });
    return {
      ...draft,
      times,
      properties: { ...properties, ...draft.properties },
      meeting: draft.meeting || isMeeting({ title, location }),
    };
  };
  const kind = extension === 'xlsx' || extension === 'csv' ? 'table' : 'document';
  const url = `https://drive.google.com/file/d/${id}/view`;
  return [{ id, versions: [file.modifiedTime], title, location, url, modified, size: 1, kind, read, download }];
}

export function drive(reader: Reader, readFile: ReadFile): Connector {
  return {
    unit: 'file',
    async account(job) {
      const { user } = await reader.get('/about', { fields: 'user(displayName,emailAddress)' }, aboutSchema, job);
      return user.emailAddress ?? user.displayName ?? 'your account';
    },
    ...library('Files', async (look, job) => {
      const { items, more } = await filesOf(reader, [...KINDS.keys(), `${GOOGLE}shortcut`], MOST_FILES[look], job);
      const folders = await filesOf(reader, [`${GOOGLE}folder`], MOST_FILES[look], job);
      const tree = new Map(folders.items.map(({ id, name, parents }) => [id, { title: name, parent: parents[0] }]));
      const files = [...items, ...(await targetsOf(reader, items, job))];
      const things = files.flatMap((file) => thingOf(reader, file, locationOf(file.parents[0], tree), readFile));
      return { things: things.sort((a, b) => b.modified - a.modified), more };
    }),
  };
}
