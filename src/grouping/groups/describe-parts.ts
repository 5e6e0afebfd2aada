import type { Cluster } from '../../model/cluster';
import { describeGroups } from './describe';
import { graphOf } from './division';
import type { Pace } from '../progress';
import type { Corpus } from '../likeness/corpus';
import { sampleOf } from '../likeness/sparse';
import { NONE } from './subjects';
import { vectorsOf } from '../likeness/vectors';

/** This many other notes are enough to show which phrases are common to the whole corpus, and so name no part. */
const OTHERS = 100;

/** Names the parts of one group. The names depend on the parts alone, so a suggestion and its split agree. */
export function describeParts(corpus: Corpus, parts: number[][], pace: Pace): Promise<Cluster[]> {
  const labels = new Int32Array(corpus.notes.length).fill(NONE);
  parts.forEach((part, label) => part.forEach((note) => (labels[note] = label)));
  const others = [...labels.keys()].filter((note) => labels[note] === NONE);
  const kept = [...parts.flat(), ...sampleOf(others, OTHERS)];
  const pick = <Item>(items: Item[]): Item[] => kept.map((note) => items[note]);
  const excerpt: Corpus = {
    notes: pick(corpus.notes).map((note) => ({ ...note, links: [] })),
    given: pick(corpus.given),
    terms: { ...corpus.terms, counts: pick(corpus.terms.counts) },
    vectors: vectorsOf(corpus.vectors, kept),
    graph: graphOf(corpus.graph, kept),
    usable: corpus.usable,
  };
  return describeGroups(
    excerpt,
    Int32Array.from(kept, (note) => labels[note]),
    [],
    pace,
  );
}
