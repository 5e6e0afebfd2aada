import { defaultSettings } from '../../src/model/settings';
import { draftPlan, emptyPlan } from '../../src/plan/draft';

const cluster = (name, type, notes) => ({
  name,
  type,
  parents: [],
  keywords: [name.toLowerCase()],
  confidence: 0.8,
  rationale: 'They share words.',
  members: notes.map((note) => ({ note, confidence: note === 1 ? 0.3 : 0.9 })),
});

/** Harbour (p0001) has a and b, Postgres (p0002) has c and d, and e fits nowhere. */
export function examplePlan(titles = ['a', 'b', 'c', 'd', 'e'], names = ['Harbour', 'Postgres']) {
  const notes = titles.map((title, index) => ({ path: `${index}${title}.md`, hash: String(index).repeat(16), title }));
  const clusters = [cluster(names[0], 'project', [0, 1]), cluster(names[1], 'reference', [2, 3])];
  return draftPlan(emptyPlan('Heap', defaultSettings(), 0), notes, {
    clusters,
    unclassified: [4],
    smallCorpus: false,
    suggestions: [],
  });
}

/** Each note's folder, by its title. */
export const destinations = (plan) =>
  Object.fromEntries(
    plan.notes.map((note) => [note.title, plan.groups.find(({ id }) => id === note.group)?.folder ?? null]),
  );
