import { join } from 'node:path';
import type { SeedOptions } from '../features/seed/pending';
import { savePlanFile } from '../features/seed/plan-note';
import type { Planning, Prepared } from '../features/seed/planning';
import { recordDecline } from '../features/seed/seeding';
import type { Kept } from '../model/batch';
import type { Context } from '../model/context';
import type { Plan } from '../model/plan';
import { isProblem, Problem } from '../model/problem';
import { inRunOf, isByModel } from '../plan/assistance';
import { importPlanOf } from '../plan/import-plan';
import { describeEdits } from '../plan/your-edits';
import { EXIT, type Exit } from './arguments';
import { openInEditor, readPlanFile } from './edit-plan';
import { countsText, diffText, filesText, lossesOf, lossesText, planText } from './previews';
import { ask, print, printJson, tell, withProgress } from './terminal';
import { keptLines, tellFailure } from './unfinished';

/** The flags of every command that has a plan. */
export const PLAN_FLAGS = {
  vault: { type: 'string' },
  plan: { type: 'string' },
  folders: { type: 'string' },
  question: { type: 'boolean' },
  'plan-only': { type: 'boolean' },
  yes: { type: 'boolean', short: 'y' },
  json: { type: 'boolean' },
  ai: { type: 'boolean' },
} as const;

type Choice = 'apply' | 'diff' | 'edit' | 'offline' | 'skip' | 'abort';
const QUESTION = '[a]pply, show the [d]iff, [e]dit the plan, [s]ave it for later or [q]uit?';
const CHOICES: Record<string, Choice> = {
  ...{ a: 'apply', d: 'diff', e: 'edit', s: 'skip', b: 'abort', q: 'abort' },
  ...{ apply: 'apply', diff: 'diff', edit: 'edit', save: 'skip', skip: 'skip', quit: 'abort', abort: 'abort' },
};

interface Run {
  context: Context;
  root: string;
  planning: Planning;
  options?: SeedOptions;
  yes: boolean;
  json: boolean;
  /** What a service failed to do, which a script must be able to see. */
  planWarnings?: string[];
  /** The plan before a model had it. */
  offline?: Plan;
}

function conclude(
  run: Run,
  status: string,
  text: string,
  prepared: Prepared,
  applied?: { batch: string; kept: Kept[] },
): void {
  if (!run.json) return print([text, ...keptLines(applied?.kept ?? [])].join('\n'));
  const { report, warnings, brokenLinks, namedPaths = [] } = prepared.changeSet;
  const files = prepared.accounts.map(({ path, outcome, target, remarks }) => ({
    path,
    outcome,
    target: target ?? null,
    remarks,
  }));
  printJson({
    status,
    batch: applied?.batch ?? null,
    report: (applied && report) ?? null,
    question: run.planning.question?.()?.text ?? null,
    loses_text: lossesOf(prepared.changeSet),
    warnings: [...(run.planWarnings ?? []), ...warnings],
    broken_links: brokenLinks,
    named_paths: namedPaths,
    spent_usd: prepared.spent ?? 0,
    kept: applied?.kept ?? [],
    files,
  });
}

/** Opens the editor until the plan reads back. Null if the user gives up. */
async function edited(run: Run, plan: Plan): Promise<Plan | null> {
  const file = join(run.root, await savePlanFile(run.context, plan));
  for (;;) {
    try {
      openInEditor(file);
      return await readPlanFile(file, run.planning);
    } catch (error) {
      if (!isProblem(error)) throw error;
      tell(error.message);
      if (!(await ask('[e]dit again, or [d]iscard these edits?', { e: true, d: false }))) return null;
    }
  }
}

