import { NONE } from '../../grouping/groups/subjects';
import { placeForAnything } from '../../grouping/outline/rest';
import { takenBy } from '../../grouping/outline/study';
import { groupableOf } from '../../grouping/vault-notes';
import type { InboxItem } from '../../model/inbox';
import type { Job } from '../../model/job';
import type { Wanted } from '../../model/outline';
import { LOW_CONFIDENCE } from '../../model/plan';
import type { Settings } from '../../model/settings';
import { isWithin } from '../../notes/paths';
import type { ChosenOutline } from '../../placing/chosen-outline';
import { impliedBy, wantedBy, type Surroundings } from '../../placing/wanted-folders';
import { folderSetting } from '../../plan/roots';
import type { Arrival } from './arrivals';
import type { Learning } from './learning';
import { mayGo, type Places } from './suggest';

/** With fewer notes than this in a folder, the classifier knows less of it than the outline does. */
const KNOWN_FROM = 3;

export interface OutlineHome {
  folder: string;
  reason: string;
  /** The classifier has learnt this folder from its notes. */
  known: boolean;
}

export interface OutlineHomes {
  /** By an item's path. */
  homes: Map<string, OutlineHome>;
  wanted: Wanted | null;
}

/** The folder of the saved outline, or else of the interview's kinds of note, that each item belongs in. */
export async function outlineHomes(
  arrivals: Arrival[],
  outline: ChosenOutline | null,
  learning: Learning,
  place: Pick<Surroundings, 'context' | 'vault' | 'guidance'>,
  job: Job,
): Promise<OutlineHomes> {
  const homes = new Map<string, OutlineHome>();
  const notes = arrivals.flatMap(({ subject }) => subject ?? []);
  const around = { ...place, notes, filed: Array.from(learning.notes.values(), (note) => groupableOf(note)) };
  // Nobody is there to be told of a mistake, so the lines that have none are used.
  const wanted = outline ? wantedBy(outline, around).wanted : await impliedBy(around);
  if (!wanted || wanted.folders.length === 0 || notes.length === 0) return { homes, wanted: null };
  const { labels, confidences } = await takenBy(wanted, notes, true, job);
  const { settings } = place.context;
  notes.forEach(({ path }, note) => {
    if (labels[note] === NONE) return;
    const { folder, label, teachers } = wanted.folders[labels[note]];
    const known = teachers.length >= KNOWN_FROM;
    if (isWithin(folder, settings.inboxFolder) || !mayGo(settings, path, folder)) return;
    if (folder === '' || (known && confidences[note] < LOW_CONFIDENCE)) return;
    const reason = outline ? `It suits “${label}” in your outline.` : `It looks like your “${label}”.`;
    homes.set(path, { folder, known, reason });
  });
  return { homes, wanted };
}

/** Null if the outline lets Seedbed propose no folders. */
export function placesForNewFolders(settings: Settings, wanted: Wanted | null): Places | null {
  if (!wanted || wanted.implied) {
    if (settings.withoutRootFolders) return { meeting: '', reference: '' };
    return {
      meeting: folderSetting(settings, 'meetingsFolder'),
      reference: folderSetting(settings, 'referencesFolder'),
    };
  }
  const reference = placeForAnything(wanted)?.folder;
  const meeting = wanted.folders.find(({ open, holds }) => open && holds === 'meeting')?.folder;
  return reference === undefined ? null : { reference, meeting: meeting ?? reference };
}

/** An outline alone makes nothing sure. It casts doubt on a folder that was, if the classifier knew nothing of its own. */
export function withOutline(item: InboxItem, { folder, reason, known }: OutlineHome): InboxItem {
  if (item.folder === folder || (item.sure && known)) return item;
  const alternatives = [item.folder ?? [], item.alternatives].flat().filter((each) => each !== folder);
  return { ...item, folder, reason, sure: false, tags: [], alternatives: alternatives.slice(0, 2) };
}
