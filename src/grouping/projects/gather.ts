import type { Mention } from '../../model/cluster';
import type { Project } from '../../model/guide';
import { groupBy } from '../../text/group-by';
import { measureFits } from '../groups/fit';
import { stretch, type Pace } from '../progress';
import type { Corpus } from '../likeness/corpus';
import { median, membersByLabel } from '../likeness/sparse';
import { NONE, SMALLEST_GROUP } from '../groups/subjects';
import { ownersOf } from './owners';

/**
 * What a note needs to join a project: `lead` times its likeness to any other group, `share` of the likeness that is
 * usual in the project, and `least` in any case. Lower bars draw in more notes that belong, and more that do not.
 */
const BARS = {
  inOwnedGroup: { lead: 0.4, share: 0.3, least: 0.07 },
  likely: { lead: 0.9, share: 0.4, least: 0.07 },
  naming: { lead: 0.9, share: 0.5, least: 0.07 },
  other: { lead: 1.1, share: 0.6, least: 0.12 },
};

/** The notes that join show more of what the project is about. Further rounds drift from it. */
const ROUNDS = 2;

/** Projects by the place of a note in the corpus. */
export type Claims = Map<number, Project>;

const claimOf = ({ notes }: Corpus, note: number): Mention | undefined =>
  notes[note].mentions?.find(({ strength }) => strength !== 'faint');

/** The project that a note is about, or else all that it names. */
function namedBy(corpus: Corpus, note: number): Project[] {
  const claim = claimOf(corpus, note);
  return (claim ? [claim] : (corpus.notes[note].mentions ?? [])).map(({ project }) => project);
}

interface Nearness {
  /** The one that claims it, or else the one that it is most like. */
  project: Project | undefined;
  clears: (bar: (typeof BARS)['other']) => boolean;
}

/** Each note's likeness to a project, against its likeness to the groups that the unclaimed notes are in. */
async function nearnessOf(corpus: Corpus, subjects: Int32Array, claims: Claims, pace: Pace): Promise<Nearness[]> {
  const projects = [...new Set(claims.values())];
  const labels = subjects.map((_, note) => projects.findIndex((project) => project === claims.get(note)));
  const fits = await measureFits(corpus, labels, stretch(pace, 0, 0.5));
  const rest = subjects.map((label, note) => (claims.has(note) ? NONE : label));
  const others = await measureFits(corpus, rest, stretch(pace, 0.5, 1));
  const usual = membersByLabel(labels).map((members) => median(members.map((note) => fits[note].own)));
  return fits.map(({ own, rival, rivalLikeness }, note) => {
    const [label, likeness] = claims.has(note) ? [labels[note], own] : [rival, rivalLikeness];
    const elsewhere = Math.max(others[note].own, others[note].rivalLikeness);
    return {
      project: projects[label],
      clears: ({ lead, share, least }) => likeness >= Math.max(lead * elsewhere, share * usual[label], least),
    };
  });
}

/**
 * The notes of each project: those that are about it, and those that are very like them. `subjects` are the groups
 * that there would be without projects. A note that is `settled` stays as it is, in a project or out of all.
 */
export async function gatherProjects(
  corpus: Corpus,
  subjects: Int32Array,
  settled: Map<number, Project | undefined>,
  pace: Pace,
): Promise<Claims> {
  const owners = await ownersOf(corpus, subjects, pace);
  const free = [...subjects.keys()].filter((note) => !settled.has(note));
  const claims: Claims = new Map();
  for (const [note, project] of settled) if (project) claims.set(note, project);
  /** Weaker signs start a project only where the stronger ones leave it with too few notes to compare others with. */
  const start = (projectOf: (note: number) => Project | undefined, enough = SMALLEST_GROUP): number[] => {
    const sizes = groupBy(claims.values(), (project) => project);
    return free.filter((note) => {
      const project = claims.has(note) ? undefined : projectOf(note);
      return project && (sizes.get(project)?.length ?? 0) < enough && claims.set(note, project);
    });
  };
  start((note) => (claimOf(corpus, note)?.strength === 'clear' ? claimOf(corpus, note)?.project : undefined), Infinity);
  const doubtful = start((note) => claimOf(corpus, note)?.project).filter((note) => claims.get(note) !== owners[note]);
  if (doubtful.length > 0) {
    const near = await nearnessOf(corpus, subjects, claims, stretch(pace, 0, 0.3));
    for (const note of doubtful) if (!near[note].clears(BARS.likely)) claims.delete(note);
  }
  start((note) => namedBy(corpus, note).find((project) => project === owners[note]));

  for (let round = 0; round < ROUNDS && claims.size > 0; round++) {
    const near = await nearnessOf(
      corpus,
      subjects,
      claims,
      stretch(pace, (round + 1) / (ROUNDS + 1), (round + 2) / (ROUNDS + 1)),
    );
    for (const note of free.filter((each) => !claims.has(each))) {
      const { project, clears } = near[note];
      if (!project) continue;
      const isNaming = namedBy(corpus, note).includes(project);
      const bar = project === owners[note] ? BARS.inOwnedGroup : isNaming ? BARS.naming : BARS.other;
      if (clears(bar)) claims.set(note, project);
    }
  }
  return claims;
}
