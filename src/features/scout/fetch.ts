import * as z from 'zod/mini';
import { listOf, maybe } from '../../formats/lenient';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { addressOf } from '../../services/address';
import { ServiceFailure } from '../../services/healing/failure';
import type { Reader } from '../../services/reader';
import { bytesOf } from '../../text/bytes';
import { counted, sizeInWords } from '../../text/wording';
import { publicReader } from './sources/list';
import { inPath } from './sources/source';
import { filesInTarball } from './tarball';
import type { Candidate } from './tool';

export const LIMIT = { bytes: 10_000_000, files: 80 };

export interface Download {
  files: { path: string; bytes: Uint8Array }[];
  /** What belongs to the tool and is not among its files. */
  unseen: string[];
}

/** They hold neither code nor instructions. */
const PASSIVE =
  /\.(?:png|jpe?g|gif|webp|ico|mp[34]|mov|woff2?|ttf|otf|pdf|map)$|(?:^|\/)(?:package-lock\.json|yarn\.lock|pnpm-lock\.yaml|uv\.lock|LICEN[CS]E[^/]*)$/i;
const FIRST = /(?:^|\/)(?:SKILL\.md|package\.json|pyproject\.toml|setup\.py|install[^/]*|[^/]*\.sh)$/i;

const treeSchema = z.object({
  tree: listOf(z.object({ path: z.string(), type: z.string(), size: maybe(z.number()) })),
  truncated: maybe(z.boolean()),
});
const versionSchema = z.object({ dist: z.object({ tarball: z.string(), unpackedSize: maybe(z.number()) }) });

const tooLarge = (): Problem =>
  new Problem(`It is larger than ${sizeInWords(LIMIT.bytes)}, which is the limit for one tool.`);

const atGitHub = (context: Context, host: 'github.com' | 'api.github.com' | 'raw.githubusercontent.com'): Reader =>
  publicReader(context, 'GitHub', addressOf(`https://${host}`, context.settings.standIns.github));

/** What an install would get, which is the release and not the source. */
async function pluginFiles(context: Context, repository: string, job: Job): Promise<Download> {
  const manifest = z.object({ version: z.string().check(z.regex(/^\w[\w.+-]*$/)) });
  const { version } = await atGitHub(context, 'raw.githubusercontent.com').get(
    `/${repository}/HEAD/manifest.json`,
    {},
    manifest,
    job,
  );
  const releases = atGitHub(context, 'github.com');
  const files: Download['files'] = [];
  for (const path of ['manifest.json', 'main.js', 'styles.css']) {
    await job.report('pulling', files.length, 3);
    try {
      files.push({ path, bytes: await releases.bytes(`/${repository}/releases/download/${version}/${path}`, {}, job) });
    } catch (error) {
      if (path !== 'styles.css' || !(error instanceof ServiceFailure) || error.endsTheRun) throw error;
    }
  }
  return { files, unseen: [] };
}

/** The sizes are known beforehand, so no more than the limit is fetched. What runs at install comes first. */
async function repositoryFiles(
  context: Context,
  repository: string,
  folder: string | undefined,
  job: Job,
): Promise<Download> {
  const { tree, truncated } = await atGitHub(context, 'api.github.com').get(
    `/repos/${repository}/git/trees/HEAD`,
    { recursive: 1 },
    treeSchema,
    job,
  );
  const need = (path: string): number => (FIRST.test(path) ? 0 : 100) + path.split('/').length;
  const all = tree
    .filter(({ type, path }) => type !== 'tree' && !PASSIVE.test(path) && (!folder || path.startsWith(`${folder}/`)))
    .sort((a, b) => need(a.path) - need(b.path));
  if (all.length === 0)
    return { files: [], unseen: [`No code was found in ${folder ? `its folder “${folder}”` : 'its repository'}.`] };
  let room = LIMIT.bytes;
  const wanted = all
    .filter(
      ({ type, path, size = Infinity }) =>
        type === 'blob' && !path.split('/').includes('..') && size <= room && (room -= size) >= 0,
    )
    .slice(0, LIMIT.files);
  const raw = atGitHub(context, 'raw.githubusercontent.com');
  const files: Download['files'] = [];
  for (const { path } of wanted) {
    await job.report('pulling', files.length, wanted.length);
    files.push({ path, bytes: await raw.bytes(`/${repository}/HEAD/${inPath(path)}`, {}, job) });
  }
  const left = all.length - wanted.length;
  return {
    files,
    unseen:
      left > 0 || truncated
        ? [
            `${truncated ? 'Many files were' : counted(left, 'file was', 'files were')} beyond the limit, and not fetched.`,
          ]
        : [],
  };
}

async function packageFiles(context: Context, { listedAt, name }: Candidate, job: Job): Promise<Download> {
  const { dist } = await publicReader(context, 'The package registry', listedAt).get(
    `/${name.replace('/', '%2f')}/latest`,
    {},
    versionSchema,
    job,
  );
  if ((dist.unpackedSize ?? 0) > LIMIT.bytes) throw tooLarge();
  const { origin } = new URL(listedAt);
  // A listing must not be able to send Seedbed to an address that the user has not chosen.
  if (!dist.tarball.startsWith(`${origin}/`))
    throw new Problem('The registry keeps its files at another address, which Seedbed does not follow.');
  const packed = await publicReader(context, 'The package registry', origin).bytes(
    dist.tarball.slice(origin.length),
    {},
    job,
  );
  return { files: filesInTarball(packed, LIMIT.bytes).filter(({ path }) => !PASSIVE.test(path)), unseen: [] };
}

async function filesOf(context: Context, tool: Candidate, job: Job): Promise<Download> {
  const { id, kind, repository, folder, description, packages } = tool;
  if (id.startsWith('npm:')) return packageFiles(context, tool, job);
  if (repository && kind === 'plugin') return pluginFiles(context, repository, job);
  const listing = { path: 'listing.json', bytes: bytesOf(JSON.stringify({ description, packages }, null, 2)) };
  if (!repository)
    return {
      files: [listing],
      unseen: ['It names no repository, so only its listing was seen, and none of its code.'],
    };
  const { files, unseen } = await repositoryFiles(context, repository, folder, job);
  const isRemote = packages.some(({ type }) => type === 'remote');
  return {
    files,
    unseen: [...unseen, ...(isRemote ? ['It also runs on a server, which need not run this code.'] : [])],
  };
}

/** A tool's files as bytes. Nothing is run, and nothing is stored. */
export async function download(context: Context, tool: Candidate, job: Job): Promise<Download> {
  const found = await filesOf(context, tool, job);
  if (found.files.reduce((sum, { bytes }) => sum + bytes.length, 0) > LIMIT.bytes) throw tooLarge();
  return found;
}
