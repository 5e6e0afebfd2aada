import * as z from 'zod/mini';
import { listOf, maybe, text } from '../../formats/lenient';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { paged, remembered, unlessWithheld, type Reader, type Terms } from '../reader';
import type { Connector, Listing, Look } from './connector';
import { FIELDS, fileSchema, GOOGLE, KINDS, thingOf, type File, type ReadingTools } from './drive-file';
import { library } from './library';
import { outermostFirst, treeOffer } from './offers';
import { locationOf } from './places';

export const DRIVE: Omit<Terms, 'key'> = { name: 'Google Drive', address: 'https://www.googleapis.com/drive/v3' };

const MOST_FILES = { light: 1000, whole: 10_000, found: 100 };
/** Each takes a request. */
const MOST_SHORTCUTS = { light: 25, whole: 500 };
/** A longer search is refused as too complex. */
const FOLDERS_IN_A_SEARCH = 40;
const FOLDER = `${GOOGLE}folder`;

const listSchema = z.object({ files: listOf(fileSchema), nextPageToken: text, incompleteSearch: maybe(z.boolean()) });
const aboutSchema = z.object({ user: z.object({ displayName: text, emailAddress: text }) });

interface Files {
  items: File[];
  more: boolean;
}

/** Text cannot end its quotes and add terms of its own to a search. */
const quoted = (words: string): string => `'${words.replace(/['\\]/g, '\\$&')}'`;
const anyOf = (terms: string[]): string => `(${terms.join(' or ')})`;
const ofTypes = (types: string[]): string => anyOf(types.map((type) => `mimeType = '${type}'`));

async function filesOf(reader: Reader, search: string, most: number, job: Job): Promise<Files> {
  const query = {
    q: `trashed = false and ${search}`,
    ...{ corpora: 'allDrives', supportsAllDrives: true, includeItemsFromAllDrives: true },
    // Drive refuses to sort a search of text.
    orderBy: search.startsWith('(fullText') ? undefined : 'modifiedTime desc',
    pageSize: Math.min(most, 1000),
    fields: `nextPageToken,incompleteSearch,files(${FIELDS})`,
  };
  let isCut = false;
  const { items, more } = await paged(most, async (pageToken) => {
    const page = await reader.get('/files', { ...query, pageToken }, listSchema, job);
    isCut ||= page.incompleteSearch ?? false;
    return { items: page.files, next: page.nextPageToken };
  });
  return { items, more: more || isCut };
}

export function drive(reader: Reader, tools: ReadingTools): Connector {
  const folders = new Map<string, { title: string; parent?: string }>();
  const learn = (files: File[]): File[] => {
    const own = files.filter(({ mimeType }) => mimeType === FOLDER);
    for (const { id, name, parents } of own) folders.set(id, { title: name, parent: parents[0] });
    return own;
  };
  const foldersFor = remembered(async (look, job) => {
    const { items, more } = await filesOf(reader, ofTypes([FOLDER]), MOST_FILES[look as Look], job);
    return { items: learn(items), more };
  });
  const fileCalled = remembered((id, job) =>
    reader.get(`/files/${id}`, { fields: FIELDS, supportsAllDrives: true }, fileSchema, job).catch(unlessWithheld),
  );

  /** What a shortcut leads to, where the listing lacks it, stands in the shortcut's folder. */
  async function listingOf(
    { items, more }: Files,
    look: Look,
    wanted: (file: File) => boolean,
    job: Job,
  ): Promise<Listing> {
    const files = new Map(items.map((file) => [file.id, file]));
    const shortcuts = items.filter(({ shortcutDetails }) => shortcutDetails && !files.has(shortcutDetails.targetId));
    const dead: File[] = [];
    for (const shortcut of shortcuts.slice(0, MOST_SHORTCUTS[look])) {
      const { shortcutDetails, parents } = shortcut;
      const target = await fileCalled(shortcutDetails?.targetId ?? '', job);
      if (target) files.set(target.id, { ...target, parents });
      else dead.push(shortcut);
    }
    const things = [...files.values()]
      .filter((file) => !file.shortcutDetails)
      .concat(dead)
      .filter((file) => file.mimeType !== FOLDER && wanted(file))
      .map((file) => thingOf(reader, file, locationOf(file.parents[0], folders), tools));
    return {
      things: things.sort((a, b) => b.modified - a.modified),
      more: more || shortcuts.length > MOST_SHORTCUTS[look],
    };
  }

  /** The folders among these files, and those that their shortcuts lead to, which then stand where the shortcuts do. */
  async function foldersAmong(files: File[], job: Job): Promise<File[]> {
    const all = [...files];
    for (const { shortcutDetails, parents } of files) {
      const target = shortcutDetails?.targetMimeType === FOLDER && (await fileCalled(shortcutDetails.targetId, job));
      if (target) all.push({ ...target, parents });
    }
    return all.filter(({ mimeType }) => mimeType === FOLDER);
  }

  return {
    unit: 'file',
    async account(job) {
      const { user } = await reader.get('/about', { fields: 'user(displayName,emailAddress)' }, aboutSchema, job);
      return user.emailAddress ?? user.displayName ?? 'your account';
    },
    async find(words, job) {
      const all = await foldersFor('light', job);
      const pasted = /^https:.*\/folders\/([\w-]+)/.exec(words)?.[1];
      const { items, more } = pasted
        ? { items: [await fileCalled(pasted, job)].filter((file) => file !== null), more: false }
        : words
          ? await filesOf(reader, `${ofTypes([FOLDER])} and name contains ${quoted(words)}`, MOST_FILES.found, job)
          : all;
      const offers = learn(items).map(({ id, name, parents }) => treeOffer(id, name, locationOf(parents[0], folders)));
      return { offers: offers.sort(outermostFirst), more };
    },
    ...library('Files', {
      async everything(look, job) {
        const files = await filesOf(reader, ofTypes([...KINDS.keys(), `${GOOGLE}shortcut`]), MOST_FILES[look], job);
        await foldersFor(look, job);
        return listingOf(files, look, ({ mimeType }) => KINDS.has(mimeType), job);
      },
      async under(id, look, _, job) {
        const root = await fileCalled(id, job);
        if (!root) throw new Problem('It is gone, or no longer shared with you.');
        const [waiting, found]: [File[], Files] = [learn([root]), { items: [], more: false }];
        // Shortcuts can lead in a circle.
        const seen = new Set([root.id]);
        while (waiting.length > 0 && found.items.length < MOST_FILES[look]) {
          const search = anyOf(waiting.splice(0, FOLDERS_IN_A_SEARCH).map((folder) => `'${folder.id}' in parents`));
          const { items, more } = await filesOf(reader, search, MOST_FILES[look] - found.items.length, job);
          waiting.push(...learn((await foldersAmong(items, job)).filter(({ id }) => !seen.has(id) && seen.add(id))));
          found.items.push(...items);
          found.more ||= more;
        }
        return listingOf({ ...found, more: found.more || waiting.length > 0 }, look, () => true, job);
      },
      async naming(names, job) {
        const search = anyOf(names.map((name) => `fullText contains ${quoted(`"${name.replaceAll('"', ' ')}"`)}`));
        return new Set((await filesOf(reader, search, MOST_FILES.light, job)).items.map(({ id }) => id));
      },
    }),
  };
}
