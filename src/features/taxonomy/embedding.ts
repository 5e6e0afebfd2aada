import type { Job } from '../../model/job';
import type { Plan } from '../../model/plan';
import { embeddingText, openEmbedder } from '../../services/embeddings/open-embedder';
import { Meter } from '../../services/meter';
import type { Embeddings, Material } from './material';
import { sendableIn } from './view';

/** What is sent for each note that is being grouped, by its path. */
export function textsToEmbed(plan: Plan, material: Material): Map<string, string> {
  const loose = new Set(material.loose);
  const staying = plan.inPlace ? plan.notes.filter(({ group }) => group === null) : [];
  const paths = [...sendableIn(plan, material), ...staying].map(({ path }) => path).filter((path) => loose.has(path));
  return new Map(
    paths.flatMap((path): [string, string][] => {
      const note = material.notes.get(path);
      return note ? [[path, embeddingText(note.title, note.text)]] : [];
    }),
  );
}

export const byNote = (texts: Map<string, string>, vectors: Float32Array[]): Embeddings =>
  new Map([...texts.keys()].map((path, at) => [path, vectors[at]]));

/** The embeddings of a plan that is taken up again, if the cache has them all. It sends nothing. */
export async function keptEmbeddings(plan: Plan, material: Material, job: Job): Promise<Embeddings | undefined> {
  const embedder = await openEmbedder(material.context, new Meter(0));
  const texts = textsToEmbed(plan, material);
  if (!embedder || (await embedder.estimate([...texts.values()])).texts > 0) return undefined;
  return byNote(texts, await embedder.embed([...texts.values()], job));
}
