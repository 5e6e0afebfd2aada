import { extensionOf, folderOf, nameOf, pathKey, resolvePath, stemOf } from '../../../notes/paths';
import { groupBy } from '../../../text/group-by';
import type { InputFile, StoredFile } from '../../input-file';
import { shelfOf } from '../../shelf';
import { isShown } from '../linking';

const ID = /(?:^| )([\da-f]{32})(?:_all)?$/i;
/** What stands above the pages in an export. */
const WRAPPER = /^(?:(?:[\da-f-]{36}_)?Export(?:Block)?-[\da-f-]{36}.*|Private & Shared)$/i;

/** The id in the name of a page or a database. */
export const idOf = (path: string): string | undefined =>
  ['md', 'html', 'csv'].includes(extensionOf(path)) ? ID.exec(stemOf(path))?.[1].toLowerCase() : undefined;

export const withoutId = (name: string): string => name.replace(ID, '').trim();

export const isEncoded = (path: string): boolean =>
  /%[c-f][\da-f]%[89ab]/i.test(nameOf(path)) && isShown(path) && extensionOf(path) !== 'pdf';

export function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** The id under which a file with an encoded name is attached again, by its readable one. */
export const renamedId = (path: string): string => `readable.${extensionOf(path)}`;

const notionShelf = (path: string): string =>
  shelfOf(path)
    .split('/')
    .flatMap((name) => (WRAPPER.test(name) ? [] : withoutId(name) || []))
    .filter((name, at, all) => at !== 1 || pathKey(name) !== pathKey(all[0]))
    .join('/');

/** A large export comes in parts, which are one tree of folders between them. */
const placeOf = (path: string): string => pathKey(path.replace(/-Part-\d+(?:\.zip)?(?=\/|$)/gi, ''));

/** The files of an export, as its pages refer to them. */
export class ExportIndex {
  private readonly byId: Map<string | undefined, StoredFile[]>;
  private readonly byPlace: Map<string, StoredFile>;
  private readonly pagesByFolder: Map<string, StoredFile[]>;
  private readonly tablesByFolder = new Map<string, StoredFile[]>();

  private constructor(files: StoredFile[]) {
    const named = files.filter((file) => idOf(file.path));
    const isTable = (file: StoredFile): boolean => extensionOf(file.path) === 'csv';
    this.byId = groupBy(named, (file) => idOf(file.path));
    this.byPlace = new Map(files.map((file) => [placeOf(file.path), file]));
    this.pagesByFolder = groupBy(
      named.filter((file) => !isTable(file)),
      (file) => placeOf(folderOf(file.path)),
    );
    for (const table of named.filter(isTable)) {
      const folder = this.folderOfRows(table.path);
      this.tablesByFolder.set(folder, [...(this.tablesByFolder.get(folder) ?? []), table]);
    }
  }

  static of(file: InputFile): ExportIndex {
    return file.neighbours.once('notion export', (all) => new ExportIndex(all));
  }

  /** Of the files with one id, the one that becomes its note. Where an import holds two exports, the nearer one's. */
  withId(id: string, from: string): StoredFile | undefined {
    const shared = (path: string): number => {
      const [own, other] = [placeOf(from).split('/'), placeOf(folderOf(path)).split('/')];
      return other.findIndex((name, at) => name !== own[at]) >>> 0;
    };
    const rank = ({ path }: StoredFile): number =>
      ['.md', '.csv', '.html', '_all.csv'].reduce((best, end, at) => (pathKey(path).endsWith(end) ? at : best), 0);
    return [...(this.byId.get(id) ?? [])].sort((a, b) => shared(b.path) - shared(a.path) || rank(b) - rank(a))[0];
  }

  at(relative: string, from: string): StoredFile | undefined {
    const path = resolvePath(folderOf(from), relative);
    return path === null ? undefined : this.byPlace.get(placeOf(path));
  }

  /** Whether this is a picture or a recording of a page that Notion saved under a percent-encoded name. */
  hasEncodedName(path: string): boolean {
    const folders = [folderOf(path), folderOf(folderOf(path))];
    return isEncoded(path) && folders.some((folder) => this.pagesByFolder.has(placeOf(folder)));
  }

  /** The pages in a database's folder. */
  rowsOf(table: string): StoredFile[] {
    return this.pagesByFolder.get(this.folderOfRows(table)) ?? [];
  }

  /** A page with pages below it belongs with them, as their folder's note, though its file lies beside that folder. */
  shelfOf(page: string): string {
    const below = idOf(page) ? this.rowsOf(page).at(0) : undefined;
    return notionShelf(below?.path ?? page);
  }

  /** The databases that a page may be a row of, the one with every column first. */
  tablesAbove(page: string): StoredFile[] {
    const tables = this.tablesByFolder.get(placeOf(folderOf(page))) ?? [];
    return [...tables].sort((a, b) => b.path.length - a.path.length);
  }

  /** It has the database's id in older exports. In newer ones it has none, or its ends where two names are alike. */
  private folderOfRows(table: string): string {
    const [id, title] = [idOf(table) ?? '', withoutId(stemOf(table))];
    const names = [`${title} ${id}`, `${title} ${id.slice(0, 4)}-${id.slice(-4)}`, title];
    const folders = names.map((name) => placeOf(resolvePath(folderOf(table), name.trim()) ?? ''));
    return (title ? folders : folders.slice(0, 2)).find((folder) => this.pagesByFolder.has(folder)) ?? folders[0];
  }
}
