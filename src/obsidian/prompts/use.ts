import { filledIn, type Prompt } from '../../features/prompts/prompt';
import { Problem } from '../../model/problem';
import { dollars } from '../../text/wording';
import { applyAtOnce, applyOrRefuse } from '../batches/apply';
import { reviewChanges } from '../diff/diff-modal';
import type { Host } from '../host';
import { openNote, saveNote } from '../open-note';
import { ask } from '../ui/dialog';
import { notify } from '../ui/notices';
import { withProgress } from '../ui/progress';
import { chooseUse } from './use-modal';
import { writingIn, type Writing } from './writing';

/** The variable that starts as the selected text. */
const SELECTION = 'selection';

async function copy(text: string): Promise<void> {
  await activeWindow.navigator.clipboard.writeText(text);
  notify('Copied.');
}

async function run(host: Host, prompt: Prompt, text: string, { path, selection, insert }: Writing): Promise<void> {
  const paths = [prompt.path, ...(path && selection.trim() && text.includes(selection.trim()) ? [path] : [])];
  const reply = await withProgress(host, { title: `Running “${prompt.name}”`, stages: ['asking'] }, (watch) =>
    host.engine.runPrompt(text, paths, watch),
  );
  const choice = await ask(host.app, {
    title: prompt.name,
    text: `A model wrote this, for ${dollars(reply.spent)}.`,
    details: (el) =>
      el.createEl('pre', { cls: 'seedbed-sample mod-reply', text: reply.text, attr: { dir: 'auto', tabindex: 0 } }),
    choices: [
      ...(insert ? [{ label: 'Insert', value: 'insert', look: 'main' as const }] : []),
      { label: 'Copy', value: 'copy' },
    ],
    dismiss: 'Close',
  });
  if (choice === 'insert') insert?.(reply.forNote);
  if (choice === 'copy') await copy(reply.text);
}

async function optimise(host: Host, { path }: Prompt): Promise<void> {
  const { app, engine } = host;
  const summary = await withProgress(host, { title: 'Optimising', stages: ['asking'] }, (watch) =>
    engine.prepareOptimising(path, watch),
  );
  const choice = await reviewChanges(app, {
    summary,
    editable: false,
    skippable: false,
    preview: (index) => engine.preview(index),
  });
  if (choice === 'apply') await applyOrRefuse(host);
}

export async function usePrompt(host: Host, prompt: Prompt, writing: Writing): Promise<void> {
  const { app, engine } = host;
  const { path, content } = prompt;
  const values = new Map([[SELECTION, writing.selection]]);
  const terms = await engine.promptTerms(filledIn(content, values)).catch(() => null);
  const use = await chooseUse(app, { prompt, values, terms, canInsert: writing.insert !== undefined });
  const text = filledIn(content, values);
  switch (use) {
    case null:
      return;
    case 'open':
      return openNote(app, path);
    case 'pin':
      return applyAtOnce(host, () => engine.preparePinning(path, !prompt.pinned));
    case 'share':
      return applyAtOnce(host, () =>
        withProgress(host, { title: 'Moving', stages: ['reading', 'preparing'] }, (watch) =>
          engine.prepareSharing(path, !prompt.shared, watch),
        ),
      );
    case 'optimise':
      return optimise(host, prompt);
    case 'insert':
      writing.insert?.(text);
      break;
    case 'copy':
      await copy(text);
      break;
    case 'run':
      await run(host, prompt, text, writing);
  }
  await saveNote(app, path);
  await engine.countPromptUse(path);
}

/** For a pinned prompt's command. */
export async function usePromptAt(host: Host, path: string): Promise<void> {
  const writing = writingIn(host.app);
  await saveNote(host.app, path);
  const prompt = (await host.engine.prompts()).find((each) => each.path === path);
  if (!prompt) throw new Problem(`“${path}” holds no prompt. Write one in it, below its properties.`);
  await usePrompt(host, prompt, writing);
}
