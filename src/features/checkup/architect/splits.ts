import type { Context } from '../../../model/context';
import type { Job } from '../../../model/job';
import { UNCLASSIFIED } from '../../../model/plan';
import { folderOf, nameOf, stemOf } from '../../../notes/paths';
import type { VaultScan, VaultText } from '../../../notes/vault-scan';
import { membersOf, needsLook } from '../../../plan/members';
import { dateIn } from '../../../text/dates';
import { counted, numberText } from '../../../text/wording';
import { proposeInPlace, studyVault } from '../../reorganise/propose';
import type { Recommendation } from './report';
import { inWords, quoted } from './wording';

/** Each try groups the folder's notes, so only the largest folders get one. */
const TRIED = 6;
/** The share of the moving notes that must have a sure place in a sure group. Less leaves the user a plan to repair. */
const SURE_SHARE = 0.75;
/** One part that takes more than this share is the same folder under a longer path. */
const LARGEST_PART = 0.7;

/** Recommends dividing the large folders whose proposed plan is a good one. */
export async function splitsOf(
  context: Context,
  large: string[],
  { notes, vault }: { notes: VaultText[]; vault: VaultScan },
  job: Job,
): Promise<Recommendation[]> {
  const found: Recommendation[] = [];
  for (const folder of large.slice(0, TRIED)) {
    const own = notes.filter(({ path }) => folderOf(path) === folder);
    // A series, such as minutes, is looked through by date and not by subject.
    if (folder !== '' && own.filter(({ path }) => dateIn(stemOf(path))).length > own.length / 2) continue;
    const studied = await studyVault(context, { kind: 'vault', path: folder, name: nameOf(folder) }, vault, job);
    const plan = await proposeInPlace(studied, 0, job);
    const members = membersOf({ ...plan, notes: plan.notes.filter(({ path }) => folderOf(path) === folder) });
    const parts = plan.groups
      .filter((group) => group.id !== UNCLASSIFIED && group.folder !== folder && members.get(group.id)?.length)
      .map((group) => ({ group, notes: members.get(group.id) ?? [] }))
      .sort((a, b) => b.notes.length - a.notes.length);
    const sure = parts.flatMap((part) => (needsLook(part.group) ? [] : part.notes.filter((note) => !needsLook(note))));
    const moving = parts.reduce((sum, part) => sum + part.notes.length, 0);
    if (moving < own.length / 2 || sure.length < moving * SURE_SHARE || parts[0].notes.length > moving * LARGEST_PART)
      continue;
    const names = parts.map((part) => `${quoted(part.group.label)} (${numberText(part.notes.length)})`);
    found.push({
      id: `split:${folder}`,
      kind: 'split',
      title: folder
        ? `Divide ${quoted(folder)} into ${parts.length} folders`
        : `Sort the notes at the top of the vault into ${parts.length} folders`,
      reason: `${moving < own.length ? `${numberText(moving)} of the` : 'The'} ${counted(own.length, 'note')} there fall into ${inWords(names)}.`,
      folder,
      moves: [],
    });
  }
  return found;
}
