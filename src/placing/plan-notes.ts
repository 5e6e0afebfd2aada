import { buildCorpus, type Corpus } from '../grouping/likeness/corpus';
import { paceOf } from '../grouping/progress';
import type { Groupable } from '../model/cluster';
import type { Job } from '../model/job';

/** The notes of a plan, as grouping sees them and as the user reads them. */
export interface PlanNotes {
  /** As the plan has them. `notes` and `texts` follow this order. */
  paths: string[];
  notes: Groupable[];
  /** Markdown, with any frontmatter. */
  texts: string[];
  /** Of just these notes, where the study has one to spare. */
  corpus?: Corpus;
}

export const corpusOf = async ({ corpus, notes }: PlanNotes, job: Job): Promise<Corpus> =>
  corpus ?? buildCorpus(notes, paceOf(job));
