import type { Context } from '../model/context';
import type { Mistake, OutlineText } from '../model/outline';
import { Problem } from '../model/problem';
import { pathFault } from '../notes/paths';
import { decodeText } from '../text/decode';

export interface ChosenOutline extends OutlineText {
  /** The user chose it once, and not for these notes. An example that is gone by now is no mistake. */
  saved: boolean;
}

/** The note that guides every import and the inbox. Null if there is none, or it is gone. */
export async function savedOutline({ settings: { outlineNote: note }, vault }: Context): Promise<ChosenOutline | null> {
  if (note === '' || pathFault(note) || (await vault.stat(note))?.kind !== 'file') return null;
  return { text: decodeText(await vault.read(note))?.text ?? '', name: note, note, saved: true };
}

/** The outline that was given for this plan, or else the saved one. Null asks for none at all. */
export async function outlineFor(
  context: Context,
  given: OutlineText | null | undefined,
): Promise<{ outline: ChosenOutline | null; warnings: string[] }> {
  if (given !== undefined) return { outline: given && { ...given, saved: false }, warnings: [] };
  const outline = await savedOutline(context);
  const { outlineNote } = context.settings;
  const warning = outline
    ? `The folders follow your outline in “${outlineNote}”.`
    : `Your outline, “${outlineNote}”, is not in the vault, so Seedbed proposes the folders. Choose another in its settings.`;
  return { outline, warnings: outlineNote === '' ? [] : [warning] };
}

/** Each mistake is a line of the error, in the form that editors can jump to. */
export function refuseMistakes({ name }: OutlineText, mistakes: Mistake[]): void {
  if (mistakes.length === 0) return;
  const lines = mistakes.map(({ line, message }) => `${name}:${line}: ${message}`);
  throw new Problem(['The outline has mistakes, so nothing was written.', ...lines].join('\n'));
}
