import { fenceLanguages } from '../notes/code-regions';
import { extensionOf, foldersAbove } from '../notes/paths';
import { counted } from '../text/wording';
import type { VaultAfter } from './relink';

/** How Bases, Dataview and embedded searches name a folder. */
const FOLDER_IN_QUERY = /(?:\binFolder\(|\bfile\.folder *[=!]= *|\bfrom +|\.pages\(['`]|\bpath:)"([^"\n]+)"/gi;
const QUERY_LANGUAGE = /^(?:base|dataview|query)/;

const firstFew = (paths: string[]): string => paths.slice(0, 3).join(', ') + (paths.length > 3 ? ' and others' : '');

/** Warns of what a move may break and Seedbed cannot repair: queries on folders, and links in unreadable notes. */
export function moveWarnings({ vault, moves }: VaultAfter): string[] {
  if (moves.size === 0) return [];
  const left = new Set([...moves.keys()].flatMap(foldersAbove));
  const queries = [...vault.texts.values()]
    .filter(
      ({ path, text }) =>
        extensionOf(path) === 'base' || fenceLanguages(text).some((name) => QUERY_LANGUAGE.test(name)),
    )
    .filter(({ text }) => [...text.matchAll(FOLDER_IN_QUERY)].some(([, folder]) => left.has(folder.replace(/\/$/, ''))))
    .map(({ path }) => path);
  const unread = [...vault.files.keys()].filter((path) => extensionOf(path) === 'md' && !vault.texts.has(path));
  return [
    queries.length > 0 &&
      `${counted(queries.length, 'file has a query', 'files have queries')} on a folder that notes move out of. Check ${firstFew(queries)} afterwards.`,
    unread.length > 0 &&
      `${counted(unread.length, 'note')} cannot be read as UTF-8, so no link there will follow a move: ${firstFew(unread)}.`,
  ].filter((warning) => warning !== false);
}
