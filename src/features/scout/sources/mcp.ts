import * as z from 'zod/mini';
import { listOf, maybe, text } from '../../../formats/lenient';
import { paged } from '../../../services/reader';
import type { Candidate } from '../tool';
import { brief, inPath, repositoryIn, timeIn, type Directory } from './source';

const OFFICIAL = 'io.modelcontextprotocol.registry/official';

const replySchema = z.object({
  servers: listOf(
    z.object({
      server: z.object({
        name: z.string(),
        description: text,
        repository: maybe(z.object({ url: text, subfolder: text })),
        packages: listOf(z.object({ registryType: z.string(), identifier: z.string() })),
        remotes: listOf(z.object({ url: z.string() })),
      }),
      _meta: maybe(z.object({ [OFFICIAL]: maybe(z.object({ status: text, updatedAt: text })) })),
    }),
  ),
  metadata: maybe(z.object({ nextCursor: text })),
});
type Listed = z.infer<typeof replySchema>['servers'][number];

/** The longest page that it gives. */
const PAGE = 100;
/** Most names start with this, so a search for a part of it would list nearly every server. */
const USUAL_NAMESPACE = 'io.github.';

/** From `com.example/name`. Many a company calls its server just `mcp`. */
function shortName(whole: string): string {
  const [namespace, name = namespace] = whole.split('/');
  return /^(?:mcp|server|remote|[-_])+$/i.test(name) ? `${namespace.split('.').at(-1)}-${name}` : name;
}

/** Some listings give the folder only as part of the repository's address. */
function folderIn({ url = '', subfolder }: { url?: string; subfolder?: string } = {}): string | undefined {
  const given = subfolder || /\/tree\/[^/]+\/([^?#]+)/.exec(url)?.[1];
  const steps = given?.split('/').filter((step) => !/^\.*$/.test(step));
  return steps?.join('/') || undefined;
}

function candidateOf({ server, _meta }: Listed): Omit<Candidate, 'listedAt'> {
  const { name, description, packages, remotes } = server;
  const repository = repositoryIn(server.repository?.url);
  const folder = repository && folderIn(server.repository);
  return {
    id: `mcp:${brief(name)}`,
    kind: 'mcp',
    name: brief(shortName(name)),
    description: brief(description),
    repository,
    folder,
    url: repository ? `https://github.com/${repository}${folder ? `/tree/HEAD/${inPath(folder)}` : ''}` : '',
    packages: [
      ...packages.map(({ registryType, identifier }) => ({ type: brief(registryType), name: brief(identifier) })),
      ...remotes.map(({ url }) => ({ type: 'remote', name: brief(url) })),
    ],
    updated: timeIn(_meta?.[OFFICIAL]?.updatedAt),
    cautions: _meta?.[OFFICIAL]?.status === 'deprecated' ? ['It is deprecated.'] : [],
  };
}

/** It looks only for a part of a name, and answers in the order of the names. */
export const mcpRegistry: Directory = {
  name: 'The MCP registry',
  kinds: ['mcp'],
  queries: (words) =>
    words
      .map((word) => word.replace(/(...)(?:ies|ing|s)$/, '$1'))
      .flatMap((part) => (USUAL_NAMESPACE.includes(part) ? [`/${part}`, `-${part}`] : part)),
  async search(reader, search, job, reach) {
    const { items: pages, more } = await paged(reach.pages, async (cursor) => {
      const query = { search, version: 'latest', limit: PAGE, cursor };
      const { servers, metadata } = await reader.get('/v0.1/servers', query, replySchema, job);
      return { items: [servers], next: metadata?.nextCursor };
    });
    if (more) reach.fellShort();
    return pages
      .flat()
      .filter(({ _meta }) => _meta?.[OFFICIAL]?.status !== 'deleted')
      .map(candidateOf);
  },
};
