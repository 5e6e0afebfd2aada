import * as z from 'zod/mini';
import type { Tools } from '../../formats/format';
import { bytesInDataAddress } from '../../formats/html/page-files';
import type { StoredFile } from '../../formats/input-file';
import { listOf, maybe, text } from '../../formats/lenient';
import { embedOf, isPicture, linkTo } from '../../formats/links';
import { usuallyBecomesNotes } from '../../formats/list';
import { dated } from '../../formats/moments';
import { readFiles } from '../../formats/read-files';
import { startJob, type Job } from '../../model/job';
import { messageOf } from '../../model/problem';
import { extensionOf, stemOf } from '../../notes/paths';
import { bytesOf } from '../../text/bytes';
import { sizeInWords } from '../../text/wording';
import { ServiceFailure } from '../healing/failure';
import type { Reader } from '../reader';
import type { Fetched, Manner, Thing } from './connector';
import { isMeeting } from './library';

const LARGEST_BYTES = 50_000_000;

export const GOOGLE = 'application/vnd.google-apps.';
const OFFICE = 'application/vnd.openxmlformats-officedocument.';
const XLSX = `${OFFICE}spreadsheetml.sheet`;
/** By a file's type: the extension that it is read by, and for Google's own what it is exported as. */
export const KINDS = new Map<string, [extension: string, exportAs?: string]>([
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

export const FIELDS = 'id,name,mimeType,createdTime,modifiedTime,parents,size,shortcutDetails(targetId,targetMimeType)';
const ID = z.string().check(z.regex(/^[\w-]+$/));
export const fileSchema = z.object({
  id: ID,
  name: z.string(),
  mimeType: z.string(),
  createdTime: text,
  modifiedTime: z.string(),
  parents: listOf(z.string()),
  size: text,
  shortcutDetails: maybe(z.object({ targetId: ID, targetMimeType: text })),
});
export type File = z.infer<typeof fileSchema>;

export type ReadingTools = Pick<Tools, 'pdf' | 'knownPeople'>;

export interface DriveThing extends Thing {
  download(job: Job): Promise<StoredFile>;
}

const AS_PLAIN_TEXT = 'It is too large for Google to export whole, so it came as plain text, without its pictures.';
const DEFINED_PICTURE = /^\[([^\]\n]{1,100})\]: <?(data:image\/[^\s>]+)>?[ \t]*$/gm;
const PICTURE = /!\[([^\]\n]{0,300})\](?:\[([^\]\n]{1,100})\]|\((data:image\/[^\s)]+)\))/g;

const withBytes = (file: Omit<StoredFile, 'size' | 'read'>, bytes: Uint8Array): StoredFile => ({
  ...file,
  size: bytes.length,
  read: (range) => Promise.resolve(bytes.subarray(range?.start, range?.end)),
});

/** A Doc's export holds its pictures as data, which would make a few lines too long for a note. */
async function withPicturesCarried(file: StoredFile, manner: Manner): Promise<{ file: StoredFile; embeds: string[] }> {
  const given = new TextDecoder().decode(await file.read());
  if (!given.includes('data:image/')) return { file, embeds: [] };
  const defined = new Map(Array.from(given.matchAll(DEFINED_PICTURE), ([, name, data]) => [name, data]));
  const [light, shown] = [given.replace(DEFINED_PICTURE, ''), new Map<string, string>()];
  for (const [whole, alt, reference, own] of light.matchAll(PICTURE)) {
    const data = own ?? defined.get(reference);
    const bytes = data && !shown.has(whole) && bytesInDataAddress(data);
    if (!bytes) continue;
    const name = `${stemOf(file.path)} ${shown.size + 1}.${/^data:image\/([a-z]+)/.exec(data)?.[1] ?? 'png'}`;
    const path = await manner.carry({ name, size: bytes.length, bytes: () => Promise.resolve(bytes) });
    shown.set(whole, path && isPicture(path) ? embedOf(path, alt) : `![${alt}]()`);
  }
  const embeds = [...shown.values()].filter((each) => each.startsWith('![['));
  return { file: withBytes(file, bytesOf(light.replace(PICTURE, (whole) => shown.get(whole) ?? whole))), embeds };
}

