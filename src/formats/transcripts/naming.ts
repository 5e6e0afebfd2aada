import { folderOf, nameOf } from '../../notes/paths';
import { dateIn, dayOf } from '../../text/dates';
import type { Choices } from '../format';
import type { InputFile } from '../input-file';
import type { Transcript } from './transcript';

const UNTITLED = 'Meeting Note';
const UNDATED = 'It gives no date, so the note has the day when the file was last changed.';
const ZOOM_STAMP = /^GMT(\d{4})(\d\d)(\d\d)-(\d\d)(\d\d)(\d\d)/;
const DAY = String.raw`(?:19|20)\d\d[-_./ ]?[01]\d[-_./ ]?[0-3]\d`;
const TIME = String.raw`[ T_-][0-2]\d[.:_-]?[0-5]\d(?:[.:_-]?[0-5]\d)?(?:[.-]\d{3}Z|Z|UTC| (?:GMT[-+][\d:_]{1,5}|[A-Z]{1,3}[SDE]?T|UTC)\b)?`;
const STAMP = new RegExp(`(^|\\D)\\(?${DAY}(?:${TIME})?\\)?(?!\\d)`);
const WRITTEN_DAY = /\b(?:\d\d?(?:st|nd|rd|th)?[ _-]\p{L}{3,9}|\p{L}{3,9}[ _-]\d\d?(?:st|nd|rd|th)?),?[ _-]\d{4}\b/gu;
/** What services add to a meeting's name. */
const ADDED = [
  / ?\(\d\)$/,
  /\.(?:transcript|cc|granola|[a-z]{2}(?:-[A-Z]{2})?)$/,
  /(?:^|[ _-])(?:notes by gemini|meeting (?:recording|transcript)|otter[_.]ai(?:[ _]transcript)?)$/i,
  /(?:^|[ _-])transcript$/i,
  /^granola[-_]/i,
];
const GENERIC =
  /^(?:pasted|recording(?:newchat| \d+x\d+)?|(?:meeting saved )?(?:closed caption|(?:new )?chat)|captions?|subtitles?|audio|)$/i;

/** A name without its date and what a service added. Empty if nothing of the meeting's own is left. */
function titleIn(name: string, isSlug = false): string {
  const bare = ADDED.reduce((rest, added) => rest.replace(added, ''), name.slice(0, 300).replace(ZOOM_STAMP, ''));
  const dated = dateIn(bare) ? bare.replace(STAMP, '$1').replace(WRITTEN_DAY, (day) => (dateIn(day) ? '' : day)) : bare;
  const title = (isSlug && /\p{L}/u.test(dated) ? dated.replace(/[-_]+/g, ' ') : dated)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/^[ _.–-]+|[ ,_–-]+$/g, '')
    .replace(/ - - /, ' - ');
  return GENERIC.test(title) ? '' : title;
}

/** Zoom's stamp is in UTC, so the day where the user lives may be another. */
function zoomDay(name: string): string | null {
  const [year, month, ...rest] = ZOOM_STAMP.exec(name)?.slice(1).map(Number) ?? [];
  return year ? dayOf(Date.UTC(year, month - 1, ...rest)) : null;
}

interface Naming {
  title: string;
  date: string;
  /** Why the date may be wrong. */
  doubts: string[];
}

export function namingOf(
  { title, date, likelyDate, part, kind }: Transcript,
  file: InputFile,
  choices: Choices,
): Naming {
  const folder = nameOf(folderOf(file.path));
  // Zoom gives every meeting's files the same names, in a folder named for the meeting.
  const ofFolder = dateIn(folder) ? titleIn(folder.replace(/ \d{9,11}$/, '')) : '';
  const ofFile = part ? '' : titleIn(file.stem, !file.stem.replace(/ \(\d\)$/, '').includes(' ')) || ofFolder;
  const own = titleIn(title ?? '') || ofFile;
  const found = kind === 'chat' && !/\bchat$/i.test(own) ? `${own || 'Meeting'} chat` : own || UNTITLED;
  const prefix = part ? null : dateIn(/^\d{4}-\d\d-\d\d/.exec(file.name)?.[0] ?? '');
  const day =
    choices.date ?? prefix ?? date ?? dateIn(title ?? '') ?? zoomDay(file.name) ?? dateIn(file.stem) ?? dateIn(folder);
  return {
    title: choices.title?.replace(/\s+/g, ' ').trim() || found,
    date: day ?? likelyDate ?? dayOf(file.times.modified),
    doubts: day
      ? []
      : [
          likelyDate
            ? `Its date was read as ${likelyDate}, but the day and month may be the other way round.`
            : UNDATED,
        ],
  };
}
