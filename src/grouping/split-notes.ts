import type { Cluster, Groupable } from '../model/cluster';
import type { Job } from '../model/job';
import { findCommunities } from './communities';
import { describeGroups } from './describe';
import { measureFits, type Fit } from './fit';
import { paceOf, stretch } from './pace';
import { studyPile } from './pile';
import { membersByLabel } from './sparse';
import { dropSmallGroups, NONE } from './subjects';

/** From coarse to fine, so that the first split found is along the clearest line. */
const RESOLUTIONS = [0.3, 0.5, 0.7, 0.85, 1, 1.15];

/** Notes must be this many times more like their own part than like another, or the line between them is arbitrary. */
const LEAST_LEAD = 1.01;

const total = (fits: Fit[], field: 'own' | 'rivalLikeness'): number => fits.reduce((sum, fit) => sum + fit[field], 0);

/** Two or a few parts that together hold every note, or none if the notes have no parts. */
export async function splitNotes(notes: Groupable[], job: Job): Promise<Cluster[]> {
  const pace = paceOf(job);
  const pile = await studyPile(notes, stretch(pace, 0, 0.6));
  // The user asked for parts, so a pair will do in a small group. In a large one, a crumb is no answer.
  const smallest = Math.max(Math.ceil(notes.length / 20), notes.length < 9 ? 2 : 3);
  for (const [step, resolution] of RESOLUTIONS.entries()) {
    const from = 0.6 + (0.2 * step) / RESOLUTIONS.length;
    const communities = await findCommunities(
      pile.graph,
      resolution,
      stretch(pace, from, from + 0.2 / RESOLUTIONS.length),
    );
    const parts = dropSmallGroups(communities, smallest);
    if (membersByLabel(parts).length < 2) continue;
    const fits = await measureFits(pile, parts, stretch(pace, 0.8, 0.85));
    const placed = fits.filter((_, note) => parts[note] !== NONE);
    if (total(placed, 'own') < LEAST_LEAD * total(placed, 'rivalLikeness')) return [];
    const labels = parts.map((part, note) => (part === NONE ? Math.max(fits[note].rival, 0) : part));
    return describeGroups(pile, labels, [], stretch(pace, 0.85, 1));
  }
  return [];
}
