import context from '../../templates/context.md';
import home from '../../templates/home.md';
import index from '../../templates/index.md';
import prd from '../../templates/prd.md';
import updates from '../../templates/updates.md';
import type { Context } from '../model/context';
import { Problem } from '../model/problem';
import { nameOf, pathFault, pathKey } from '../notes/paths';
import { exactText } from '../text/bytes';

export type Templates = Record<'prd' | 'context' | 'updates' | 'index' | 'home', string>;

export const loadTemplates = (given: Context): Promise<Templates> =>
  withOverrides(given, { prd, context, updates, index, home });

/** The bundled templates, each replaced by a note of the same name in the user's templates folder. */
export async function withOverrides<Name extends string>(
  { vault, settings }: Context,
  bundled: Record<Name, string>,
): Promise<Record<Name, string>> {
  const templates = { ...bundled };
  const folder = settings.templatesFolder.trim().split('/').filter(Boolean).join('/');
  if (folder === '') return templates;
  const fault =
    pathFault(folder) ?? ((await vault.stat(folder))?.kind === 'folder' ? null : 'the vault has no such folder');
  if (fault)
    throw new Problem(
      `Cannot use "${folder}" for templates: ${fault}. Change or clear the templates folder in the settings.`,
    );

  const { files } = await vault.list(folder);
  for (const kind of Object.keys(templates) as Name[]) {
    const path = files.find((file) => pathKey(nameOf(file)) === `${kind}.md`);
    if (path === undefined) continue;
    const text = exactText(await vault.read(path));
    if (text === null) throw new Problem(`The template "${path}" is not UTF-8 text. Save it as UTF-8, or remove it.`);
    templates[kind] = text;
  }
  return templates;
}
