import { compareText } from '../text/wording';

export const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf('/'), 0));
export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
export const joinPath = (...parts: string[]): string => parts.filter(Boolean).join('/');

/** In lower case, without the dot. What follows the dot in `Notes v1. final` is no extension. */
export const extensionOf = (path: string): string => /[^/]\.([a-z\d]{1,12})$/i.exec(path)?.[1].toLowerCase() ?? '';

/** The name without its extension. */
export function stemOf(path: string): string {
  const extension = extensionOf(path);
  return extension ? nameOf(path).slice(0, -extension.length - 1) : nameOf(path);
}

/** Two names with the same key are the same to a link. Obsidian only lowers their case. */
export const linkKey = (path: string): string => path.normalize('NFC').toLowerCase();

/** Two paths with the same key are the same file on some disk. A Mac folds case in full: `ß` is `ss`, and `ﬁ` is `fi`. */
export function pathKey(path: string): string {
  if (!/[\u0080-\uffff]/.test(path)) return path.toLowerCase();
  // The way through upper case gives Unicode's folding, except that it would dot the `ı` and keep a final `ς`.
  const lower = path.normalize('NFD').toLowerCase();
  const folded = lower.replace(/[^ı]+/g, (run) => run.toUpperCase().toLowerCase());
  return folded.replaceAll('ς', 'σ').normalize('NFC');
}

/** A short number for a path, or for a list of them. */
export function pathHash(path: string): number {
  let hash = 0;
  for (const character of path) hash = (Math.imul(hash, 131) + character.charCodeAt(0)) >>> 0;
  return hash;
}

/** True for the folder itself too. `Inbox archive` is not within `Inbox`. */
export function isWithin(path: string, folder: string): boolean {
  return folder === '' || `${pathKey(path)}/`.startsWith(`${pathKey(folder)}/`);
}

/** Each folder above a path, outermost first. */
export function foldersAbove(path: string): string[] {
  const parts = path.split('/');
  return parts.slice(1).map((_, depth) => parts.slice(0, depth + 1).join('/'));
}

/** Follows `.` and `..` from a folder. Null if that leaves the root. */
export function resolvePath(folder: string, relative: string): string | null {
  const parts = folder ? folder.split('/') : [];
  for (const part of relative.split('/')) {
    if (part === '..') {
      if (parts.pop() === undefined) return null;
    } else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

export function relativePath(folder: string, path: string): string {
  const from = folder ? folder.split('/') : [];
  const to = path.split('/');
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  return '../'.repeat(from.length - shared) + to.slice(shared).join('/');
}

/** Why Seedbed must not touch this path, or null if it is a visible place inside the vault. */
export function pathFault(path: string): string | null {
  if (/^(?:[/\\]|[a-z]:)/i.test(path)) return 'it must start inside the vault';
  for (const part of path.split(/[/\\]/)) {
    if (part.trim() === '') return 'it has an empty name in it';
    if (part.trim() === '..') return 'it would leave the vault';
    if (part.trimStart().startsWith('.')) return 'Obsidian hides names that start with a dot';
    if (/\p{Cc}/u.test(part)) return 'it has a control character in it';
  }
  return null;
}

export const byPath = (a: { path: string }, b: { path: string }): number => compareText(a.path, b.path);
