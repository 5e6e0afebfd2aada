import { Problem } from '../model/problem';
import { bytesOf } from '../text/bytes';
import { folderOf, foldersAbove, joinPath, nameOf, pathFault, pathKey } from './paths';

/** Disks allow 255 bytes in a name; sync tools add to it. */
const NAME_BYTES = 240;
/** Windows allows 260 characters in a path, which leaves this many once the vault's own path is counted. */
const PATH_LENGTH = 160;
/** Leaves a note at least 40 characters of the path. */
export const FOLDER_PATH_LENGTH = 120;
const FOLDER_NAME_LENGTH = 60;
/** What a name keeps even in a folder so deep that the path is too long already. */
const LEAST_NAME_LENGTH = 24;

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?= *(\.|$))/i;

const trimEnds = (name: string): string => {
  let end = name.length;
  while (end > 0 && '. '.includes(name[end - 1])) end--;
  return name.slice(0, end).replace(/^[. ]+/, '');
};

/** A title as a name that is legal on every system and inside a link. It may still be too long. */
export function safeName(title: string): string {
  const name = title
    .normalize('NFC')
    .replace(/[\p{Cc}\p{Cs}\s]+/gu, ' ')
    .replace(/[\u200b\u202a-\u202e\u2066-\u2069]/g, '')
    .replace(/\b([A-G])#(?!\w)/g, '$1♯')
    .replace(/ ?: /g, ' - ')
    .replace(/[:/\\|]/g, '-')
    .replace(/"/g, "'")
    .replace(/\[/g, '(')
    .replace(/]/g, ')')
    .replace(/[#^*?<>]/g, '')
    .replace(/%{2,}/g, '%')
    .replace(/ {2,}/g, ' ');
  return trimEnds(name).replace(WINDOWS_DEVICE, '$1_') || 'Untitled';
}

/** Cuts between characters as a reader sees them, so that no accent or emoji is torn. */
function shortened(name: string, length: number, bytes: number): string {
  if (name.length <= length && (name.length * 3 <= bytes || bytesOf(name).length <= bytes)) return name;
  let kept = '';
  for (const { segment } of new Intl.Segmenter().segment(name)) {
    if (kept.length + segment.length > length || bytesOf(kept + segment).length > bytes) break;
    kept += segment;
  }
  return safeName(kept);
}

export const safeFolderName = (label: string): string => shortened(safeName(label), FOLDER_NAME_LENGTH, NAME_BYTES);

/** `Parking receipt (2)` as `parking-receipt-2`, in any script. */
export function slugOf(title: string): string {
  const words = title
    .normalize('NFC')
    .toLowerCase()
    .match(/[\p{L}\p{N}\p{M}]+/gu);
  return words?.join('-') ?? '';
}

/** Why notes cannot be put in a folder of this path, or null. */
export function folderFault(path: string): string | null {
  if (path.trim() === '') return 'it is empty';
  const unsafe = path.split('/').find((name) => safeName(name) !== name.normalize('NFC'));
  if (pathFault(path)) return pathFault(path);
  if (unsafe !== undefined) return `“${unsafe}” does not work on every system or in a link; try “${safeName(unsafe)}”`;
  if (path.length > FOLDER_PATH_LENGTH || path.split('/').some((name) => bytesOf(name).length > NAME_BYTES)) {
    return 'it is too long to work on every system';
  }
  return null;
}

/** Hands out paths that no file has, on any disk, and that nobody else was given. */
export class FreePaths {
  private readonly files: Set<string>;
  private readonly folders: Map<string, string>;
  private readonly lastNumber = new Map<string, number>();

  constructor(files: Iterable<string>, folders: Iterable<string>) {
    this.files = new Set(Array.from(files, pathKey));
    this.folders = new Map(Array.from(folders, (folder) => [pathKey(folder), folder]));
  }

  isTaken(path: string): boolean {
    return this.files.has(pathKey(path)) || this.folders.has(pathKey(path));
  }

  /** Whether a file in any folder has this name. */
  hasName(name: string): boolean {
    const key = pathKey(name);
    return [...this.files].some((path) => nameOf(path) === key);
  }

  /** The folder as the vault spells it, where it has one that differs only in case. */
  folder(path: string): string {
    if (path === '') return path;
    const known = this.folders.get(pathKey(path));
    if (known !== undefined) return known;
    const blocked = [...foldersAbove(path), path].find((folder) => this.files.has(pathKey(folder)));
    if (blocked) {
      throw new Problem(`“${blocked}” is a file, so it cannot be a folder. Rename the file or choose another folder.`);
    }
    const spelled = joinPath(this.folder(folderOf(path)), nameOf(path));
    this.folders.set(pathKey(path), spelled);
    return spelled;
  }

  /** The path that a title would have in a folder, taken or not. */
  wished(folder: string, title: string, extension: string, number = 1): string {
    const home = this.folder(folder);
    const ending = (number > 1 ? ` ${number}` : '') + (extension && `.${extension}`);
    const length = Math.max(PATH_LENGTH - home.length - 1 - ending.length, LEAST_NAME_LENGTH);
    return joinPath(home, shortened(safeName(title), length, NAME_BYTES - ending.length) + ending);
  }

  /** The path of a file that moves to a folder under its very name, or null if that is taken or Obsidian refuses it. */
  carry(file: string, folder: string): string | null {
    const path = joinPath(this.folder(folder), nameOf(file));
    if (this.isTaken(path) || /[\\:]/.test(nameOf(file))) return null;
    this.files.add(pathKey(path));
    return path;
  }

  /** The path that a title would have, numbered if it is taken. */
  claim(folder: string, title: string, extension: string): string {
    let path = this.wished(folder, title, extension);
    const key = pathKey(path);
    let number = this.lastNumber.get(key) ?? 1;
    while (this.isTaken(path)) path = this.wished(folder, title, extension, ++number);
    if (number > 1) this.lastNumber.set(key, number);
    this.files.add(pathKey(path));
    return path;
  }
}

export const isTag = (text: string): boolean => /^(?!\d+$)[\p{L}\p{N}\p{M}\p{Extended_Pictographic}_/-]+$/u.test(text);
