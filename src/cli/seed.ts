import { join } from 'node:path';
import type { Import } from '../features/seed/import-changes';
import { savePlanFile } from '../features/seed/plan-note';
import { Seeding, recordDecline } from '../features/seed/seeding';
import type { Kept } from '../model/batch';
import type { Context } from '../model/context';
import type { Plan } from '../model/plan';
import { Problem, isProblem } from '../model/problem';
import { importPlanOf } from '../plan/import-plan';
import { describeEdits } from '../plan/your-edits';
import { counted, sizeInWords } from '../text/wording';
import { EXIT, readArguments, type Command, type Exit } from './arguments';
import { openInEditor, readPlanFile } from './edit-plan';
import { openSource, sourceRoot } from './open-source';
import { openVault, vaultRoot } from './open-vault';
import { countsText, diffText, filesText, planText } from './previews';
import { ask, print, printJson, tell, withProgress } from './terminal';
import { finishUnfinished, keptLines, tellFailure } from './unfinished';

const FLAGS = {
  vault: { type: 'string' },
  plan: { type: 'string' },
  'plan-only': { type: 'boolean' },
  yes: { type: 'boolean', short: 'y' },
  regroup: { type: 'boolean' },
  json: { type: 'boolean' },
} as const;

type Choice = 'apply' | 'diff' | 'edit' | 'skip' | 'abort';
const QUESTION = '[a]pply, show the [d]iff, [e]dit the plan, [s]kip or a[b]ort?';
const CHOICES: Record<string, Choice> = {
  ...{ a: 'apply', d: 'diff', e: 'edit', s: 'skip', b: 'abort', q: 'abort' },
  ...{ apply: 'apply', diff: 'diff', edit: 'edit', skip: 'skip', abort: 'abort' },
};

interface Run {
  context: Context;
  root: string;
  seeding: Seeding;
  yes: boolean;
  json: boolean;
}

function conclude(
  run: Run,
  status: string,
  text: string,
  prepared: Import,
  applied?: { batch: string; kept: Kept[] },
): void {
  if (!run.json) return print([text, ...keptLines(applied?.kept ?? [])].join('\n'));
  const { report, warnings } = prepared.changeSet;
  const files = prepared.accounts.map(({ path, outcome, target, remarks }) => ({
    path,
    outcome,
    target: target ?? null,
    remarks,
  }));
  printJson({
    status,
    batch: applied?.batch ?? null,
    report: applied ? report : null,
    warnings,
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
      return await readPlanFile(file, run.seeding);
    } catch (error) {
      if (!isProblem(error)) throw error;
      tell(error.message);
      if (!(await ask('[e]dit again, or [d]iscard these edits?', { e: true, d: false }))) return null;
    }
  }
}

async function review(run: Run, proposed: Plan): Promise<Exit> {
  const { context, seeding, yes } = run;
  const show = run.json ? tell : print;
  for (let plan = proposed; ;) {
    const prepared = await withProgress((job) => seeding.prepare(plan, job));
    const { changeSet } = prepared;
    if (changeSet.changes.length === 0) {
      conclude(run, 'unchanged', [...changeSet.warnings, 'There is nothing new to import.'].join('\n'), prepared);
      return EXIT.done;
    }
    const edits = describeEdits(proposed, plan).map((edit) => `  ${edit}`);
    const parts = [
      planText(plan),
      edits.length > 0 && ['Your edits', ...edits].join('\n'),
      !yes && filesText(changeSet),
      countsText(changeSet),
    ];
    show(`${parts.filter(Boolean).join('\n\n')}\n`);

    let choice = yes ? 'apply' : await ask(QUESTION, CHOICES);
    for (; choice === 'diff'; choice = await ask(QUESTION, CHOICES)) show(diffText(changeSet));
    if (choice === 'edit') {
      plan = (await edited(run, plan)) ?? plan;
    } else if (choice === 'apply') {
      const outcome = await withProgress((job) => seeding.apply(job));
      if (outcome.kind === 'failed') return tellFailure(outcome);
      if (outcome.kind === 'applied') {
        const text = `Done. The report is ${changeSet.report}. “seedbed undo” puts the vault back.`;
        conclude(run, 'applied', text, prepared, { batch: outcome.batch.id, kept: outcome.kept });
        return EXIT.done;
      }
      tell(`Nothing was written, because these changed since the preview: ${outcome.paths.join(', ')}`);
      if (yes) return EXIT.failed;
    } else if (choice === 'skip') {
      await recordDecline(context, 'diff', 'skip');
      const file = join(run.root, await savePlanFile(context, plan));
      conclude(run, 'skipped', `Skipped. To go on later, run again with --plan ${file}`, prepared);
      return EXIT.done;
    } else {
      await recordDecline(context, 'diff', 'abort', choice === null ? 'stdin-eof' : undefined);
      conclude(
        run,
        'aborted',
        `Aborted. Nothing was written.${choice === null ? ' To apply without being asked, add --yes.' : ''}`,
        prepared,
      );
      return EXIT.aborted;
    }
  }
}

export const seed: Command = {
  usage: [
    ['seed <source> --vault <dir> [--yes] [--regroup] [--json]', 'Plan, preview and import a folder.'],
    ['seed <source> --vault <dir> --plan-only [--json]', 'Only save the plan, as .seedbed/import-plan.md.'],
    ['seed <source> --vault <dir> --plan <file>', 'Go on from an edited plan.'],
  ],
  async run(words) {
    const { flags, plain } = readArguments(words, FLAGS, ['folder to import']);
    if (flags.plan && flags['plan-only']) throw new Problem('Use either --plan or --plan-only.');
    const { yes = false, json = false, regroup = false } = flags;
    const from = sourceRoot(plain[0]);
    const root = vaultRoot(flags.vault, 'make');
    const context = openVault(root);
    const stopped = flags['plan-only'] ? null : await finishUnfinished(context, yes);
    if (stopped !== null) return stopped;

    const seeding = await withProgress((job) => Seeding.start(context, openSource(from, root), job));
    const { notes, attachments, ignored, bytes } = seeding.found;
    tell(
      `Found ${counted(notes, 'note')} and ${counted(attachments, 'other file')} (${sizeInWords(bytes)}); ${ignored} ignored.`,
    );
    const plan = flags.plan
      ? await readPlanFile(flags.plan, seeding)
      : await withProgress((job) => seeding.propose({ regroup }, job));
    if (!flags['plan-only']) return review({ context, root, seeding, yes, json }, plan);

    const file = join(root, await savePlanFile(context, plan));
    if (json) printJson(importPlanOf(plan));
    else print(`${planText(plan)}\n\nSaved as ${file}. Edit it if you like, then run again with --plan.`);
    return EXIT.done;
  },
};
