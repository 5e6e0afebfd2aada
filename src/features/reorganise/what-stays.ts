import type { LeftAlone } from '../../notes/left-alone';
import { counted, inSeries } from '../../text/wording';
import type { Sorting } from './sorting';

const MOST_FOLDERS = 5;

const LEFT_ALONE: Record<LeftAlone, [string, string?]> = {
  template: ['template'],
  daily: ['daily note'],
  'folder note': ['folder note'],
  excluded: ['excluded note'],
  archived: ['archived note'],
  attachment: ['note among the attachments', 'notes among the attachments'],
  instructions: ['note for an assistant', 'notes for an assistant'],
  report: ['note of Seedbed’s own', 'notes of Seedbed’s own'],
};

/** What the plan says of the files that it does not move. */
export function whatStays({ leftAlone, crowded }: Sorting, held: number, weighed: number): string[] {
  const untouched = [...leftAlone].map(([why, count]) => counted(count, ...LEFT_ALONE[why]));
  const folders = crowded
    .slice(0, MOST_FOLDERS)
    .map(
      ({ folder, count, jumbled }) => `“${folder}” (${counted(count, 'note')}${jumbled ? ' on many subjects' : ''})`,
    );
  if (crowded.length > MOST_FOLDERS) folders.push(counted(crowded.length - MOST_FOLDERS, 'other large one'));
  return [
    folders.length > 0 &&
      `Your own folders stay as they are, even ${inSeries(folders)}. To divide one, choose “Reorganise this folder” in its menu, or give the command --folder.`,
    held > 0 && `${counted(held, 'file stays', 'files stay')} where you left ${held === 1 ? 'it' : 'them'} last time.`,
    weighed > 0 &&
      `${counted(weighed, 'file')} fitted nowhere last time, and will move only with new notes or to a new folder of yours.`,
    untouched.length > 0 && `Left alone: ${inSeries(untouched)}.`,
  ].filter((sentence) => sentence !== false);
}
