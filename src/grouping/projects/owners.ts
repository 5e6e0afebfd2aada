import type { Mention } from '../../model/cluster';
import type { Project } from '../../model/guide';
import { divide } from '../groups/division';
import { stretch, type Pace } from '../progress';
import type { Corpus } from '../likeness/corpus';
import { membersByLabel } from '../likeness/sparse';

/** What a note's vote for a project counts for. A note that is clearly about one also gives those it links to a faint vote. */
const VOTES: Record<Mention['strength'], number> = { clear: 1, likely: 1, faint: 0.5 };
/**
 * Notes on one subject are a project's when their votes come to `least`, to `share` for each note, and to `lift`
 * times the share elsewhere. Beside a subject that names it far more, by `ofBest`, they only talk about the project.
 */
const OWNED = { least: 1.5, share: 0.2, lift: 4, ofBest: 0.5 };
/** A group may hold two subjects, so one of this size is divided, and its parts again. */
const DIVIDED = { size: 12, times: 2 };

type Votes = Map<Project, number>;

function votesOf({ notes }: Corpus): Votes[] {
  const votes = notes.map(({ mentions = [] }): Votes => {
    const counted = mentions.filter((_, at) => at === 0 || mentions[0].strength === 'faint');
    return new Map(counted.map(({ project, strength }) => [project, VOTES[strength]]));
  });
  for (const { mentions, links } of notes) {
    if (mentions?.[0]?.strength !== 'clear') continue;
    for (const target of links) if (votes[target].size === 0) votes[target].set(mentions[0].project, VOTES.faint);
  }
  return votes;
}

function sumOf(votes: Votes[]): Votes {
  const sums: Votes = new Map();
  for (const own of votes) for (const [project, vote] of own) sums.set(project, (sums.get(project) ?? 0) + vote);
  return sums;
}

/** For each note, the project that the notes on its subject are about, if any. */
export async function ownersOf(corpus: Corpus, subjects: Int32Array, pace: Pace): Promise<(Project | undefined)[]> {
  const votes = votesOf(corpus);
  const sumIn = (members: number[]): Votes => sumOf(members.map((note) => votes[note]));
  const groups = membersByLabel(subjects);
  const parts: { members: number[]; project: Project; share: number }[] = [];
  const whole = sumOf(votes);

  const visit = async (members: number[], depth: number, step: Pace): Promise<void> => {
    const [project, sum = 0] = [...sumIn(members)].sort((a, b) => b[1] - a[1]).at(0) ?? [];
    if (!project || sum < OWNED.least) return;
    const division = depth < DIVIDED.times && members.length >= DIVIDED.size && (await divide(corpus, members, step));
    if (!division) parts.push({ members, project, share: sum / members.length });
    else for (const part of division.parts) await visit(part, depth + 1, step);
  };
  for (const [at, members] of groups.entries())
    await visit(members, 0, stretch(pace, at / groups.length, (at + 1) / groups.length));

  const owners = new Array<Project | undefined>(subjects.length).fill(undefined);
  for (const [project, total] of whole) {
    const own = parts.filter((part) => part.project === project);
    const best = Math.max(...own.map(({ share }) => share));
    const members = own.flatMap((part) =>
      part.share >= Math.max(OWNED.share, OWNED.ofBest * best) ? part.members : [],
    );
    const inside = sumIn(members).get(project) ?? 0;
    const elsewhere = (total - inside) / (subjects.length - members.length || 1);
    if (inside >= OWNED.lift * elsewhere * members.length) for (const note of members) owners[note] = project;
  }
  return owners;
}