/** A note that only shows the file, for one that has no text. */
async function noteShowing(
  title: string,
  file: Parameters<Manner['carry']>[0],
  why: string,
  manner: Manner,
): Promise<Fetched | string> {
  const path = await manner.carry(file);
  if (!path) return why;
  return {
    title,
    markdown: `${isPicture(path) ? embedOf(path) : linkTo(path, file.name)}\n`,
    about: `The file ${file.name}.`,
  };
}

/** Reads a file as an import would. A string says why it gives no note. */
async function noteOf(given: StoredFile, tools: ReadingTools, manner: Manner, job: Job): Promise<Fetched | string> {
  const { file, embeds } =
    extensionOf(given.path) === 'md' ? await withPicturesCarried(given, manner) : { file: given, embeds: [] };
  const { documents, attachments, skipped } = await readFiles([file], tools, startJob(undefined, job.signal));
  const [first] = documents;
  if (!first?.inlined || (first.format === 'pdf' && first.topic === '')) {
    const why = [...documents, ...attachments][0]?.remarks.at(-1) ?? skipped[0]?.reason ?? 'It holds no text.';
    const whole = { name: file.path, size: file.size, bytes: () => file.read() };
    return file.size > 0 && extensionOf(file.path) !== 'md' ? noteShowing(stemOf(file.path), whole, why, manner) : why;
  }
  let markdown = documents.map((document) => document.markdown).join('\n');
  // The original would bring back the secrets that are struck out of its note.
  for (const attachment of attachments.filter(({ path }) => path !== file.path)) {
    const path = await manner.carry(attachment);
    const opening = embedOf(attachment.path).slice(1, -2);
    for (const next of path ? [']', '|', '\\|'] : [])
      markdown = markdown.replaceAll(opening + next, `[[${path}${next}`);
  }
  // The reader of a transcript keeps only words.
  return { ...first, markdown: [markdown, ...embeds.filter((embed) => !markdown.includes(embed))].join('\n\n') };
}

export function thingOf(reader: Reader, file: File, location: string, tools: ReadingTools): DriveThing {
  const { id, name: title, mimeType } = file;
  const [extension = extensionOf(title), exportAs] = KINDS.get(mimeType) ?? [];
  const [created, modified] = [file.createdTime ?? file.modifiedTime, file.modifiedTime].map(
    (time) => Date.parse(time) || 0,
  );

  async function download(job: Job, [as, type] = [extension, exportAs]): Promise<StoredFile> {
    const size = Number(file.size);
    if (size > LARGEST_BYTES && !type)
      throw new ServiceFailure(
        'withheld',
        `It is ${sizeInWords(size)}, and the limit is ${sizeInWords(LARGEST_BYTES)}`,
      );
    const bytes = await (type
      ? reader.bytes(`/files/${id}/export`, { mimeType: type }, job)
      : reader.bytes(`/files/${id}`, { alt: 'media', supportsAllDrives: true }, job));
    const path = title.replace(/[/\\]/g, '-') + (extensionOf(title) === as ? '' : `.${as}`);
    return withBytes({ path, file: path, created, modified }, bytes);
  }

  async function draftOf(manner: Manner, job: Job): Promise<Fetched | string> {
    if (file.shortcutDetails) return 'It is a shortcut to something that is gone, or not shared with you.';
    if (!exportAs && mimeType.startsWith(GOOGLE)) return 'Google gives no text for this kind of file.';
    if (!KINDS.has(mimeType) && !usuallyBecomesNotes(title)) {
      const whole = { name: title, size: Number(file.size), bytes: async () => (await download(job)).read() };
      return noteShowing(stemOf(title), whole, 'It holds no text, and did not come as a file.', manner);
    }
    try {
      return await noteOf(await download(job), tools, manner, job);
    } catch (error) {
      if (exportAs !== 'text/markdown' || !/too large/.test(messageOf(error))) throw error;
      const plain = await noteOf(await download(job, ['txt', 'text/plain']), tools, manner, job);
      return typeof plain === 'string' ? plain : { ...plain, remarks: [AS_PLAIN_TEXT, ...(plain.remarks ?? [])] };
    }
  }

  const read: Thing['read'] = async (manner, job) => {
    const draft = await draftOf(manner, job);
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
  return { id, versions: [file.modifiedTime], title, location, url, modified, size: 1, kind, read, download };
}
