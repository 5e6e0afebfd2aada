import type { KnownPeople } from '../model/guide';
import type { Heap } from '../model/heap';
import { mapOverlapped, type Job } from '../model/job';
import type { PdfReader } from '../model/pdf';
import { byPath, extensionOf } from '../notes/paths';
import { unpackArchives } from './archives/unpack';
import type { Choices, Format } from './format';
import { Neighbours, type StoredFile } from './input-file';
import { FORMATS, formatNamed, usuallyBecomesNotes } from './list';
import { readFile } from './read-file';
import { Room } from './room';

/** Reading can take a hundred times a file's size, so files above this are read one at a time. */
const LARGE_BYTES = 250_000;

/** An Office file or a PDF is packed, and its size says little. */
const isLarge = ({ size, entries, path }: StoredFile): boolean =>
  size > LARGE_BYTES || entries !== undefined || extensionOf(path) === 'pdf';

export interface ReadOptions {
  pdf: PdfReader;
  choices?: Choices;
  knownPeople?: KnownPeople;
  /** The formats to try, when not all of them. */
  formats?: Format[];
  room?: Room;
}

/** Reads files into documents and attachments. A file that fails is recorded, and never stops the rest. */
export async function readFiles(
  given: StoredFile[],
  { pdf, knownPeople, choices = {}, formats = FORMATS, room = new Room() }: ReadOptions,
  job: Job,
): Promise<Heap> {
  if (choices.format !== undefined) formatNamed(choices.format);
  const { files, skipped } = await unpackArchives(given, usuallyBecomesNotes, room, () => job.report('reading', 0, 0));
  let done = 0;
  const pause = (): Promise<void> => job.report('reading', done, files.length);
  const surroundings = { pdf, knownPeople, choices, formats, room, pause, neighbours: new Neighbours(files) };
  const read = async (file: StoredFile): Promise<Heap> => {
    await pause();
    const heap = await readFile(file, surroundings);
    done++;
    return heap;
  };
  const small = files.filter((file) => !isLarge(file));
  // The largest come last, so that as few as possible are attached if the room runs out.
  const large = files.filter(isLarge).sort((a, b) => a.size - b.size);
  const heaps = [...(await mapOverlapped(small, read)), ...(await mapOverlapped(large, read, 1))];
  return {
    documents: heaps.flatMap((heap) => heap.documents).sort(byPath),
    attachments: heaps.flatMap((heap) => heap.attachments).sort(byPath),
    skipped: [...skipped, ...heaps.flatMap((heap) => heap.skipped)],
  };
}
