import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import type { Profile } from '../../model/profile';
import type { Settings } from '../../model/settings';
import { appSettings } from '../../notes/app-settings';
import { leftAloneIn } from '../../notes/left-alone';
import { extensionOf, nameOf } from '../../notes/paths';
import { scanVault } from '../../notes/vault-scan';
import { isPrivate } from '../../services/privacy';
import { groupBy } from '../../text/group-by';
import { compareText } from '../../text/wording';
import { tagsOf } from '../checkup/librarian/tags';

export type Discovery = Pick<Profile, 'timeZone' | 'folders' | 'tags' | 'tools' | 'method' | 'freshVault'>;

/** As many folders or tags as can be checked at a glance. */
const MOST_SHOWN = 12;
/** The latest notes show which tags are in use, and reading no more keeps a large vault quick. */
const NOTES_READ = 400;
const LARGEST_READ = 200_000;
/** A new vault has Obsidian's welcome note, and perhaps a first try or two. */
const FRESH_NOTES = 3;
const PARA = [/\bprojects?\b/i, /\bareas?\b/i, /\bresources?\b/i];

function commonest(items: string[], atLeast: number): string[] {
  return [...groupBy(items, (item) => item)]
    .filter(([, all]) => all.length >= atLeast)
    .sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || compareText(a, b))
    .slice(0, MOST_SHOWN)
    .map(([item]) => item);
}

/** The other community plugins, without those that are switched off. */
async function pluginsIn(context: Context): Promise<string[]> {
  const { folders } = await context.vault.list(`${context.configFolder}/plugins`);
  const enabled = Object.values(await appSettings(context, 'community-plugins.json'));
  const manifests = await Promise.all(
    folders.map((folder) => appSettings(context, `plugins/${nameOf(folder)}/manifest.json`)),
  );
  return manifests
    .filter(({ id }) => id !== 'seedbed' && (enabled.length === 0 || enabled.includes(id)))
    .flatMap(({ name }) => (typeof name === 'string' ? name : []))
    .sort(compareText);
}

function servicesIn({ modelService, embeddingService }: Settings): string[] {
  const names = { none: [], anthropic: 'Claude', voyage: 'Voyage', compatible: 'Own model server' };
  return [...new Set([modelService, embeddingService].flatMap((service) => names[service]))];
}

/** What the vault and this device say about the user. It sends nothing, and reads no private or excluded note. */
export async function discover(context: Context, job: Job): Promise<Discovery> {
  const { vault, settings } = context;
  const [{ files, folders }, whyAlone] = await Promise.all([vault.visible(), leftAloneIn(context)]);
  const isOwn = (path: string): boolean =>
    !isPrivate(settings, path) && [null, 'daily', 'archived'].includes(whyAlone(path));
  const notes = files.filter(({ path }) => extensionOf(path) === 'md');
  const own = notes.filter(({ path }) => isOwn(path));
  const latest = own
    .filter(({ size }) => size <= LARGEST_READ)
    .sort((a, b) => b.modified - a.modified)
    .slice(0, NOTES_READ);
  const sample = {
    visible: () => Promise.resolve({ files: latest, folders }),
    read: (path: string) => vault.read(path),
  };
  const { texts } = await scanVault(sample, job, 'reading');
  const tops = folders.filter((folder) => !folder.includes('/') && isOwn(`${folder}/Note.md`));
  const homes = own.map(({ path }) => path.split('/')[0]).filter((top) => tops.includes(top));
  return {
    timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone || null,
    folders: commonest([...tops, ...homes], 1).sort(compareText),
    tags: commonest([...texts.values()].flatMap(tagsOf), 2),
    tools: [...(await pluginsIn(context)), ...servicesIn(settings)],
    method: PARA.every((name) => tops.some((folder) => name.test(folder))) ? 'para' : 'projects',
    freshVault: notes.length <= FRESH_NOTES && tops.length === 0,
  };
}
