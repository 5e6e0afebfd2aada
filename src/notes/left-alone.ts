import type { Context } from '../model/context';
import { appSettings } from './app-settings';
import { extensionOf, folderOf, isWithin, nameOf, stemOf } from './paths';
import { referencesIn } from './references/in-text';
import { pluginPlaces } from './references/settings';
import type { VaultScan } from './vault-scan';

/** Why Seedbed neither moves a file nor files notes beside it. */
export type LeftAlone =
  'excluded' | 'template' | 'daily' | 'attachment' | 'archived' | 'report' | 'instructions' | 'folder note';

/** An assistant finds its instructions by this name and their folder. `Claude.md` is a note about Claude. */
export const CLAUDE_NOTE = 'CLAUDE.md';

/** Folders that are known by their names, for vaults whose settings name none. */
const NAMED: [LeftAlone, RegExp][] = [
  ['template', /^(?:templates?|vorlagen|modèles|plantillas|模板)$/],
  ['daily', /^(?:(?:daily|weekly|monthly|periodic)(?: notes?)?|dailies|journals?|diary)$/],
  ['attachment', /^(?:attachments?|assets|excalidraw)$/],
  ['archived', /^(?:archives?|archived|archiv|归档)$/],
];
/** `2026-03-04`, `20260304`, `2026-W10` or `2026-03`, with at most the weekday after it. */
const DATE_ONLY =
  /^(?:19|20)\d\d(?:[-_. ]?[01]\d[-_. ]?[0-3]\d|-W\d\d|-[01]\d|-Q[1-4])(?:[-_ ](?:mon|tue|wed|thu|fri|sat|sun)(?:[a-z]{0,3}day)?)?$/i;

/** Without the numbers and signs that people sort folders by: `90 - Templates`, `_templates`. */
export const plainName = (name: string): string => name.replace(/^\P{L}+/u, '').toLowerCase();

function foldersIn(values: unknown[]): string[] {
  return values.flatMap((value) => (typeof value === 'string' && value.replace(/^\.?\/+|\/+$/g, '')) || []);
}

/** Obsidian's "Excluded files" are the starts of paths, or regular expressions between slashes. */
function exclusionsIn(filters: unknown): ((path: string) => boolean)[] {
  return (Array.isArray(filters) ? (filters as unknown[]) : []).flatMap((filter) => {
    if (typeof filter !== 'string' || filter.trim() === '') return [];
    const pattern = /^\/(.+)\/$/.exec(filter)?.[1];
    if (!pattern) return (path: string) => path.toLowerCase().startsWith(filter.toLowerCase());
    try {
      const expression = new RegExp(pattern, 'i');
      return (path: string) => expression.test(path);
    } catch {
      return [];
    }
  });
}

/** The templates that Kanban boards name in their own settings. */
function boardTemplates({ texts }: VaultScan): string[] {
  const boards = [...texts.values()].filter(({ frontmatter }) => 'kanban-plugin' in frontmatter.properties);
  return boards.flatMap(({ text, path }) =>
    referencesIn(text, path).flatMap((each) => (each.by === 'Kanban' && texts.has(each.path) ? each.path : [])),
  );
}

/** Gives a test of each path in the vault, from the settings of Seedbed, Obsidian and its plugins. Only a `vault` shows folder notes. */
export async function leftAloneIn(context: Context, vault?: VaultScan): Promise<(path: string) => LeftAlone | null> {
  const { settings } = context;
  const [app, places] = await Promise.all([appSettings(context, 'app.json'), pluginPlaces(context)]);
  const named = (kind: LeftAlone): string[] =>
    places.settings.flatMap(({ is, path }) => (is === kind ? [path, `${path}.md`] : []));
  const exclusions = exclusionsIn(app.userIgnoreFilters);
  const vaultFolders = new Set(vault?.folders);
  const folders: [LeftAlone, string[]][] = [
    ['excluded', foldersIn(settings.excludedFolders)],
    ['template', foldersIn([settings.templatesFolder, ...named('template'), ...(vault ? boardTemplates(vault) : [])])],
    // A prompt is a kind of template, and would leave the library if it were moved.
    ['template', foldersIn(settings.promptsOn ? [settings.promptsFolder, settings.sharedPromptsFolder] : [])],
    ['daily', named('daily')],
    ['attachment', foldersIn([settings.attachmentsFolder, app.attachmentFolderPath, ...named('attachment')])],
    ['report', foldersIn([settings.reportsFolder])],
  ];
  // `./files` is a folder of that name beside each note.
  const beside = foldersIn([app.attachmentFolderPath].filter((folder) => String(folder).startsWith('./')));
  return (path) => {
    if (exclusions.some((excludes) => excludes(path))) return 'excluded';
    const names = folderOf(path).split('/').map(plainName);
    return (
      folders.find(([, each]) => each.some((folder) => isWithin(path, folder)))?.[0] ??
      NAMED.find(([, pattern]) => names.some((name) => pattern.test(name)))?.[0] ??
      (beside.some((folder) => path.includes(`/${folder}/`)) ? 'attachment' : null) ??
      (nameOf(path) === CLAUDE_NOTE ? 'instructions' : null) ??
      (path === settings.outlineNote ? 'report' : null) ??
      (extensionOf(path) !== 'md' || /\.excalidraw\.md$/i.test(path) ? 'attachment' : null) ??
      (places.isPeriodic(path) ? 'daily' : null) ??
      (DATE_ONLY.test(stemOf(path)) && !isWithin(path, settings.meetingsFolder) ? 'daily' : null) ??
      (vault && places.isFolderNote(path, (folder) => vaultFolders.has(folder)) ? 'folder note' : null)
    );
  };
}

/** What Obsidian's own search leaves out, and Seedbed's reports, so that a saved answer never stands as its own source. */
export async function unsearchedIn(context: Context): Promise<(path: string) => boolean> {
  const exclusions = exclusionsIn((await appSettings(context, 'app.json')).userIgnoreFilters);
  const reports = foldersIn([context.settings.reportsFolder]);
  return (path) => exclusions.some((excludes) => excludes(path)) || reports.some((folder) => isWithin(path, folder));
}