/** Shows the plan and its changes, and asks until they are applied or declined. */
async function review(run: Run, first: Plan): Promise<Exit> {
  const { context, planning, yes } = run;
  const show = run.json ? tell : print;
  for (let [proposed, plan] = [first, first]; ;) {
    const prepared = await withProgress((job) => planning.prepare(plan, job, run.options));
    const { changeSet } = prepared;
    if (changeSet.changes.length === 0) {
      conclude(
        run,
        'unchanged',
        [...changeSet.warnings, plan.inPlace ? 'There is nothing to move.' : 'There is nothing new to import.'].join(
          '\n',
        ),
        prepared,
      );
      return EXIT.done;
    }
    const edits = describeEdits(proposed, plan).map((edit) => `  ${edit}`);
    const parts = [
      lossesText(changeSet),
      planText({ ...plan, assistance: plan.assistance && { ...plan.assistance, spent: prepared.spent ?? 0 } }),
      edits.length > 0 && ['Your edits', ...edits].join('\n'),
      !yes && filesText(changeSet),
      countsText(changeSet),
    ];
    show(`${parts.filter(Boolean).join('\n\n')}\n`);

    const offline = isByModel(plan) && run.offline && !isByModel(run.offline) ? run.offline : undefined;
    const choose = (): Promise<Choice | null> =>
      offline
        ? ask<Choice>(QUESTION.replace('[s]', 'go back to the [o]ffline plan, [s]'), {
            ...CHOICES,
            o: 'offline',
            offline: 'offline',
          })
        : ask(QUESTION, CHOICES);
    let choice = yes ? 'apply' : await choose();
    for (; choice === 'diff'; choice = await choose()) show(diffText(changeSet));
    if (choice === 'offline') {
      proposed = plan = inRunOf(offline ?? plan, plan);
    } else if (choice === 'edit') {
      plan = (await edited(run, plan)) ?? plan;
    } else if (choice === 'apply') {
      const outcome = await withProgress((job) => planning.apply(job));
      if (outcome.kind === 'failed') return tellFailure(outcome);
      if (outcome.kind === 'applied') {
        const text = `Done.${changeSet.report ? ` The report is ${changeSet.report}.` : ''} “seedbed undo” puts the vault back.`;
        conclude(run, 'applied', text, prepared, { batch: outcome.batch.id, kept: outcome.kept });
        return EXIT.done;
      }
      tell(`Nothing was written, because these changed since the preview: ${outcome.paths.join(', ')}`);
      if (yes) return EXIT.failed;
    } else if (choice === 'skip') {
      await recordDecline(context, 'diff', 'skip');
      const file = join(run.root, await savePlanFile(context, plan));
      conclude(run, 'skipped', `Saved. To go on later, run again with --plan ${file}`, prepared);
      return EXIT.done;
    } else {
      await recordDecline(context, 'diff', 'abort', choice === null ? 'stdin-eof' : undefined);
      conclude(
        run,
        'aborted',
        `Nothing was written.${choice === null ? ' To apply without being asked, add --yes.' : ''}`,
        prepared,
      );
      return EXIT.aborted;
    }
  }
}

/** Refuses flags that rule each other out, and says whether the command stops before it changes the vault. */
export function onlyPlans(flags: { ai?: boolean; plan?: string; question?: boolean; 'plan-only'?: boolean }): boolean {
  if (flags.plan && flags['plan-only']) throw new Problem('Use either --plan or --plan-only.');
  if (flags.question && (flags.plan || flags.ai)) throw new Problem('--question goes with neither --plan nor --ai.');
  return Boolean(flags['plan-only'] ?? flags.question);
}

/** Goes on from a plan as the flags say. */
export async function goOn(
  run: Run,
  given: Plan,
  flags: { ai?: boolean; plan?: string; question?: boolean; 'plan-only'?: boolean },
): Promise<Exit> {
  if (flags.question) return printQuestion(run, given);
  const { ai, plan: file, 'plan-only': planOnly = false } = flags;
  const plan = ai
    ? await (
        await import('./consent')
      ).withModel(run.planning, given, file ? 'project-notes' : 'plan', run.yes || planOnly)
    : given;
  const planWarnings = plan.warnings.filter((warning) => !given.warnings.includes(warning));
  return (planOnly ? stopAtPlan : review)({ ...run, planWarnings, offline: given }, plan);
}

/** Prints what to paste into a chat assistant, and goes no further. */
async function printQuestion({ planning, json }: Run, plan: Plan): Promise<Exit> {
  const { chatQuestion } = await import('../features/taxonomy/question');
  const question = await chatQuestion(plan, await withProgress((job) => planning.material(job)));
  if (!question)
    throw new Problem('There is nothing to ask about: no note is new, loose and outside your private folders.');
  if (json) printJson({ question: question.text });
  else print(question.text.trimEnd());
  tell(`${question.shares}\nPaste it into a chat assistant, save the reply as a file, and give that to --folders.`);
  return EXIT.done;
}

/** Saves the plan for the user to edit, and goes no further. */
async function stopAtPlan({ context, root, json }: Run, plan: Plan): Promise<Exit> {
  const file = join(root, await savePlanFile(context, plan));
  if (json) printJson(importPlanOf(plan));
  else print(`${planText(plan)}\n\nSaved as ${file}. Edit it if you like, then run again with --plan.`);
  return EXIT.done;
}
