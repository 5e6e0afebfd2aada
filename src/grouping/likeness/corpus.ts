import type { Groupable } from '../../model/cluster';
import { compareText } from '../../text/wording';
import type { PhraseFilter } from '../naming/known-names';
import { withMeaning } from '../embeddings/meaning-graph';
import { findTopics } from '../topics/topics';
import { findKeywords } from './keywords';
import { neighbourGraph } from './neighbours';
import { stretch, type Pace } from '../progress';
import type { Row } from './sparse';
import { countTerms, type Terms } from './terms';
import { weighTerms, type Hints, type Vectors } from './vectors';

/** What is learnt about the notes once. Any number of groupings can be cut from it cheaply. */
export interface Corpus extends Hints {
  /** In order of path, so that nothing depends on the order they came in. Every other field follows this order. */
  notes: Groupable[];
  /** The index that each note had in the input. */
  given: number[];
  terms: Terms;
  vectors: Vectors;
  graph: Row[];
  /** Takes out the phrases that must not name a group. */
  usable?: PhraseFilter;
}

export async function buildCorpus(input: Groupable[], pace: Pace): Promise<Corpus> {
  const given = [...input.keys()].sort((a, b) => compareText(input[a].path, input[b].path));
  const places = new Int32Array(input.length);
  given.forEach((index, place) => (places[index] = place));
  const notes = given.map((index) => {
    const targets = new Set(input[index].links.filter((target) => target !== index && target in input));
    return { ...input[index], links: [...targets].map((target) => places[target]).sort((a, b) => a - b) };
  });
  const wordsEnd = notes.some(({ embedding }) => embedding) ? 0.5 : 1;
  const byWords = stretch(pace, 0, wordsEnd);
  const terms = await countTerms(notes, stretch(byWords, 0, 0.3));
  const hints = {
    keywords: await findKeywords(notes, terms, stretch(byWords, 0.3, 0.45)),
    topics: await findTopics(terms, stretch(byWords, 0.45, 0.5)),
  };
  const vectors = await weighTerms(terms, stretch(byWords, 0.5, 0.6), hints);
  const graph = await neighbourGraph(
    vectors,
    notes.map((note) => note.links),
    stretch(byWords, 0.6, 1),
  );
  const mixed = await withMeaning(notes, graph, stretch(pace, wordsEnd, 1));
  return {
    ...hints,
    notes,
    given,
    terms,
    vectors: { ...vectors, meaning: mixed?.meaning },
    graph: mixed?.graph ?? graph,
  };
}

/** The notes in the order of the input. Their links still count through the corpus. */
export function inGivenOrder({ notes, given }: Corpus): Groupable[] {
  const ordered: Groupable[] = [];
  given.forEach((index, place) => (ordered[index] = notes[place]));
  return ordered;
}
