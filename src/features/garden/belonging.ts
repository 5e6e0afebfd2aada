import { buildCorpus } from '../../grouping/likeness/corpus';
import { paceOf, unmeasured } from '../../grouping/progress';
import { withProjects } from '../../grouping/projects/folders';
import type { Groupable } from '../../model/cluster';
import type { Project } from '../../model/guide';
import type { Job } from '../../model/job';
import { withMentions } from '../../placing/project-mentions';
import { nameSearch } from '../../text/name-search';
import type { Pulled } from './harvest';
import { withFieldsShown } from './rows';

/** As far as grouping reads. */
const READ = 20_000;

export interface Belonging {
  /** The project that it is about. */
  project?: string;
  /** Those that it has a real part in, that one first. */
  named: string[];
  /** It names some project more than in passing, or several. */
  isClose: boolean;
}

/** Which project each note is about, by the rule of an import: by its names, and by its likeness to the project's other notes. */
export async function belongingOf(notes: Pulled[], projects: Project[], job: Job): Promise<Belonging[]> {
  if (projects.length === 0 || notes.length === 0) return notes.map(() => ({ named: [], isClose: false }));
  const groupables = notes.map((note): Groupable => {
    const properties = Object.fromEntries(
      Object.entries(note.fields ?? {}).map(([name, value]) => [name.toLowerCase(), value]),
    );
    return {
      path: note.path,
      title: note.title,
      text: withFieldsShown(note),
      properties,
      links: [],
      meeting: note.kind === 'meeting',
    };
  });
  const shelves = new Map(notes.map(({ path, shelf }) => [path, shelf.split('/').filter(Boolean)]));
  const { notes: named } = await withMentions(
    groupables,
    projects,
    unmeasured(job),
    ({ path }) => shelves.get(path) ?? [],
    true,
  );
  // A search brings every passing use of a name together, so here neither those uses nor the name make notes alike.
  const search = nameSearch(projects.flatMap(({ name, aliases }) => [name, ...aliases]));
  const unnamed = (text: string): string => search(text).reduce((rest, hit) => rest.replace(hit.text, ' '), text);
  const firmly = named.map((note) => ({
    ...note,
    ...{ title: unnamed(note.title), text: unnamed(note.text.slice(0, READ)) },
    mentions: note.mentions?.filter(({ strength }) => strength !== 'faint'),
  }));
  const corpus = await buildCorpus(firmly, paceOf(unmeasured(job)));
  const folders = await withProjects(corpus, [], paceOf(unmeasured(job)));
  const claims = new Map(
    folders.flatMap(({ project, members }) => members.map((place) => [corpus.given[place], project?.name])),
  );
  return named.map(({ mentions = [] }, at) => {
    // An import also draws in notes that never name it. Here those would be copied though nobody chose them.
    const project = mentions.find((mention) => mention.project.name === claims.get(at))?.project.name;
    const firm = firmly[at].mentions ?? [];
    const names = new Set([project ?? [], firm.map((mention) => mention.project.name)].flat());
    return { project, named: [...names], isClose: firm.length > 0 || mentions.length > 1 };
  });
}
