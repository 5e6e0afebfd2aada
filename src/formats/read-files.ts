import { causeOf } from '../model/cause';
import type { Attachment, Document } from '../model/document';
import type { Heap } from '../model/heap';
import { mapOverlapped, type Job } from '../model/job';
import { isProblem } from '../model/problem';
import type { Source } from '../model/source';
import type { FileInfo } from '../model/vault';
import { byPath, nameOf } from '../notes/paths';
import { hashOf } from '../text/bytes';
import { sizeInWords } from '../text/wording';
import type { Draft } from './format';
import { inputFile, type InputFile } from './input-file';
import { LARGEST_FILE_BYTES, LARGEST_NOTE_BYTES } from './limits';
import { FORMATS } from './list';

/** Files above this are read one at a time, so that a folder of videos is never in memory together. */
const LARGE_BYTES = 8_000_000;

function attachmentOf(file: InputFile, hash: string, source: Source, remarks: string[] = []): Attachment {
  const { path, size, times } = file;
  // Under its own name Obsidian would index it as a note.
  const name = file.extension === 'md' ? `${nameOf(path)}.txt` : nameOf(path);
  return { path, file: path, hash, times, remarks, name, size, bytes: () => source.read(path) };
}

function documentOf(draft: Draft, file: InputFile, hash: string, format: string): Document {
  const { path, times } = file;
  const remarks = [...file.remarks, ...(draft.remarks ?? [])];
  return { path, file: path, hash, times, format, properties: {}, inlined: true, ...draft, remarks };
}

function tooLong(file: InputFile): Draft {
  const reason = `It is ${sizeInWords(file.size)}, and a note over ${sizeInWords(LARGEST_NOTE_BYTES)} slows Obsidian down.`;
  return { title: file.stem, markdown: `This file is attached rather than shown here. ${reason}\n`, remarks: [reason] };
}

async function readFile(info: FileInfo, source: Source): Promise<Partial<Heap>> {
  const failed = (reason: string): Partial<Heap> => ({ skipped: [{ path: info.path, outcome: 'failed', reason }] });
  if (info.size > LARGEST_FILE_BYTES) {
    return failed(
      `It is ${sizeInWords(info.size)}, and the limit is ${sizeInWords(LARGEST_FILE_BYTES)}. Copy it by hand.`,
    );
  }
  let file: InputFile;
  try {
    file = inputFile(info, await source.read(info.path));
  } catch (error) {
    // Node puts this character in a name that is not UTF-8, and then cannot open the file by it.
    if (info.path.includes('\ufffd')) return failed('Its name is in an old encoding. Rename it, then import again.');
    return failed(`It could not be read: ${causeOf(error)}.`);
  }
  const hash = await hashOf(file.bytes);
  const format = FORMATS.find((candidate) => candidate.recognises(file));
  if (!format) return { attachments: [attachmentOf(file, hash, source)] };
  if (file.size > LARGEST_NOTE_BYTES) {
    const standIn = { ...documentOf(tooLong(file), file, hash, format.name), inlined: false };
    return { documents: [standIn], attachments: [attachmentOf(file, hash, source)] };
  }
  try {
    const { notes } = await format.read(file);
    return { documents: notes.map((draft) => documentOf(draft, file, hash, format.name)) };
  } catch (error) {
    const reason = isProblem(error) ? error.message : `It could not be read as ${format.name}: ${causeOf(error)}.`;
    return { attachments: [attachmentOf(file, hash, source, [reason])] };
  }
}

/** Reads each file into documents or an attachment. A file that fails is recorded, and never stops the rest. */
export async function readFiles(files: FileInfo[], source: Source, job: Job): Promise<Heap> {
  let done = 0;
  const read = async (file: FileInfo): Promise<Partial<Heap>> => {
    await job.report('reading', done++, files.length);
    return readFile(file, source);
  };
  const parts = [
    ...(await mapOverlapped(
      files.filter((file) => file.size <= LARGE_BYTES),
      read,
    )),
    ...(await mapOverlapped(
      files.filter((file) => file.size > LARGE_BYTES),
      read,
      1,
    )),
  ];
  return {
    documents: parts.flatMap((part) => part.documents ?? []).sort(byPath),
    attachments: parts.flatMap((part) => part.attachments ?? []).sort(byPath),
    skipped: parts.flatMap((part) => part.skipped ?? []),
  };
}
