import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Planning } from '../features/seed/planning';
import { causeOf } from '../model/cause';
import type { Plan } from '../model/plan';
import { Problem } from '../model/problem';
import { decodeText } from '../text/decode';
import { withProgress } from './terminal';

/** Reads a plan file. Each mistake in it is a line of the error, in the form that editors can jump to. */
export async function readPlanFile(file: string, planning: Planning): Promise<Plan> {
  let markdown: string;
  try {
    markdown = decodeText(readFileSync(file))?.text ?? '';
  } catch (error) {
    throw new Problem(`The plan ${file} cannot be read: ${causeOf(error)}.`);
  }
  const reading = await withProgress((job) => planning.readPlan(markdown, job));
  if (reading.kind === 'plan') return reading.plan;
  const lines = reading.mistakes.map(({ line, message }) => `${file}:${line}: ${message}`);
  throw new Problem(['The plan has mistakes, so nothing was written.', ...lines].join('\n'));
}

/** The editor setting can hold flags, so a shell reads it. The file's name goes apart from it, and stays a name. */
export function openInEditor(file: string): void {
  const onWindows = process.platform === 'win32';
  const chosen = process.env.VISUAL || process.env.EDITOR;
  for (const editor of chosen ? [chosen] : onWindows ? ['notepad'] : ['vi', 'nano', 'vim']) {
    const command = `${editor} ${onWindows ? '"%SEEDBED_PLAN%"' : '"$SEEDBED_PLAN"'}`;
    const { status } = spawnSync(command, {
      shell: true,
      stdio: 'inherit',
      env: { ...process.env, SEEDBED_PLAN: file },
    });
    if (status !== 127) return;
  }
  throw new Problem(`No editor was found. Set EDITOR, or edit ${file} and run again with --plan.`);
}
