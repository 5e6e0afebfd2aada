import type { Project } from '../../model/guide';
import { groupBy } from '../../text/group-by';
import { nameKey } from '../../text/name-search';
import { stretch, type Pace } from '../progress';
import type { Corpus } from '../likeness/corpus';
import type { KeptFolder } from '../existing-folders/source-folders';
import { findSubjects } from '../groups/subjects';
import { labelsOf } from '../tree/folder';
import { gatherProjects } from './gather';

/** A source folder of any name is a project's when this share of its notes are clearly about it. */
const MOSTLY = 2 / 3;

/** Whether a name is the project's and nothing more, but for a number in front that sorts it. */
export function isCalled({ name, aliases }: Project, given: string): boolean {
  const keys = [given, given.replace(/^[^\p{L}]*[^\p{L}\p{N}]/u, '')].map(nameKey);
  return [name, ...aliases].some((each) => keys.includes(nameKey(each)));
}

function projectOf({ notes }: Corpus, { members }: KeptFolder): Project | undefined {
  const clear = members.flatMap((note) => notes[note].mentions?.filter(({ strength }) => strength === 'clear') ?? []);
  return [...groupBy(clear, ({ project }) => project)].find(([, { length }]) => length >= MOSTLY * members.length)?.[0];
}

/** One of a project's source folders becomes the project. The others keep their names, inside it. */
function inside(project: Project, folders: KeptFolder[]): KeptFolder[] {
  const paths = folders.map(({ parents, name }) => {
    const path = [...parents, name];
    const own = path.findIndex((each) => isCalled(project, each));
    return own >= 0 ? path.slice(own + 1) : path;
  });
  while (paths.every((path) => path.length > 0 && path[0] === paths[0][0])) for (const path of paths) path.shift();
  return folders.map(({ members }, at) => {
    const path = [project.name, ...paths[at]];
    return { project, members, name: path[path.length - 1], parents: path.slice(0, -1) };
  });
}

/** The kept folders, with one for each project that some notes are about. No kept folder loses a note to a project. */
export async function withProjects(corpus: Corpus, kept: KeptFolder[], pace: Pace): Promise<KeptFolder[]> {
  const byProject = groupBy(kept, (folder) => projectOf(corpus, folder));
  const folders = [...byProject].flatMap(([project, own]) => (project ? inside(project, own) : own));
  const isTop = ({ project, parents }: KeptFolder): boolean => project !== undefined && parents.length === 0;
  const settled = new Map(folders.flatMap(({ members, project }) => members.map((note) => [note, project] as const)));
  const subjects = await findSubjects(
    corpus,
    labelsOf(
      kept.map(({ members }) => members),
      corpus.notes.length,
    ),
    stretch(pace, 0, 0.6),
  );
  const claims = await gatherProjects(corpus, subjects, settled, stretch(pace, 0.6, 1));
  const others = folders.filter((folder) => !isTop(folder));
  for (const note of others.flatMap(({ members }) => members)) claims.delete(note);
  const projects = Array.from(
    groupBy(claims, ([, project]) => project),
    ([project, notes]): KeptFolder => {
      return { project, name: project.name, parents: [], members: notes.map(([note]) => note).sort((a, b) => a - b) };
    },
  );
  return [...others, ...projects];
}
