import type { Job } from '../model/job';
import { embeddingText, type Embedder } from '../services/embeddings/open-embedder';
import { packed } from '../services/embeddings/piece';
import type { Indexed } from './indexed';
import { sendable } from './passages';
import type { RankedPassage } from './rank';
import type { SourceIndex } from './source-index';

/** Sources are embedded and saved in runs of about this many passages, so that a failure loses few. */
const RUN = 2000;

const spaceOf = ({ service, model }: Embedder): string => `${service.address} ${model}`;

export const lacksVectors = (source: Indexed, embedder: Embedder): boolean =>
  source.lengths.length > 0 && source.space !== spaceOf(embedder);

/** What is sent of a source: each passage, under its title and headings. */
export async function textsToEmbed(index: SourceIndex, source: Indexed): Promise<string[]> {
  const open = await index.open(source);
  // A note that has just been edited waits for the next update.
  if (open?.passages.length !== source.lengths.length) return [];
  return open.passages.map((passage) =>
    embeddingText([source.title, ...passage.headings].join(' > '), sendable(open.seen, passage)),
  );
}

/** Gives these sources their vectors. The caller leaves out what may not be sent. */
export async function embedSources(
  index: SourceIndex,
  sources: Indexed[],
  embedder: Embedder,
  job: Job,
): Promise<void> {
  const total = sources.reduce((sum, { lengths }) => sum + lengths.length, 0);
  for (let next = 0, done = 0; next < sources.length;) {
    const run: { source: Indexed; start: number; end: number }[] = [];
    const texts: string[] = [];
    while (next < sources.length && texts.length < RUN) {
      const [source, start] = [sources[next++], texts.length];
      run.push({ source, start, end: texts.push(...(await textsToEmbed(index, source))) });
    }
    const ofAll: Job = { ...job, report: (stage, within) => job.report(stage, done + within, total) };
    const vectors = await embedder.embed(texts, ofAll);
    for (const { source, start, end } of run.filter((each) => each.end > each.start)) {
      source.vectors = new Int8Array((end - start) * vectors[start].length);
      vectors.slice(start, end).forEach((vector, at) => source.vectors.set(packed([...vector]), at * vector.length));
      source.space = spaceOf(embedder);
    }
    await index.save(
      run.map(({ source }) => source),
      job,
    );
    done += texts.length;
  }
}

/**
 * The passages nearest in meaning to a question. Models differ in how alike they find unrelated texts, so the score is
 * the share of the way from the median passage to a perfect match.
 */
export async function nearest(
  sources: Indexed[],
  question: string,
  embedder: Embedder,
  most: number,
  job: Job,
): Promise<RankedPassage<Indexed>[]> {
  const embedded = sources.filter((source) => source.space === spaceOf(embedder));
  if (embedded.length === 0) return [];
  const [asked] = await embedder.embed([question], job, 'query');
  const all: RankedPassage<Indexed>[] = [];
  for (const source of embedded) {
    const { vectors, lengths } = source;
    // A server can put another model behind an old name.
    if (vectors.length !== lengths.length * asked.length) source.space = '';
    for (let passage = 0, at = 0; source.space && passage < lengths.length; passage++) {
      let [product, squares] = [0, 0];
      for (let place = 0; place < asked.length; place++, at++) {
        product += asked[place] * vectors[at];
        squares += vectors[at] * vectors[at];
      }
      all.push({ source, passage, score: product / Math.sqrt(squares || 1) });
    }
  }
  const scores = Float32Array.from(all, ({ score }) => score).sort();
  const [median, least] = [scores[(scores.length - 1) >> 1], scores[Math.max(scores.length - most, 0)]];
  return all
    .filter(({ score }) => Math.fround(score) >= least)
    .map((candidate) => ({ ...candidate, score: (candidate.score - median) / (1 - median || 1) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, most);
}
