import { readFileSync, realpathSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { causeOf } from '../model/cause';
import type { OutlineText } from '../model/outline';
import { Problem } from '../model/problem';
import { refuseMistakes } from '../placing/chosen-outline';
import { readOutline } from '../plan/outline/read';
import { decodeText } from '../text/decode';

/** Reads the file that `--folders` names. Mistakes that show without the notes are refused before any is read. */
export function readOutlineFile({ folders: file, plan }: { folders?: string; plan?: string }): OutlineText | undefined {
  if (file === undefined) return undefined;
  if (plan) throw new Problem('Use either --plan or --folders.');
  let text: string | undefined;
  try {
    text = decodeText(readFileSync(file))?.text;
  } catch (error) {
    throw new Problem(`The outline ${file} cannot be read: ${causeOf(error)}.`);
  }
  if (text === undefined) throw new Problem(`The outline ${file} is not text. Write the folders as a Markdown list.`);
  const outline = { text, name: file };
  refuseMistakes(outline, readOutline(text).mistakes);
  return outline;
}

/** The outline with the path of its note, if its file is in the vault. */
export function seenFrom(root: string, outline: OutlineText): OutlineText {
  const note = relative(realpathSync(root), realpathSync(outline.name));
  return note.startsWith('..') || isAbsolute(note) ? outline : { ...outline, note: note.replaceAll('\\', '/') };
}
