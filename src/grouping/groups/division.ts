import { findCommunities } from './communities';
import { measureFits, shareOfTies, type Fit } from './fit';
import { stretch, type Pace } from '../progress';
import type { Corpus } from '../likeness/corpus';
import { membersByLabel, sumOf, type Row } from '../likeness/sparse';
import { Tally } from '../likeness/tally';
import { dropSmallGroups, NONE } from './subjects';
import { vectorsOf } from '../likeness/vectors';

/** From coarse to fine, so that the first division found is along the clearest line. */
const RESOLUTIONS = [0.3, 0.5, 0.7, 0.85, 1, 1.15];
/** Notes must be this many times more like their own part than like another, or the line between them is arbitrary. */
const LEAST_LEAD = 1.01;

export interface Division {
  /** Two or more, which together hold every member. */
  parts: number[][];
  /** How many times more like their own part the notes are than like the next. */
  lead: number;
  /** The share of the ties among the members that run from one part to another. */
  crossing: number;
}

const total = (fits: Fit[], field: 'own' | 'rivalLikeness'): number => fits.reduce((sum, fit) => sum + fit[field], 0);

/** The ties between the members, numbered by their place in the list. */
export function graphOf(graph: Row[], members: number[]): Row[] {
  const places = new Int32Array(graph.length).fill(NONE);
  members.forEach((note, place) => (places[note] = place));
  const tally = new Tally(members.length);
  return members.map((note) => {
    const { ids, values } = graph[note];
    for (let at = 0; at < ids.length; at++) if (places[ids[at]] !== NONE) tally.add(places[ids[at]], values[at]);
    return tally.take();
  });
}

function crossingOf(graph: Row[], labels: Int32Array): number {
  let [inside, all] = [0, 0];
  graph.forEach((ties, note) => {
    const weight = sumOf(ties);
    inside += weight * shareOfTies(ties, labels, labels[note]);
    all += weight;
  });
  return 1 - inside / all;
}

/** The coarsest division of some notes, or null if they have no parts at a resolution up to `finest`. */
export async function divide(
  corpus: Corpus,
  members: number[],
  pace: Pace,
  finest = Infinity,
): Promise<Division | null> {
  const graph = graphOf(corpus.graph, members);
  const vectors = vectorsOf(corpus.vectors, members);
  // A pair will do in a small group. In a large one, a crumb is no answer.
  const smallest = Math.max(Math.ceil(members.length / 20), members.length < 9 ? 2 : 3);
  for (const resolution of RESOLUTIONS.filter((each) => each <= finest)) {
    const labels = dropSmallGroups(await findCommunities(graph, resolution, stretch(pace, 0, 0.7)), smallest);
    if (membersByLabel(labels).length < 2) continue;
    const fits = await measureFits({ vectors, graph }, labels, stretch(pace, 0.7, 1));
    const placed = fits.filter((_, place) => labels[place] !== NONE);
    const lead = total(placed, 'own') / (total(placed, 'rivalLikeness') || 1e-6);
    if (lead < LEAST_LEAD) return null;
    const seats = labels.map((part, place) => (part === NONE ? Math.max(fits[place].rival, 0) : part));
    const parts = membersByLabel(seats).map((places) => places.map((place) => members[place]));
    return { parts, lead, crossing: crossingOf(graph, seats) };
  }
  return null;
}
