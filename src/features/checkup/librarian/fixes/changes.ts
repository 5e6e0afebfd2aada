import { readLedger } from '../../../../changes/ledger';
import type { Change, ChangeSet } from '../../../../model/change-set';
import type { Context } from '../../../../model/context';
import type { Job } from '../../../../model/job';
import { leftAloneIn } from '../../../../notes/left-alone';
import { nameOf, stemOf } from '../../../../notes/paths';
import { isFromNewerVersion } from '../../../../notes/provenance';
import { scanVault, type VaultText } from '../../../../notes/vault-scan';
import { hashOf } from '../../../../text/bytes';
import { counted, tally } from '../../../../text/wording';
import { moveNews } from '../../../../placing/move-warnings';
import { linkFollower, VaultAfter } from '../../../../placing/relink';
import { UserEdits } from '../../../../placing/user-edits';
import type { Finding, Fix } from '../finding';
import { forgetFixes, storedFixes } from '../state';
import { PendingFixes } from './draft';
import { merged } from './merge';

const COUNTS: [Fix['kind'], string, string][] = [
  ['link', 'Link fixed', 'Links fixed'],
  ['property', 'Property added', 'Properties added'],
  ['move', 'Note moved', 'Notes moved'],
  ['merge', 'Note merged', 'Notes merged'],
];

async function changesOf(draft: PendingFixes, after: VaultAfter, edits: UserEdits, job: Job): Promise<Change[]> {
  const { texts } = draft.vault;
  const followed = (note: VaultText): string => linkFollower(after)(note, draft.textOf(note));
  const changes: Change[] = [];
  for (const [from, path] of draft.moves)
    changes.push({ kind: 'move', from, path, why: 'It reads like the notes here.' });
  const removals: Change[] = [];
  let done = 0;
  for (const note of texts.values()) {
    await job.report('preparing', done++, texts.size);
    if (draft.merges.has(note.path)) continue;
    const whys = [...(draft.edited.get(note.path)?.whys ?? [])];
    let text = followed(note);
    let { modified } = note;
    for (const [path, into] of draft.merges) {
      const gone = into === note.path && texts.get(path);
      if (!gone) continue;
      text = merged(text, followed(gone));
      modified = Math.max(modified, gone.modified);
      whys.push(`It takes in “${stemOf(path)}”.`);
      removals.push({ kind: 'remove', path, hash: await hashOf(gone.text), why: `Its lines are now in ${into}.` });
    }
    if (text === note.text) continue;
    changes.push({
      kind: 'edit',
      path: after.pathOf(note.path),
      before: note.text,
      after: text,
      why: whys.join(' ') || 'Its links go on reaching the same notes.',
      // Tidying is not work on a note. A new time would wake a quiet project, and put its dependants behind.
      times: { created: note.created, modified },
      // An accepted fix counts as the user's edit, so that no import undoes it.
      origin: whys.length === 0 ? await edits.originOf(note) : undefined,
    });
  }
  return [...changes, ...(after.bookmarks ? [after.bookmarks] : []), ...removals];
}

/** One change set for these fixes, from the notes as they are now. Those that no longer fit stop waiting. */
export async function fixChanges(context: Context, ids: string[], job: Job): Promise<ChangeSet> {
  const findings = await storedFixes(context, ids);
  const vault = await scanVault(context.vault, job, 'reading');
  const whyAlone = await leftAloneIn(context);
  const draft = new PendingFixes(vault, context.settings);
  const taken: Fix['kind'][] = [];
  const outdated: Finding[] = [];
  for (const finding of findings) {
    await job.report('preparing', 0, 0);
    const { path, fix } = finding;
    const note = vault.texts.get(path);
    const places = [path, ...finding.related, ...(fix?.kind === 'move' ? [`${fix.folder}/${nameOf(path)}`] : [])];
    const isBarred = places.some((place) => ['excluded', 'template'].includes(whyAlone(place) ?? ''));
    const isOpen = note && !isBarred && !isFromNewerVersion(note.frontmatter.properties);
    if (fix && isOpen && draft.take(note, fix)) taken.push(fix.kind);
    else outdated.push(finding);
  }
  const after = await VaultAfter.of(context, vault, new Map([...draft.moves, ...draft.merges]), []);
  const changes = await changesOf(draft, after, new UserEdits(await readLedger(context)), job);
  await forgetFixes(
    context,
    outdated.map(({ id }) => id),
  );

  const left = new Set(ids).size - taken.length;
  const example = outdated.length > 0 ? `, such as the one for ${outdated[0].path}` : '';
  return {
    surface: 'checkup',
    title: `Made ${counted(taken.length, 'check-up fix', 'check-up fixes')}`,
    changes,
    counts: COUNTS.map(([kind, ...words]) => tally(taken.filter((each) => each === kind).length, ...words)).filter(
      ({ count }) => count > 0,
    ),
    explanations: [],
    warnings: [
      ...(left > 0
        ? [`The vault has changed since the check-up, so ${counted(left, 'fix is', 'fixes are')} left out${example}.`]
        : []),
      ...moveNews(after).warnings,
    ],
  };
}
