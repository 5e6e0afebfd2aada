import * as z from 'zod/mini';
import { listOf, maybe, text } from '../../../formats/lenient';
import type { ToolKind } from '../tool';
import { brief, loosening, repositoryIn, timeIn, type Directory } from './source';

const replySchema = z.object({
  items: listOf(
    z.object({
      full_name: z.string(),
      description: text,
      stargazers_count: maybe(z.number()),
      pushed_at: text,
      archived: maybe(z.boolean()),
      license: maybe(z.object({})),
      topics: listOf(z.string()),
    }),
  ),
});

const SIGNS: [ToolKind, RegExp][] = [
  ['mcp', /\bmcp\b/i],
  ['skill', /\bskills?\b/i],
  ['prompt', /\bprompts?\b/i],
];
/** With no account, GitHub allows ten searches a minute. */
const PER_MINUTE = 9;

export const gitHub: Directory = {
  name: 'GitHub',
  kinds: ['repository', 'mcp', 'skill', 'prompt'],
  perMinute: PER_MINUTE,
  queries: (words) => loosening(words).slice(0, PER_MINUTE),
  async search(reader, q, job) {
    const { items } = await reader.get('/search/repositories', { q, per_page: 15 }, replySchema, job);
    return items.flatMap(
      ({ full_name, description, stargazers_count: stars, pushed_at, archived, license, topics }) => {
        const repository = repositoryIn(full_name);
        if (!repository) return [];
        const name = repository.split('/')[1];
        return {
          ...{
            id: `github:${repository}`,
            name,
            description: brief(description),
            repository,
            url: `https://github.com/${repository}`,
            packages: [],
          },
          kind:
            SIGNS.find(([, sign]) => sign.test([name, ...topics].join(' ').replaceAll('_', ' ')))?.[0] ?? 'repository',
          popularity: stars === undefined ? undefined : Math.log10(1 + stars) / 4.5,
          updated: timeIn(pushed_at),
          cautions: [archived && 'It is archived.', !license && 'It has no licence.'].filter(
            (caution) => typeof caution === 'string',
          ),
        };
      },
    );
  },
};
