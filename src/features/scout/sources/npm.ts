import * as z from 'zod/mini';
import { listOf, maybe, text } from '../../../formats/lenient';
import { brief, loosening, repositoryIn, timeIn, type Directory } from './source';

const replySchema = z.object({
  objects: listOf(
    z.object({
      package: z.object({
        name: z.string().check(z.regex(/^(?:@\w[\w.-]*\/)?\w[\w.-]*$/)),
        description: text,
        date: text,
        links: maybe(z.object({ repository: text })),
      }),
      downloads: maybe(z.object({ monthly: z.number() })),
    }),
  ),
});

/** It refuses a longer text. */
const LONGEST_QUERY = 64;

export const npmRegistry: Directory = {
  name: 'The package registry',
  kinds: ['package', 'mcp'],
  queries: (words) => loosening(words).map((query) => query.slice(0, LONGEST_QUERY)),
  async search(reader, query, job) {
    const { objects } = await reader.get('/-/v1/search', { text: query, size: 15 }, replySchema, job);
    return objects.map(({ package: { name, description, date, links }, downloads }) => {
      const repository = repositoryIn(links?.repository);
      return {
        ...{
          id: `npm:${name}`,
          name,
          description: brief(description),
          repository,
          packages: [{ type: 'npm', name }],
          updated: timeIn(date),
          cautions: [],
        },
        kind: /\bmcp\b/.test(name) ? 'mcp' : 'package',
        url: repository ? `https://github.com/${repository}` : '',
        popularity: downloads && Math.log10(1 + downloads.monthly) / 7,
      };
    });
  },
};
