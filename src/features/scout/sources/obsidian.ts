import * as z from 'zod/mini';
import { listOf, maybe } from '../../../formats/lenient';
import { brief, repositoryIn, type Directory } from './source';

const listSchema = z.pipe(
  z.unknown().check(z.refine(Array.isArray)),
  listOf(
    z.object({
      id: z.string().check(z.regex(/^[\w.-]+$/)),
      name: z.string(),
      description: z.string(),
      repo: z.string(),
    }),
  ),
);
const statsSchema = z.record(z.string(), maybe(z.object({ downloads: maybe(z.number()), updated: maybe(z.number()) })));
/** The directory adds this to the description of a plugin that only a program has checked. */
const UNREVIEWED = /\s*(?:[-–—]\s*)?(?:This plugin )?(?:has )?not been manually reviewed[^.]*\.?/i;

/** The whole directory is three files, so it is asked once and searched here. The need's words never leave the device. */
export const obsidianDirectory: Directory = {
  name: 'Obsidian’s plugin directory',
  kinds: ['plugin'],
  queries: () => [''],
  async search(reader, _, job) {
    const plugins = await reader.get('/community-plugins.json', {}, listSchema, job);
    const stats = new Map(Object.entries(await reader.get('/community-plugin-stats.json', {}, statsSchema, job)));
    const removed = await reader.get('/community-plugins-removed.json', {}, listOf(z.object({ id: z.string() })), job);
    const gone = new Set(removed.map(({ id }) => id));
    return plugins.flatMap(({ id, name, description, repo }) => {
      const [repository, { downloads, updated } = { downloads: undefined, updated: undefined }] = [
        repositoryIn(repo),
        stats.get(id),
      ];
      if (gone.has(id) || !repository) return [];
      return {
        ...{ id: `obsidian:${id}`, kind: 'plugin', name: brief(name), repository, updated, packages: [] },
        description: brief(description.replace(UNREVIEWED, '')),
        url: `https://github.com/${repository}`,
        popularity: downloads === undefined ? undefined : Math.log10(1 + downloads) / 6,
        cautions: UNREVIEWED.test(description) ? ['Obsidian’s staff have not reviewed it by hand.'] : [],
      };
    });
  },
};
