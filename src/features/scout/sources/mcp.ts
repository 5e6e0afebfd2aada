import * as z from 'zod/mini';
import { listOf, maybe, text } from '../../../formats/lenient';
import { brief, repositoryIn, timeIn, type Directory } from './source';

const OFFICIAL = 'io.modelcontextprotocol.registry/official';

const replySchema = z.object({
  servers: listOf(
    z.object({
      server: z.object({
        name: z.string(),
        description: text,
        repository: maybe(z.object({ url: text })),
        packages: listOf(z.object({ registryType: z.string(), identifier: z.string() })),
        remotes: listOf(z.object({ url: z.string() })),
      }),
      _meta: maybe(z.object({ [OFFICIAL]: maybe(z.object({ status: text, updatedAt: text })) })),
    }),
  ),
});

export const mcpRegistry: Directory = {
  name: 'The MCP registry',
  kinds: ['mcp'],
  // It looks only for part of a name, so a plural would miss.
  queries: (words) => words.map((word) => word.replace(/(?:^|(...))s$/, '$1')),
  async search(reader, search, job) {
    const { servers } = await reader.get('/v0.1/servers', { search, version: 'latest', limit: 30 }, replySchema, job);
    return servers.flatMap(({ server: { name, description, repository: listed, packages, remotes }, _meta }) => {
      const [{ status, updatedAt } = { status: undefined, updatedAt: undefined }, repository] = [
        _meta?.[OFFICIAL],
        repositoryIn(listed?.url),
      ];
      if (status === 'deleted') return [];
      return {
        ...{
          id: `mcp:${brief(name)}`,
          kind: 'mcp',
          name: brief(name.slice(name.indexOf('/') + 1)),
          description: brief(description),
          repository,
        },
        url: repository ? `https://github.com/${repository}` : '',
        packages: [
          ...packages.map(({ registryType, identifier }) => ({ type: brief(registryType), name: brief(identifier) })),
          ...remotes.map(({ url }) => ({ type: 'remote', name: brief(url) })),
        ],
        updated: timeIn(updatedAt),
        cautions: status === 'deprecated' ? ['It is deprecated.'] : [],
      };
    });
  },
};
