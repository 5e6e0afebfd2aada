import { folderOf, foldersAbove, nameOf, pathKey } from '../../../../notes/paths';
import { DAY_MS, dayOf } from '../../../../text/dates';
import { groupBy } from '../../../../text/group-by';
import { type Check } from '../check';
import { speaksForFolder, textsOf } from '../library';

/** Longer than a holiday or a wait for a client. */
const STALE_DAYS = 60;
const AT_REST = /^\W*(?:done|completed?|finished|closed|archived|cancell?ed|paused|on.hold|someday)\W*$/i;

export const staleProjects: Check = {
  name: 'stale-project',
  heading: 'Quiet projects',
  find({ context, vault, filed }) {
    const root = pathKey(context.settings.projectsFolder);
    const isProject = (folder: string): boolean =>
      vault.texts.has(`${folder}/PRD.md`) || (root !== '' && pathKey(folderOf(folder)) === root);
    const projectOf = ({ path }: { path: string }): string | undefined => foldersAbove(path).reverse().find(isProject);
    const files = groupBy(vault.files.values(), projectOf);
    return [...groupBy(filed, projectOf)].flatMap(([folder, notes]) => {
      if (folder === undefined) return [];
      const last = (files.get(folder) ?? []).reduce((latest, { modified }) => Math.max(latest, modified), 0);
      const fronts = notes.filter(speaksForFolder);
      const rests = fronts.some((note) => textsOf(note, 'status').some((status) => AT_REST.test(status)));
      if (rests || context.clock.now() - last < STALE_DAYS * DAY_MS) return [];
      const front = fronts.find(({ path }) => nameOf(path) === 'PRD.md') ?? fronts.at(0);
      const advice = front ? 'archive it or set its status to “done”' : 'archive it';
      const detail = `Nothing in it has changed since ${dayOf(last)}. If it is over, ${advice}.`;
      return [
        { path: (front ?? notes[0]).path, title: nameOf(folder), detail, facts: [folder, Math.floor(last / DAY_MS)] },
      ];
    });
  },
};
