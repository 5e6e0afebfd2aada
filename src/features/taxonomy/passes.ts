import type { Plan } from '../../model/plan';
import { corpusOf } from '../../placing/plan-notes';
import type { Meter } from '../../services/meter';
import { counted } from '../../text/wording';
import type { Asking } from './asking';
import { design } from './designing';
import { fileTheRest } from './engine';
import { fileWithModel } from './filing';
import type { Material } from './material';
import { mend } from './mending';
import { planBy } from './result';
import { Tree } from './tree';
import { viewOf } from './view';
import { Unused, type Work } from './work';

/** Filing leaves this share of what it may spend, for mending and for project notes. */
export const KEPT_BACK = 0.2;

export interface Passed {
  plan: Plan;
  /** How many passes the model answered. Zero for the offline plan. */
  passes: number;
  /** How many notes it filed. */
  placed: number;
}

function whyNone({ tree, filed, unused }: Work): string {
  if (tree.folders.length === 0) return 'The model gave no folder that could be used.';
  return filed.size + unused.sentences.length > 0
    ? 'The model put no note in a folder.'
    : 'Your cap left no room for the model to file the notes.';
}

/** Has a model design the folders, file the notes and mend the result. Where it files none, the offline plan stands. */
export async function runPasses(offline: Plan, material: Material, asking: Asking, meter: Meter): Promise<Passed> {
  const view = await viewOf(offline, material);
  if (view.notes.length === 0) return { plan: offline, passes: 0, placed: 0 };
  const all = await material.all(asking.job);
  const corpus = await corpusOf(all, asking.job);
  const places = new Map(corpus.given.map((index, place) => [all.paths[index], place]));
  const tree = new Tree(offline, view, material);
  const work: Work = { offline, view, tree, filed: new Map(), unused: new Unused(), asking, corpus, places };
  const left = (): number => (asking.model.isFree ? Infinity : meter.cap - meter.spent);
  const answers = new Set([0]);

  await asking.job.report('asking', 0, 0);
  const designed = !tree.isOpen || (await design(work, left()));
  answers.add(asking.answered);
  if (designed && tree.folders.length > 0) await fileWithModel(work, (1 - KEPT_BACK) * left());
  answers.add(asking.answered);
  if (![...work.filed.values()].some(Boolean)) {
    const why = asking.failures.size > 0 ? [...asking.failures] : [whyNone(work)];
    const warnings = [...offline.warnings, ['This is the offline plan.', ...why].join(' '), ...work.unused.sentences];
    return { plan: { ...offline, warnings }, passes: 0, placed: 0 };
  }

  await mend(work, await fileTheRest(work), left());
  answers.add(asking.answered);
  const plan = planBy(work, await fileTheRest(work));
  const rest = view.free.length - work.filed.size;
  const warnings = [
    ...offline.warnings.filter((warning) => !warning.includes('too few to sort')),
    ...(asking.failures.size > 0 ? [['The model did only part of the work.', ...asking.failures].join(' ')] : []),
    ...(rest > 0 ? [`Seedbed filed ${counted(rest, 'note')} itself, by the model’s examples.`] : []),
    ...work.unused.sentences,
  ];
  return {
    plan: { ...plan, warnings },
    passes: answers.size - 1,
    placed: [...work.filed.values()].filter(Boolean).length,
  };
}
