import { withFolders } from '../../grouping/projects/vault-folders';
import type { Context } from '../../model/context';
import type { Home } from '../../model/document';
import { SOURCE_LABELS, type SourceName } from '../../model/garden-settings';
import type { Guide } from '../../model/guide';
import type { Job } from '../../model/job';
import { isProblem } from '../../model/problem';
import { safeFolderName } from '../../notes/names';
import { joinPath } from '../../notes/paths';
import { folderSetting } from '../../plan/roots';
import type { Connector, Scope, Thing } from '../../services/connectors/connector';
import { DAY_MS } from '../../text/dates';
import { groupBy } from '../../text/group-by';
import { cleanText } from './clean';
import type { Item, ProposedItem, Size } from './item';

const ITEMS = { least: 5, most: 10 };
/** What the profile names comes first. A direct message is only ever offered. */
const WORTH: Record<Scope['about'], number> = {
  project: 6,
  meetings: 5,
  person: 4,
  channel: 3,
  place: 3,
  direct: 2,
  recent: 1,
};

/** How far back a scope goes at first. Talk dates sooner than documents do. */
function daysOf({ source, about }: Omit<Scope, 'since'>): number {
  const isTalk = source === 'gmail' || source === 'slack';
  return about === 'recent' || about === 'channel' ? (isTalk ? 30 : 90) : isTalk ? 90 : 365;
}

/** A table of Notion's is its rows, which are pages. */
export const isPullable = (source: SourceName, { kind }: Thing): boolean => source !== 'notion' || kind !== 'table';

export const sizeOf = (things: Thing[]): number => things.reduce((sum, { size }) => sum + size, 0);

/** Nothing of a direct message is read before the user has agreed, not even its size. */
export async function measure(connector: Connector, scope: Scope, job: Job): Promise<Size & { things: Thing[] }> {
  if (scope.about === 'direct') return { size: 0, more: true, things: [] };
  const { things: all, more } = await connector.list(scope, 'light', job);
  const things = all.filter((thing) => isPullable(scope.source, thing));
  return { size: sizeOf(things), more, things };
}

/** Where each project's notes go: its folder in the vault, or a new one. */
export async function projectFolders(context: Context, { projects }: Guide): Promise<Map<string, string>> {
  const root = folderSetting(context.settings, 'projectsFolder');
  const { files, folders } = await context.vault.visible();
  const paths = new Set(files.map(({ path }) => path));
  const placed = withFolders(projects, { folders, root, has: (path) => paths.has(path) });
  return new Map(placed.map(({ name, folder }) => [name, folder ?? joinPath(root, safeFolderName(name))]));
}

function homeFor({ about, name, source }: Scope, projects: Map<string, string>, { settings }: Context): Home | null {
  if (about === 'project') return { type: 'project', folder: projects.get(name) ?? '' };
  if (about === 'meetings') return { type: 'meeting', folder: folderSetting(settings, 'meetingsFolder') };
  if (about === 'recent') return null;
  const shelf = about === 'place' ? '' : source === 'gmail' ? 'Mail' : SOURCE_LABELS[source];
  return {
    type: 'reference',
    folder: joinPath(folderSetting(settings, 'referencesFolder'), shelf, safeFolderName(cleanText(name))),
  };
}

/** Each source's best in turn, so that one busy source does not crowd out the others. */
function best(all: ProposedItem[], most: number): ProposedItem[] {
  const bySource = [...groupBy(all, ({ source }) => source).values()];
  const ranked = bySource.flatMap((own) =>
    [...own]
      .sort((a, b) => WORTH[b.about] - WORTH[a.about])
      .map((item, at) => ({ item, worth: WORTH[item.about] - at })),
  );
  const chosen = new Set(
    ranked
      .sort((a, b) => b.worth - a.worth)
      .slice(0, most)
      .map(({ item }) => item),
  );
  return all.filter((item) => chosen.has(item));
}

/** A light survey of each source, as a plan. A source that fails is a gap, and the others go on. */
export async function proposeItems(
  context: Context,
  connectors: Map<SourceName, Connector>,
  guide: Guide,
  job: Job,
): Promise<{ items: ProposedItem[]; gaps: string[] }> {
  const projects = await projectFolders(context, guide);
  const all: ProposedItem[] = [];
  const gaps = new Set<string>();
  const orGap = async (what: string, work: () => Promise<void>): Promise<void> => {
    try {
      await job.report('surveying', 0, 0);
      await work();
    } catch (error) {
      if (!isProblem(error)) throw error;
      if (![...gaps].some((gap) => gap.endsWith(error.message))) gaps.add(`${what}: ${error.message}`);
    }
  };
  for (const [source, connector] of connectors) {
    const counted = new Set<string>();
    const consider = async (
      found: Omit<Scope, 'source' | 'since'>,
      days = daysOf({ ...found, source }),
    ): Promise<void> => {
      const scope = { ...found, source, since: days > 0 ? context.clock.now() - days * DAY_MS : 0 };
      const { things, size, more } = await measure(connector, scope, job);
      const isNew = things.some(({ id }) => !counted.has(id));
      for (const { id } of things) counted.add(id);
      const item: Item = { ...scope, home: homeFor(scope, projects, context) };
      if (isNew || scope.about === 'direct')
        all.push({ ...item, size, more, unit: connector.unit, wanted: scope.about !== 'direct' });
    };
    await orGap(SOURCE_LABELS[source], async () => {
      const [scopes, gapsBefore] = [await connector.survey(guide, job), gaps.size];
      for (const found of scopes) await orGap(`${SOURCE_LABELS[source]}, ${found.label}`, () => consider(found));
      if (counted.size > 0 || gaps.size > gapsBefore) return;
      // A source in which nothing is recent may still hold years of work.
      for (const found of scopes.filter(({ about }) => about !== 'direct').slice(0, ITEMS.least))
        await consider(found, 0);
      const advice = source === 'notion' ? ' Share pages with your connection there.' : '';
      if (counted.size === 0) gaps.add(`${SOURCE_LABELS[source]} shows nothing to pull.${advice}`);
    });
  }
  const items = best(all, ITEMS.most);
  // With enough that is about the user's own work, the rest is offered and not assumed.
  const pointed = items.filter(({ about }) => WORTH[about] > WORTH.direct).length;
  return {
    items: items.map((item) => (item.about === 'recent' && pointed >= ITEMS.least ? { ...item, wanted: false } : item)),
    gaps: [...gaps],
  };
}
