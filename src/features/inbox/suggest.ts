import { newSubjects } from '../../grouping/study-beside-vault';
import type { Filer, Filing } from '../../grouping/filing/filer';
import { groupableOf } from '../../grouping/vault-notes';
import type { Context } from '../../model/context';
import type { Guide } from '../../model/guide';
import type { InboxItem } from '../../model/inbox';
import type { Job } from '../../model/job';
import type { Settings } from '../../model/settings';
import { FreePaths, safeFolderName } from '../../notes/names';
import { joinPath, nameOf } from '../../notes/paths';
import { addableTags } from '../../notes/tags';
import type { VaultScan } from '../../notes/vault-scan';
import { folderSetting } from '../../plan/roots';
import { isPrivate } from '../../services/privacy';
import { counted, quotedSeries } from '../../text/wording';
import type { Arrival } from './arrivals';
import type { Learning } from './learning';

export interface Suggestion {
  item: InboxItem;
  /** No folder fits it well, so it may start a new one. */
  leftover: boolean;
  /** Its folder is only the nearest. */
  stray?: boolean;
}

export type NewFolder = Pick<InboxItem, 'reason'> & { folder: string };

/** The folders that new ones are proposed in. */
export type Places = Record<'meeting' | 'reference', string>;

/** Higher finds more new folders, and takes more notes from folders that they belong in. */
const WEAK_SCORE = 0.4;
/** With few folders, a note on any other subject still has a clear favourite. It must then score this much. */
const FEW = { folders: 3, sureScore: 1.2 };

const isSure = ({ sure, folders }: Filing): boolean =>
  sure && folders.length > 1 && (folders.length > FEW.folders || folders[0].score >= FEW.sureScore);

/** A note that left a private folder could be sent to a service from then on. */
export const mayGo = (settings: Settings, path: string, folder: string): boolean =>
  !isPrivate(settings, path) || isPrivate(settings, joinPath(folder, nameOf(path)));

function reasonFor(words: string[], stray: boolean): string {
  if (stray) return 'It is not much like any folder. This one is the nearest.';
  return words.length > 0
    ? `It shares ${quotedSeries(words)} with the notes there.`
    : 'It is named and laid out like the notes there.';
}

/** Where one file would go, among the folders that the vault has. */
export function suggestFor(arrival: Arrival, filer: Filer, learning: Learning, { settings }: Context): Suggestion {
  const { path, title, subject, note, becomes, several, fault } = arrival;
  const none = { path, title, folder: null, isNewFolder: false, alternatives: [], tags: [], sure: false };
  if (!subject) return { leftover: false, item: { ...none, fault, reason: 'It gives no note, so it is not sorted.' } };

  const filing = filer.suggest(subject);
  const guesses = filing.folders.filter(({ folder }) => mayGo(settings, path, folder));
  const [best, ...others] = guesses.map(({ folder }) => folder);
  const blank = { ...none, ...(becomes && { becomes }) };
  const meetings = folderSetting(settings, 'meetingsFolder');
  if (filing.stray && subject.meeting && mayGo(settings, path, meetings)) {
    const alternatives = [best, ...others].filter((folder) => folder && folder !== meetings).slice(0, 2);
    const reason = 'It is a meeting, and not much like any one folder.';
    return { leftover: true, item: { ...blank, folder: meetings, alternatives, reason } };
  }
  if (guesses.length === 0 || guesses[0].score <= 0) {
    const reason = isPrivate(settings, path) ? 'It is like no private folder.' : 'It is like no folder.';
    return { leftover: true, item: { ...blank, reason } };
  }
  const stray = filing.stray || guesses[0] !== filing.folders[0];
  const tags = stray ? [] : learning.tagsIn(best);
  return {
    stray,
    leftover: stray || (!filing.sure && guesses[0].score < WEAK_SCORE),
    item: {
      ...blank,
      folder: best,
      alternatives: others.slice(0, 2),
      tags: note ? addableTags(note.text, tags) : tags,
      reason: reasonFor(stray ? [] : filer.wordsFor(subject, best), stray),
      // Markdown that only looks like a transcript may be a note.
      sure: isSure(filing) && !stray && !several && !(becomes && /\.md$/i.test(path)),
    },
  };
}

/** A folder for each set of leftovers that belong together, by their paths. */
export async function newFoldersFor(
  leftovers: Arrival[],
  learning: Learning,
  vault: VaultScan,
  { context: { settings }, guide, places }: { context: Context; guide?: Guide; places: Places },
  job: Job,
): Promise<Map<string, NewFolder>> {
  const subjects = leftovers.flatMap(({ subject }) => subject ?? []);
  const filed = Array.from(learning.notes.values(), (note) => groupableOf(note));
  const proposed = new Map<string, NewFolder>();
  let free: FreePaths | undefined;
  for (const { name, type, keywords, members } of await newSubjects(subjects, filed, job, guide)) {
    const root = type === 'meeting' ? places.meeting : places.reference;
    free ??= new FreePaths([], vault.folders);
    const folder = free.folder(joinPath(root, safeFolderName(name)));
    const words = keywords.length > 0 ? quotedSeries(keywords.slice(0, 3)) : 'its subject';
    const reason = `It shares ${words} with ${counted(members.length - 1, 'other note')} in the inbox.`;
    for (const { path } of members.map(({ note }) => subjects[note])) {
      if (mayGo(settings, path, folder)) proposed.set(path, { folder, reason });
    }
  }
  return proposed;
}
