import * as z from 'zod/mini';
import { Problem } from '../../model/problem';
import { mapRegions } from '../../notes/code-regions';
import { readFrontmatter } from '../../notes/frontmatter';
import { slugOf } from '../../notes/names';
import { folderOf, joinPath, linkKey, nameOf, stemOf } from '../../notes/paths';
import { dayOf } from '../../text/dates';
import type { Format, Reading, Tools } from '../format';
import { InputFile, type Neighbours, type StoredFile } from '../input-file';
import { jsonOf, maybe, text } from '../lenient';
import { linkTo } from '../links';
import { startAlone } from '../markdown';
import { dated, plausible } from '../moments';
import { shelfOf } from '../shelf';
import { fromBear } from './bear-markup';
import { withCellsWhole, withPlace, withoutPaths } from './linking';
import { asTitle, firstLineOf } from './titles';

const flag = maybe(z.coerce.boolean());
const bearSchema = z.object({
  title: text,
  uniqueIdentifier: text,
  creationDate: text,
  modificationDate: text,
  pinned: flag,
  archived: flag,
  trashed: flag,
  encrypted: flag,
});
const infoSchema = z.object({ creatorIdentifier: text, 'net.shinyfrog.bear': maybe(bearSchema) });
type Info = z.infer<typeof infoSchema>;

const TEXT_NAMES = ['text.md', 'text.markdown', 'text.txt'];
const LARGEST_INFO_BYTES = 5_000_000;

/** The bundle that a file is the text, the description or an asset of. A pack may lack the bundle's own folder. */
const bundleOf = (path: string): string | undefined =>
  /^(.*\.text(?:bundle|pack))\/(?:text\.(?:md|markdown|txt)|info\.json|assets\/.+)$/i.exec(path)?.[1];

const isText = (path: string): boolean =>
  TEXT_NAMES.includes(nameOf(path).toLowerCase()) && bundleOf(path) === folderOf(path);

async function infoOf(bundle: string, neighbours: Neighbours): Promise<Info | undefined> {
  const stored = neighbours.at(`${bundle}/info.json`);
  return stored && stored.size <= LARGEST_INFO_BYTES ? infoSchema.safeParse(await jsonOf(stored)).data : undefined;
}

const headingOf = (markdown: string): string => firstLineOf(markdown.slice(readFrontmatter(markdown).bodyStart));

/** A bundle is named after its note, without what a file name cannot hold. Bear names an untitled one by its time. */
function titleOf(bundle: string, markdown: string): string {
  const [name, heading] = [nameOf(bundle).replace(/\.\w+$/, ''), headingOf(markdown)];
  if (/^\d{4}-\d\d-\d\dT\d{6}Z$/.test(name)) return asTitle(heading) || name;
  const letters = (words: string): string => slugOf(words).replaceAll('-', '');
  return heading && letters(heading) === letters(name) ? heading : name;
}

/** A link prefers a note of its own folder or backup. */
const ANYWHERE = '/';
const keyIn = (scope: string, name: string): string => `${scope}\n${linkKey(name)}`;

/** The text of each bundle by its name, by Bear's id, and by its first line, which is what Bear's links use. */
async function indexOf(all: StoredFile[], neighbours: Neighbours, tools: Tools): Promise<Map<string, string>> {
  const [byName, byHeading] = [new Map<string, string>(), new Map<string, string>()];
  for (const stored of all.filter(({ path }) => isText(path))) {
    await tools.pause();
    const bundle = folderOf(stored.path);
    const bear = (await infoOf(bundle, neighbours))?.['net.shinyfrog.bear'];
    if (bear?.trashed || bear?.encrypted) continue;
    const opening = (await InputFile.open(stored).catch(() => undefined))?.opening ?? '';
    const add = (map: Map<string, string>, key = ''): void => {
      for (const scope of key ? [folderOf(bundle), ANYWHERE] : []) map.set(keyIn(scope, key), stored.path);
    };
    add(byHeading, headingOf(opening));
    for (const key of [stemOf(bundle), bear?.uniqueIdentifier]) add(byName, key);
  }
  return new Map([...byHeading, ...byName]);
}

const LINK =
  /\[\[([^[\]|\n]{1,500})(?:\|([^[\]\n]*))?\]\]|\[([^[\]\n]*)\]\(bear:\/\/x-callback-url\/open-note\?([^\s()]*)\)/g;

