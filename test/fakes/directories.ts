// The places where the scout looks, with made-up tools. Nothing here is ever run.
import { gzipSync } from 'fflate';
import { readOnlyService } from './connected/read-only';

const json = (value) => JSON.stringify(value, null, 2);

export const ORDINARY_PLUGIN = `const { Plugin, Notice, requestUrl } = require('obsidian');
module.exports = class extends Plugin {
  async onload() {
    this.settings = { ...(await this.loadData()) };
    const key = this.app.secretStorage.getSecret(this.settings.secret);
    this.addCommand({ id: 'convert', name: 'Convert', callback: async () => {
      const text = await this.app.vault.cachedRead(this.app.workspace.getActiveFile());
      const reply = await requestUrl({ url: this.settings.address, headers: { key }, body: text });
      new Notice(/pages: (\\d+)/.exec(reply.text)[1]);
    } });
  }
};
`;

function tarOf(files: Record<string, string>) {
  const blocks = Object.entries(files).flatMap(([name, text]) => {
    const [head, body] = [Buffer.alloc(512), Buffer.from(text)];
    head.write(`package/${name}`);
    head.write(body.length.toString(8).padStart(11, '0'), 124);
    head.write('0', 156);
    return [head, body, Buffer.alloc(-body.length & 511)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

/** The registry looks for a part of the whole name, and answers in the order of the names, a page at a time. */
function serversPage(servers: { name: string }[], { search = '', cursor = '', limit = '30' }) {
  if (Number(limit) > 100) return { status: 422, body: { title: 'Unprocessable Entity' } };
  const left = servers
    .filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()) && name > cursor.split(':')[0])
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const page = left.slice(0, Number(limit));
  const nextCursor = page.length === Number(limit) ? `${page.at(-1).name}:1.0.0` : undefined;
  return { body: { servers: page.map((server) => ({ server })), metadata: { count: page.length, nextCursor } } };
}

export async function fakeDirectories(now = Date.now()) {
  const repositories: Record<string, { about?: string; stars?: number; files: Record<string, string> }> = {
    'ada/pdf-notes': {
      about: 'Obsidian plugin that converts PDF files to Markdown',
      files: { 'manifest.json': json({ version: '1.2.0' }), 'main.js': ORDINARY_PLUGIN },
    },
    'bo/pdf-skill': {
      about: 'A skill that converts a PDF into tidy Markdown',
      stars: 900,
      files: {
        'README.md': '# PDF skill\n',
        'SKILL.md': '---\nname: pdf\n---\nTurn {{document}} into Markdown, and keep its tables.\n',
        'logo.png': 'picture',
      },
    },
    'cy/pdf-server': { files: { 'index.js': 'export const convert = (text) => text;\n' } },
  };
  const plugins = [
    { id: 'pdf-notes', name: 'PDF Notes', description: 'Convert PDF files to Markdown notes.', repo: 'ada/pdf-notes' },
    { id: 'pdf-old', name: 'PDF Old', description: 'Convert PDF to Markdown.', repo: 'ada/old' },
    { id: 'calendar', name: 'Calendar', description: 'See your days. <img src=x onerror=alert(1)>', repo: 'di/days' },
    { id: 'broken' },
  ];
  const servers: { name: string; description: string; [more: string]: unknown }[] = [
    {
      ...{ name: 'io.github.cy/pdf-server', description: 'Converts PDF documents to Markdown for agents.' },
      repository: { url: 'https://github.com/cy/pdf-server' },
      packages: [{ registryType: 'npm', identifier: '@cy/pdf-server' }],
    },
  ];
  const registry = { files: { 'package.json': json({ name: 'ledger-reader' }) } as Record<string, string>, origin: '' };
  const holds = (text = '', query = '') => query.split(' ').every((word) => text.toLowerCase().includes(word));
  const recent = new Date(now - 30 * 86_400_000).toISOString();
  const stats = { 'pdf-notes': { downloads: 120_000, updated: Date.parse(recent), '1.2.0': 9000 } };

  const service = await readOnlyService(({ method, route, given, headers }) => {
    if (method !== 'GET' || headers.authorization) return;
    const listings = {
      '/community-plugins.json': plugins,
      '/community-plugin-stats.json': stats,
      '/community-plugins-removed.json': [{ id: 'pdf-old' }],
      '/search/repositories': {
        items: Object.entries(repositories)
          .filter(([, { about }]) => about && holds(about, given.q))
          .map(([full_name, { about, stars }]) => ({
            full_name,
            description: about,
            stargazers_count: stars,
            pushed_at: recent,
            license: {},
          })),
      },
      '/-/v1/search': {
        objects: [{ package: { name: 'ledger-reader', description: 'Reads ledger files', date: recent } }],
      },
      '/ledger-reader/latest': { dist: { tarball: `${registry.origin || service.address}/ledger-reader.tgz` } },
    };
    if (route === '/ledger-reader.tgz') return { body: tarOf(registry.files) };
    if (route === '/v0.1/servers') return serversPage(servers, given);
    if (route in listings) return { body: listings[route] };
    const [, name, path] =
      /^(?:\/repos)?\/([^/]+\/[^/]+)\/(?:HEAD\/|releases\/download\/1\.2\.0\/)?(.*)/.exec(route) ?? [];
    const { files = {} } = repositories[name] ?? {};
    if (path === 'git/trees/HEAD')
      return {
        body: { tree: Object.entries(files).map(([path, text]) => ({ path, type: 'blob', size: text.length })) },
      };
    return path in files ? { body: files[path] } : { status: 404, body: 'Not Found' };
  });
  const source = (type: string) => ({ type, address: service.address });
  const settings = { scoutSources: ['obsidian', 'github', 'mcp'].map(source), standIns: { github: service.address } };
  return { ...service, repositories, plugins, stats, servers, registry, source, settings };
}
