import { extensionOf, joinPath, nameOf, stemOf } from '../../notes/paths';
import type { Tools } from '../format';
import { InputFile, type Neighbours } from '../input-file';
import { LARGEST_DATA_BYTES } from '../limits';

export const ITEM_NAME = /^[\da-f]{32}\.md$/i;
export const [NOTE, NOTEBOOK, RESOURCE, TAG, TAGGING] = ['1', '2', '4', '5', '6'];

/** One file of an export: a title, a body, and last a line for each field. */
export interface JoplinItem {
  title: string;
  body: string;
  fields: Record<string, string | undefined>;
}

/** Null for a file that is only named like one. */
export async function itemIn(file: InputFile): Promise<JoplinItem | null> {
  const text = `\n\n${(await file.text(LARGEST_DATA_BYTES)).trimEnd()}`;
  const end = text.lastIndexOf('\n\n');
  const lines = text.slice(end + 2).matchAll(/^(\w+): ?(.*)$/gm);
  const fields = Object.fromEntries(Array.from(lines, ([, key, value]) => [key, value]));
  if (fields.id !== file.stem || !/^\d+$/.test(fields.type_ ?? '')) return null;
  const [title, , ...body] = text.slice(2, Math.max(end, 2)).split('\n');
  return { title: title.trim(), body: body.join('\n'), fields };
}

export const isDeleted = ({ fields }: JoplinItem): boolean => Number(fields.deleted_time) > 0;

/** What the notes of an export refer to, by id. */
export interface JoplinExport {
  notes: Map<string, string>;
  notebooks: Map<string, { title: string; parent: string }>;
  /** The file in `resources`, and the name that it had. */
  resources: Map<string, { path: string; name: string }>;
  tags: Map<string, string[]>;
}

async function readExport(folder: string, neighbours: Neighbours, tools: Tools): Promise<JoplinExport> {
  const all: JoplinExport = { notes: new Map(), notebooks: new Map(), resources: new Map(), tags: new Map() };
  const files = new Map(neighbours.in(joinPath(folder, 'resources')).map(({ path }) => [stemOf(path), path]));
  const [titles, taggings] = [new Map<string, string>(), [] as JoplinItem['fields'][]];
  for (const stored of neighbours.in(folder).filter(({ path }) => ITEM_NAME.test(nameOf(path)))) {
    await tools.pause();
    // A file that cannot be read is reported when its own turn comes.
    const item = await InputFile.open(stored)
      .then(itemIn)
      .catch(() => null);
    if (!item || item.fields.encryption_applied === '1') continue;
    const { title, fields } = structuredClone({ title: item.title, fields: item.fields });
    const [id, path] = [stemOf(stored.path), files.get(stemOf(stored.path))];
    if (fields.type_ === NOTE && !isDeleted(item)) all.notes.set(id, stored.path);
    if (fields.type_ === NOTEBOOK) all.notebooks.set(id, { title, parent: fields.parent_id ?? '' });
    if (fields.type_ === TAG) titles.set(id, title);
    if (fields.type_ === TAGGING) taggings.push(fields);
    if (fields.type_ === RESOURCE && path) {
      const [name, ending] = [(title || fields.filename || id).replace(/[/\\]/g, '-'), extensionOf(path)];
      all.resources.set(id, { path, name: !ending || extensionOf(name) === ending ? name : `${name}.${ending}` });
    }
  }
  for (const { note_id = '', tag_id = '' } of taggings) {
    const tag = titles.get(tag_id);
    if (tag) all.tags.set(note_id, [...(all.tags.get(note_id) ?? []), tag]);
  }
  return all;
}

export const exportAt = (folder: string, neighbours: Neighbours, tools: Tools): Promise<JoplinExport> =>
  neighbours.once(`joplin ${folder}`, () => readExport(folder, neighbours, tools));
