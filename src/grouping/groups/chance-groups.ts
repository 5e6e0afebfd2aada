import type { Clustering, Groupable } from '../../model/cluster';
import type { Job } from '../../model/job';
import { mapPaced, paceOf } from '../progress';
import type { Row } from '../likeness/sparse';
import { SMALLEST_GROUP } from './subjects';
import { countTerms } from '../likeness/terms';
import { weighTerms } from '../likeness/vectors';

/** A few notes belong together when each is this much like two others. */
export const KIN_LIKENESS = 0.08;
/** So many of the vault's notes show which words are common there. More would only cost time. */
const SAMPLE = 150;
/** A note must be more like its kin than it is like this share of the vault. */
const BEYOND = 0.95;
/** In a large group, so many members are enough to find kin among. */
const COMPARED = 60;

const spread = <Item>(items: Item[], count: number): Item[] =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)]);

/**
 * Among a few leftovers an everyday word looks rare, and strays that share it look alike. This tests each group again
 * with rarity as the vault has it, and breaks up those whose notes are no more like each other than like any note.
 */
export async function withoutChanceGroups(
  clustering: Clustering,
  notes: Groupable[],
  filed: Groupable[],
  job: Job,
): Promise<Clustering> {
  const grouped = clustering.clusters.flatMap(({ members }) => members.map(({ note }) => note));
  // Notes that outnumber the vault are their own measure, and embeddings find kin that share no words.
  const outnumber = grouped.length + clustering.unclassified.length > filed.length;
  if (grouped.length === 0 || outnumber || grouped.some((note) => notes[note].embedding)) return clustering;
  const pace = paceOf(job);
  const terms = await countTerms([...grouped.map((note) => notes[note]), ...spread(filed, SAMPLE)], pace);
  const { rows, width } = await weighTerms(terms, pace);
  const rowOf = new Map(grouped.map((note, at) => [note, rows[at]]));
  const background = rows.slice(grouped.length);

  const dense = new Float32Array(width);
  const likenesses = (others: Row[]): number[] =>
    others
      .map(({ ids, values }) => values.reduce((sum, value, at) => sum + value * dense[ids[at]], 0))
      .sort((a, b) => b - a);
  const hasKin = (row: Row, group: Row[]): boolean => {
    row.ids.forEach((id, at) => (dense[id] = row.values[at]));
    const chance = likenesses(background)[Math.floor((1 - BEYOND) * background.length)];
    const second = likenesses(group.filter((other) => other !== row)).at(1) ?? 0;
    for (const id of row.ids) dense[id] = 0;
    return second >= Math.max(KIN_LIKENESS, chance);
  };
  const real = await mapPaced(clustering.clusters, pace, ({ members, project }) => {
    if (project) return true;
    const group = spread(members, COMPARED).flatMap(({ note }) => rowOf.get(note) ?? []);
    return group.filter((row) => hasKin(row, group)).length >= Math.max(SMALLEST_GROUP, group.length / 2);
  });
  if (real.every(Boolean)) return clustering;
  const broken = clustering.clusters.filter((_, at) => !real[at]).flatMap(({ members }) => members);
  return {
    ...clustering,
    clusters: clustering.clusters.filter((_, at) => real[at]),
    unclassified: [...clustering.unclassified, ...broken.map(({ note }) => note)],
    // They give clusters by index.
    suggestions: [],
  };
}
