import { paceOf } from '../../../grouping/progress';
import { buildCorpus } from '../../../grouping/likeness/corpus';
import { groupableOf } from '../../../grouping/vault-notes';
import type { Context } from '../../../model/context';
import type { Job } from '../../../model/job';
import { leftAloneIn } from '../../../notes/left-alone';
import { extensionOf, isWithin } from '../../../notes/paths';
import { scanVault } from '../../../notes/vault-scan';
import { readRules } from '../rules';
import { overlapsOf } from './overlaps';
import { flatteningsOf, Layout, mergesOf } from './regroupings';
import type { ArchitectReport } from './report';
import { measureShape } from './shape';
import { splitsOf } from './splits';
import { measureTags } from './tags';
import { coverageOf } from './topics';

/** Of each kind. More would be a chore, and the next check-up brings the rest. */
const MOST_RECOMMENDED = 2;

/** Measures the vault's shape and says what would improve it. It writes nothing. */
export async function runArchitect(context: Context, job: Job): Promise<ArchitectReport> {
  const vault = await scanVault(context.vault, job, 'reading');
  const whyAlone = await leftAloneIn(context);
  const all = [...vault.texts.values()].filter(({ path }) => extensionOf(path) === 'md');
  const notes = all.filter(({ path }) => !whyAlone(path));
  const sources = all.filter(({ path }) => [null, 'daily'].includes(whyAlone(path)));
  const shape = await measureShape(notes, sources, vault, job);
  const tags = await measureTags(notes, job);
  const corpus = await buildCorpus(
    notes.map((note) => groupableOf(note)),
    paceOf(job),
  );
  const overlaps = overlapsOf(shape.folders, corpus);
  const layout = new Layout(context.settings, notes, vault);
  // The inbox is meant to be a heap, and has a command of its own.
  const crowded = shape.large.filter((folder) => !isWithin(folder, context.settings.inboxFolder));
  // Each try would otherwise send the progress back to its start.
  const trying: Job = { ...job, report: () => job.report('grouping', 1, 1) };
  const kinds = [
    mergesOf(overlaps, layout),
    await splitsOf(context, crowded, { notes, vault }, trying),
    flatteningsOf(layout),
  ];
  return {
    ...shape,
    leftAlone: all.length - notes.length,
    overlapping: overlaps.map(({ pair: [a, b] }) => [a.path, b.path]),
    tags,
    topics: coverageOf(readRules(context, vault).architectTopics, corpus.notes, corpus.terms),
    recommendations: kinds.flatMap((kind) => kind.slice(0, MOST_RECOMMENDED)),
  };
}
