import type { Properties } from '../../../model/document';
import { Problem, messageOf } from '../../../model/problem';
import { joinPath } from '../../../notes/paths';
import { dayOf } from '../../../text/dates';
import { isNobody } from '../../documents/stated';
import type { Draft, Extracted, Reading, Tools } from '../../format';
import type { InputFile } from '../../input-file';
import { shelfOf } from '../../shelf';
import { labelProperties } from '../labels';
import { withoutPaths } from '../linking';
import { dated, momentOf } from '../../moments';
import { markdownOfNote, type Attached } from './enml';
import { noteFinder, type FindNotes } from './note-links';
import { fileOf, pictureIn } from './resources';
import { scanNotes, type Faults, type Fields, type ScannedNote } from './scan';
import { timeOf } from './times';
import { unreadOf } from './unread';

/** A note whose files are attached, and no longer in memory. */
interface Gathered extends ScannedNote {
  files: Map<string, Attached>;
  remarks: Set<string>;
}

/** Most of a note's content is markup, which is held only until it is read. */
const TEXT_SHARE = 0.4;
/** What Evernote calls an export of notes that were picked by hand, or of all of them. */
const NO_NOTEBOOK = /^(?:evernote|export|my notes|notes)(?: ?\(?\d+\)?)?$/i;

const datesOf = (fields: Fields): ReturnType<typeof dated> =>
  dated({ created: timeOf(fields.get('created')), modified: timeOf(fields.get('updated')) });

function propertiesOf({ fields, tags }: ScannedNote): Properties {
  const moment = (name: string): string | undefined => {
    const time = timeOf(fields.get(name));
    return time === undefined ? undefined : momentOf(time);
  };
  const [latitude, longitude] = [fields.get('latitude'), fields.get('longitude')];
  const author = fields.get('author') ?? '';
  const stated = Object.entries({
    author: !isNobody(author) && author,
    source: fields.get('source-url'),
    place: fields.get('place-name'),
    location: latitude && longitude && `${latitude},${longitude}`,
    reminder: moment('reminder-time'),
    reminder_done: moment('reminder-done-time'),
  }).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return { ...datesOf(fields).properties, ...labelProperties(tags), ...Object.fromEntries(stated) };
}

async function gathered(note: ScannedNote, file: InputFile, tools: Tools): Promise<Gathered> {
  const [files, remarks] = [new Map<string, Attached>(), new Set(unreadOf(note))];
  const { times } = datesOf(note.fields);
  for (const resource of note.resources) {
    const found = fileOf(resource, note.title, file);
    if (found && /:/.test(resource.fields.get('encoding') ?? '')) {
      remarks.add(`Its attachment ${found.name} is encrypted, and is kept as it is. Save it from the app to read it.`);
    }
    if (found) files.set(found.id, { path: await tools.attach({ ...found, times }), name: found.name });
    else remarks.add(`Its attachment ${resource.fields.get('file-name') ?? 'without a name'} is empty or damaged.`);
  }
  return { ...note, resources: [], files, remarks };
}

function draftOf(note: Gathered, file: InputFile, findNotes: FindNotes, pictures: Extracted[]): Draft {
  const { id, title, fields, tags, tasks, files, remarks } = note;
  const attachPicture = (address: string): string | undefined => {
    const picture = pictureIn(address, title);
    if (picture) pictures.push(picture);
    return picture ? file.partPath(picture.id) : undefined;
  };
  const markdown = markdownOfNote(note, { files, findNotes, attachPicture, remarks });
  if (markdown.includes('\ufffd')) remarks.add('Some of its characters are damaged, and show as “\ufffd”.');
  const subjectTime = timeOf(fields.get('subject-date'));
  return {
    title,
    markdown,
    topic: withoutPaths(markdown),
    part: { id, content: JSON.stringify([[...fields], tags, tasks.map((task) => [...task]), [...files.keys()]]) },
    shelf: joinPath(shelfOf(file.path), NO_NOTEBOOK.test(file.stem) ? '' : file.stem),
    times: datesOf(fields).times,
    date: subjectTime === undefined ? undefined : dayOf(subjectTime),
    properties: { ...propertiesOf(note), ...(subjectTime !== undefined && { date: dayOf(subjectTime) }) },
    remarks: [...remarks],
  };
}

function faultsAsSkipped({ cut, damagedLine }: Faults): NonNullable<Reading['skipped']> {
  const skipped = [];
  if (damagedLine !== undefined) {
    const reason = `The file is damaged at line ${damagedLine}, so notes from there on may be missing or incomplete.`;
    skipped.push({ name: `Line ${damagedLine}`, reason });
  }
  if (cut) {
    const reason = 'The file is cut off here. The notes before the cut were read. Export it again for the rest.';
    skipped.push({ name: cut.title ?? 'The end of the file', reason });
  }
  return skipped.map((part) => ({ ...part, outcome: 'failed' }));
}

export async function readNotebook(file: InputFile, tools: Tools): Promise<Reading> {
  const pause = (): Promise<void> => tools.pause();
  const faults: Faults = {};
  const found: Gathered[] = [];
  let characters = 0;
  for await (const note of scanNotes(file, pause, faults)) {
    tools.checkRoom((characters += (note.fields.get('content')?.length ?? 0) * TEXT_SHARE));
    found.push(await gathered(note, file, tools));
  }
  if (found.length === 0 && faults.cut) throw new Problem('It is cut off or damaged before the end of its first note.');

  const findNotes = await noteFinder(file, found, pause);
  const notes: Draft[] = [];
  const skipped = faultsAsSkipped(faults);
  for (const note of found) {
    await pause();
    const pictures: Extracted[] = [];
    try {
      notes.push(draftOf(note, file, findNotes, pictures));
    } catch (error) {
      skipped.push({ name: note.title, outcome: 'failed', reason: `It could not be read: ${messageOf(error)}.` });
    }
    for (const picture of pictures) await tools.attach(picture);
  }
  return { notes, skipped, keepOriginal: skipped.length > 0 || found.some((note) => unreadOf(note).length > 0) };
}
