import type { Cluster } from '../../model/cluster';
import { UNCLASSIFIED, type Plan, type PlanNote } from '../../model/plan';
import { isWithin, joinPath, nameOf, pathKey } from '../../notes/paths';
import { withClusters } from '../../plan/draft';
import { isPeriod, withoutEmptyGroups } from '../../plan/groups';
import { groupBy } from '../../text/group-by';
import type { Verdict } from './engine';
import type { TreeFolder } from './tree';
import type { Work } from './work';

/** A folder with so many notes of a series that Seedbed had by year keeps its years. */
const BY_YEAR_FROM = 60;

type Member = Cluster['members'][0];

function clusterFor({ base, names, type, about }: TreeFolder, members: Member[], year?: string): Cluster {
  const all = year === undefined ? names : [...names, year];
  const home = base === undefined ? undefined : joinPath(base, ...all);
  return {
    ...{ home, type, members, keywords: [], summary: year === undefined ? about : '' },
    name: all.at(-1) ?? nameOf(base ?? ''),
    parents: all.slice(0, -1),
    confidence: members.reduce((sum, { confidence }) => sum + confidence, 0) / members.length,
    rationale:
      year !== undefined
        ? `These are the notes of the series from ${year}.`
        : names.length > 0
          ? 'The model proposed this folder.'
          : 'Your vault has this folder already.',
  };
}

/** The offline plan with every free note where its verdict says. */
export function planBy({ offline, view, tree, unused }: Work, verdicts: Map<string, Verdict>): Plan {
  const { inPlace, roots } = offline;
  const own = new Map(view.own.map(({ id, folder }) => [pathKey(folder), id]));
  const years = new Map<string | null, string>(
    offline.groups.filter(({ label }) => isPeriod(label)).map(({ id, label }) => [id, label]),
  );
  const direct = new Map<string, Pick<PlanNote, 'group' | 'confidence'>>();
  const clusters: Cluster[] = [];
  const filed = groupBy(view.free.entries(), ([, { path }]) => verdicts.get(path)?.folder ?? null);

  for (const [folder, notes] of filed) {
    const confidenceOf = ({ path }: PlanNote): number => Math.floor(100 * (verdicts.get(path)?.confidence ?? 0)) / 100;
    const id = folder?.names.length === 0 ? own.get(pathKey(tree.pathOf(folder))) : undefined;
    if (!folder || id !== undefined) {
      // What fits nowhere stays in a folder that is being divided.
      const nowhere = ({ group }: PlanNote): string | null =>
        inPlace && (group === null || (inPlace.folder !== '' && !isWithin(inPlace.folder, roots.unclassified)))
          ? null
          : UNCLASSIFIED;
      for (const [, note] of notes)
        direct.set(note.path, { group: id ?? nowhere(note), confidence: confidenceOf(note) });
      continue;
    }
    const byYear =
      folder.names.length > 0 &&
      !isPeriod(folder.names[folder.names.length - 1]) &&
      notes.filter(([, { group }]) => years.has(group)).length >= BY_YEAR_FROM;
    for (const [year, some] of groupBy(notes, ([, { group }]) => (byYear ? years.get(group) : undefined)))
      clusters.push(
        clusterFor(
          folder,
          some.map(([note, row]) => ({ note, confidence: confidenceOf(row) })),
          year,
        ),
      );
  }

  const used = tree.folders.filter((folder) => filed.has(folder)).map((folder) => tree.nameOf(folder));
  const isEmpty = (folder: TreeFolder): boolean =>
    folder.names.length > 0 && !used.some((name) => isWithin(name, tree.nameOf(folder)));
  unused.add('empty', tree.folders.filter(isEmpty).length);
  const notes = offline.notes.map((note) => ({ ...note, ...direct.get(note.path) }));
  const paths = view.free.map(({ path }) => path);
  return withoutEmptyGroups(withClusters({ ...offline, notes, refinements: [] }, paths, clusters));
}
