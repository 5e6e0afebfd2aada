import type { Change, ChangeSet } from '../model/change-set';
import type { Context } from '../model/context';
import { Problem } from '../model/problem';
import { madeInert } from '../notes/inert';
import { folderFault, FreePaths } from '../notes/names';

/** The change set of a small direct action. Its first file is opened afterwards, unless that is removed. */
export function directChanges(surface: string, title: string, changes: Change[]): ChangeSet {
  const report = changes[0]?.kind === 'remove' ? undefined : changes[0]?.path;
  return { surface, title, changes, counts: [], explanations: [], warnings: [], report };
}

export async function freePathsIn({ vault }: Context): Promise<FreePaths> {
  const { files, folders } = await vault.visible();
  const taken = files.map(({ path }) => path);
  return new FreePaths(taken, folders);
}

/** Saves something that Seedbed has shown as a new note. */
export async function newNoteChanges(
  context: Context,
  { surface, folder, title, text }: Record<'surface' | 'folder' | 'title' | 'text', string>,
): Promise<ChangeSet> {
  const fault = folderFault(folder);
  if (fault) throw new Problem(`“${folder}” cannot be a folder: ${fault}.`);
  const path = (await freePathsIn(context)).claim(folder, title, 'md');
  const create: Change = { kind: 'create', path, content: madeInert(text).note, why: 'You saved it as a note.' };
  return directChanges(surface, `Saved “${title}”`, [create]);
}