/** Bear writes `[[Note/Heading]]`, and a slash in a title as `\/`. */
function withLinks(markdown: string, folder: string, index: Map<string, string>): string {
  const find = (title: string): string | undefined => {
    const name = title.replace(/\\(.|$)/g, '$1').trim();
    return index.get(keyIn(folder, name)) ?? index.get(keyIn(ANYWHERE, name));
  };
  const linked = (whole: string, target?: string, alias?: string, label = '', query = ''): string => {
    if (target === undefined) {
      const asked = new URLSearchParams(query);
      const [key, header] = [asked.get('id') ?? asked.get('title'), asked.get('header')];
      const path = key && find(key);
      if (!path) return whole;
      return header ? withPlace(linkTo(path, label), header) : linkTo(path, label);
    }
    const shown = alias ?? target.replaceAll('\\', '');
    const own = find(target);
    if (own) return linkTo(own, shown);
    const [, title, heading] = /^(.*?[^\\])[/#](.+)$/.exec(target) ?? [];
    const path = title && find(title);
    return path ? withPlace(linkTo(path, shown), heading) : whole;
  };
  return mapRegions(markdown, (piece) => withCellsWhole(piece.replace(LINK, linked)));
}

async function readText(file: InputFile, bundle: string, info: Info | undefined, tools: Tools): Promise<Reading> {
  const bear = info?.['net.shinyfrog.bear'];
  const start = startAlone(file)?.notes[0];
  let markdown = start?.markdown ?? (await file.text());
  const title = titleOf(bundle, markdown);
  if (bear ?? info?.creatorIdentifier?.startsWith('net.shinyfrog.bear')) markdown = fromBear(markdown);
  if (/\[\[|bear:\/\//.test(markdown)) {
    const { neighbours } = file;
    markdown = withLinks(
      markdown,
      folderOf(bundle),
      await neighbours.once('textbundles', (all) => indexOf(all, neighbours, tools)),
    );
  }
  const timeOf = (written = ''): number | undefined => plausible(Date.parse(written)) ?? undefined;
  const { times, properties } = dated({
    created: timeOf(bear?.creationDate),
    modified: timeOf(bear?.modificationDate),
  });
  const above = bundle.split('/').filter((name) => !/\.(?:textbundle|textpack|bear2bk)$/i.test(name));
  const note = {
    ...start,
    title,
    markdown,
    topic: withoutPaths(markdown),
    shelf: shelfOf(joinPath(...above, file.name)),
    times,
    date: times && dayOf(times.created),
    properties: { ...properties, ...(bear?.pinned && { pinned: true }), ...(bear?.archived && { archived: true }) },
  };
  return { notes: [note] };
}

const isBearList = ({ path }: InputFile): boolean => /\.bear2bk\/(?:tags|backup)\.json$/i.test(path);

export const textbundle: Format = {
  name: 'textbundle',
  aliases: ['bear'],
  label: 'Bear or Textbundle note',
  extensions: ['textpack', 'bear2bk'],
  recognises: (file) => bundleOf(file.path) !== undefined || isBearList(file),
  async read(file, tools) {
    if (isBearList(file)) return { notes: [], ignored: 'It holds Bear’s own settings. Tags are in the notes.' };
    const bundle = bundleOf(file.path);
    if (bundle === undefined) return null;
    const info = await infoOf(bundle, file.neighbours);
    const bear = info?.['net.shinyfrog.bear'];
    const isInfo = file.path.slice(bundle.length).toLowerCase() === '/info.json';
    if (bear?.trashed) return { notes: [], ignored: 'It was in Bear’s bin.' };
    if (bear?.encrypted && isInfo)
      throw new Problem(
        `“${bear.title ?? stemOf(bundle)}” is encrypted. Remove its password in Bear, then export again.`,
      );
    if (bear?.encrypted && file.size === 0) return { notes: [], ignored: 'It is the empty text of an encrypted note.' };
    if (isText(file.path)) return readText(file, bundle, info, tools);
    if (!isInfo) return null;
    if (!info) throw new Problem('It is damaged, so the note beside it lacks any dates that it held.');
    if (!file.allBeside().some(({ path }) => /\/text\.\w+$/i.test(path)))
      throw new Problem('It describes a note whose text is missing.');
    return { notes: [], ignored: 'It describes the note beside it.' };
  },
};
