import { readLedger } from '../../../changes/ledger';
import type { Change, ChangeSet } from '../../../model/change-set';
import type { Context } from '../../../model/context';
import type { Job } from '../../../model/job';
import type { Profile } from '../../../model/profile';
import type { Settings } from '../../../model/settings';
import { isWithin } from '../../../notes/paths';
import { generatedFrom } from '../../../notes/provenance';
import { tally } from '../../../text/wording';
import { ruleNotes, type Rules } from '../../checkup/rules';
import { explanationsOf } from '../../../placing/explanations';
import { VaultAfter, relink } from '../../../placing/relink';
import { UserEdits } from '../../../placing/user-edits';
import { callsFor } from './assistant';
import { claudeNote } from './claude-note';
import { instructionsNote, memoryNotes } from './personal-notes';
import { instructionsPath, memoryFolder } from './places';
import { reconcile, theirsIn } from './reconcile';
import { proposeRules, RULE_KINDS } from './rules';
import { SEAL } from '../../../notes/seal';
import { answersOf, deviceWish } from './settings';
import { skeletonNotes } from './skeleton';
import { loadLast, type LastSetUp } from './state';
import { SURFACES, type Surface, type Wanted } from './surfaces';
import { surveyFor, type SetupState } from './survey';
import { openTemplates } from './templates';

export interface SurfaceView {
  surface: Surface;
  /** The files that it would write or remove. */
  changes: { kind: Change['kind']; path: string }[];
  kept: string[];
  /** False where the answers ask for no such note. */
  wanted: boolean;
  /** Why some of its rules are left out. */
  remark?: string;
}

/** What the page shows and does of a set-up. */
export interface SetUpView {
  profile: Profile;
  suits: string;
  surfaces: SurfaceView[];
  /** Only those that change. */
  settings: Partial<Settings>;
  device: ReturnType<typeof deviceWish>;
  /** What was left out last time. */
  leftOut: Surface[];
}

export interface SetUp {
  view: SetUpView;
  changeSet: ChangeSet;
  /** To be saved once it is carried out. */
  record: LastSetUp;
}

const SEAL_MEANING =
  'A fingerprint of the note as it was written. Once you edit or move the note, no set-up replaces it.';

async function wantedNotes(
  survey: SetupState,
  proposed: Rules,
  isOn: (surface: Surface) => boolean,
): Promise<Wanted[]> {
  const { context, library } = survey;
  const fill = await openTemplates(context);
  const isTheirs = theirsIn(survey);
  const inForce = { ...proposed };
  const rules = RULE_KINDS.flatMap((surface) => {
    const [note] = ruleNotes(context, { [surface]: proposed[surface] });
    if (!isOn(surface) || isTheirs(note.path)) Object.assign(inForce, { [surface]: library.rules[surface] });
    return proposed[surface].length > 0 ? { ...note, surface, why: 'Rules for the check-up. You can edit them.' } : [];
  });
  const willHave = (surface: Surface, place: string): boolean =>
    (isOn(surface) && callsFor(survey, surface)) ||
    [...library.vault.files.keys()].some((path) => isWithin(path, place));
  const has = {
    instructions: willHave('instructions', instructionsPath(context.settings)),
    memory: willHave('memory', memoryFolder(context.settings)),
  };
  const notes: Wanted[] = [
    ...skeletonNotes(survey, inForce, fill),
    instructionsNote(survey, fill, has.memory),
    ...memoryNotes(survey, fill, isOn('skeleton')),
    ...claudeNote(survey, inForce, fill, has),
    ...rules,
  ];
  return notes.filter(({ surface }) => callsFor(survey, surface));
}

function changedSettings(before: Settings, after: Settings): Partial<Settings> {
  return Object.fromEntries(
    Object.entries(after).filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(before[key])),
  );
}

function changeSetOf(changes: Change[], kept: string[], hasSkeleton: boolean): ChangeSet {
  const count = (kind: Change['kind']): number => changes.filter((change) => change.kind === kind).length;
  const terms = hasSkeleton ? [...Object.keys(generatedFrom('')), '#project/…', 'audience'] : [];
  return {
    surface: 'interview',
    title: 'Set up the vault',
    changes,
    counts: [
      tally(count('create'), 'New note'),
      tally(count('edit'), 'Note updated', 'Notes updated'),
      tally(count('remove'), 'Note removed', 'Notes removed'),
    ].filter((each) => each.count > 0),
    explanations: [{ term: SEAL, meaning: SEAL_MEANING }, ...explanationsOf(new Set(terms))],
    warnings:
      kept.length > 0
        ? [`Kept, because you wrote or edited ${kept.length > 1 ? 'them' : 'it'}: ${kept.join(', ')}.`]
        : [],
  };
}

/** Everything that a profile does to the vault and the settings. It changes neither. */
export async function planSetUp(context: Context, given: Profile, leftOut: Surface[], job: Job): Promise<SetUp> {
  const isOn = (surface: Surface): boolean => !leftOut.includes(surface);
  const last = await loadLast(context);
  const ledger = await readLedger(context);
  const survey = await surveyFor(context, given, last.applied, job);
  const { profile, archetype, library } = survey;
  const { rules, dropped } = await proposeRules(survey, job);
  const wanted = await wantedNotes(survey, rules, isOn);
  const all = await reconcile(survey, wanted, ledger, last.paths);

  const own = all.changes.filter(({ surface }) => isOn(surface));
  const added = own.filter(({ kind }) => kind === 'create').map(({ path }) => path);
  // A new note can have the name of one of the user's, whose links must go on reaching that one.
  const relinked = await relink(
    new VaultAfter(library.vault, new Map(), added, context.settings.inboxFolder),
    new UserEdits(ledger),
    job,
  );
  const changes = [...own, ...relinked.filter(({ path }) => !own.some((change) => change.path === path))];
  const kept = all.kept.filter(({ surface }) => isOn(surface)).map(({ path }) => path);

  const remarks: Partial<Record<Surface, string>> = dropped;
  const surfaces = SURFACES.map((surface) => ({
    surface,
    changes: all.changes.filter((each) => each.surface === surface).map(({ kind, path }) => ({ kind, path })),
    kept: all.kept.filter((each) => each.surface === surface).map(({ path }) => path),
    wanted: wanted.some((each) => each.surface === surface),
    remark: remarks[surface],
  }));
  return {
    view: {
      ...{ profile, surfaces, suits: archetype.suits },
      settings: changedSettings(context.settings, survey.context.settings),
      device: deviceWish(profile, last.applied),
      leftOut: SURFACES.filter((surface) => last.leftOut.includes(surface)),
    },
    changeSet: changeSetOf(
      changes,
      kept,
      own.some(({ surface }) => surface === 'skeleton'),
    ),
    record: { ...last, leftOut, applied: answersOf(profile), paths: wanted.map(({ path }) => path) },
  };
}
