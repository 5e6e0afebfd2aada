import type { Mistake, OutlineFolder } from '../../model/outline';
import { folderFault, safeFolderName } from '../../notes/names';
import { joinPath, pathFault, pathKey } from '../../notes/paths';

/** Filing takes time and memory for every folder and note. */
export const MOST_FOLDERS = 500;
const TAB = '    ';

const BULLET =
  /^(?:[-*+•–—◦▪](?:\s+|$)|-(?=\p{L})|\d{1,3}(?:(?<sections>(?:\.\d{1,2})+)[.)]?|[.)])\s+)(?:\[[ xX]\]\s+)?/u;
const LINK =
  /!?\[\[(?<wiki>[^\n]*?)\]\](?!\])|\[[^[\]\n]*\]\((?:<(?<angled>[^<>\n]+)>|(?<address>(?:[^()\s]|\([^()\s]*\))+))\)/g;
const STAR = /^(?:\\?\*|`\*`)$/;
/** A heading, a fence, a rule or a comment. */
const ASIDE = /^(?:#{1,6}\s|```|~~~|([-*_])\1{2,}$|%%.*%%$|<!--.*-->$)/;

export interface OutlineReading {
  folders: OutlineFolder[];
  mistakes: Mistake[];
  /** The first and the last line of the list. */
  span: [number, number];
}

interface Item {
  line: number;
  depth: number;
  text: string;
  /** It has a bullet or a number. */
  listed: boolean;
}

/** The lines of the list. Text before and after it is the note's own, and without a bullet every line is a folder. */
function itemsIn(markdown: string, mistakes: Mistake[]): Item[] {
  const lines = markdown.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
  const properties = lines[0].trim() === '---' ? lines.findIndex((line, at) => at > 0 && line.trim() === '---') : -1;
  const all = lines.flatMap((whole, at) => {
    const text = whole.trim();
    if (at <= properties || text === '' || ASIDE.test(text)) return [];
    const bullet = STAR.test(text) ? null : BULLET.exec(text);
    const indent = whole.slice(0, whole.length - whole.trimStart().length).replaceAll('\t', TAB).length;
    // “1.2” lies in “1.”, however it is indented.
    const depth = indent + (bullet?.groups?.sections ?? '').split('.').length - 1;
    return {
      line: at + 1,
      depth,
      text: text.slice(bullet?.[0].length),
      listed: bullet !== null,
      star: STAR.test(text),
    };
  });
  const listed = all.filter((item) => item.listed);
  if (listed.length === 0) return all;
  const [first, last] = [listed[0].line, listed[listed.length - 1].line];
  for (const { line, text } of all.filter((item) => !item.listed && !item.star))
    if (line > first && line <= last + 1)
      mistakes.push({ line, message: `“${text.slice(0, 60)}” is in the list, but has no bullet. Start it with “- ”.` });
  return all.filter((item) => (item.listed || item.star) && item.text !== '');
}

function targetOf({ wiki, angled, address }: Record<string, string | undefined>): string {
  if (wiki !== undefined) return wiki.replace(/\\?\|.*/, '').trim();
  try {
    return angled ?? decodeURIComponent(address ?? '');
  } catch {
    return address ?? '';
  }
}

const unmarked = (text: string): string =>
  text
    .trim()
    .replace(/^(\*\*|__|`|\*|")(.+)\1$/, '$2')
    .replace(/\s+/g, ' ')
    .trim();

function partsOf(text: string): { name: string; words: string[]; targets: string[]; fault?: string } {
  const targets = Array.from(text.matchAll(LINK), ({ groups = {} }) => targetOf(groups));
  const plain = text.replace(LINK, ',').replace(/^(\*\*|__)(.+?)([:：])\1/, '$2$3');
  // The colon of “1:1s” is part of the name.
  const colon = plain.replace(/(\d):(?=\d)/g, '$1-').search(/[:：]/);
  const name = unmarked((colon < 0 ? plain : plain.slice(0, colon)).replace(/[,\s]+$/, ''));
  const words = colon < 0 ? [] : plain.slice(colon + 1).split(/[,;，、；]/);
  const fault = /^[a-z]:[/\\]/i.test(text)
    ? `“${text.slice(0, 60)}” cannot be a folder: it must start inside the vault.`
    : /\[\[|\]\]/.test(plain)
      ? 'A link is not closed. Write an example as [[Name of the note]].'
      : name === ''
        ? 'This folder has no name. Write the name first, and its examples after a colon.'
        : undefined;
  return { name, words: words.map(unmarked).filter((word) => /[\p{L}\p{N}]/u.test(word)), targets, fault };
}

/** Reads a list of folders. With mistakes it gives the folders of the lines that have none. */
export function readOutline(markdown: string): OutlineReading {
  const mistakes: Mistake[] = [];
  const items = itemsIn(markdown, mistakes);
  const folders = new Map<string, OutlineFolder>();
  const folderAt = (folder: string, label: string, line: number): OutlineFolder => {
    const known = folders.get(pathKey(folder)) ?? { line, folder, label, words: [], examples: [], open: false };
    folders.set(pathKey(folder), known);
    return known;
  };

  /** Gives the folder that the lines below it lie in, or why it cannot be one. */
  function enter({ line, text }: Item, parent: string): OutlineFolder | string | null {
    const { name, words, targets, fault } = partsOf(text);
    if (fault) return fault;
    const names = name.replace(/\/$/, '').split('/').map(unmarked);
    const open = STAR.test(names[names.length - 1]) && names.pop() !== undefined;
    const unsafe = names.length > 0 ? pathFault(names.join('/') || '/') : null;
    const why = unsafe ?? (names.length > 0 ? folderFault(joinPath(parent, ...names.map(safeFolderName))) : null);
    if (why) return `“${name}” cannot be a folder: ${why}.`;
    if (names.length === 0 && targets.length > 0) return 'A * takes no examples. Give them to a folder with a name.';
    const folder =
      names.reduce<OutlineFolder | undefined>(
        (above, label) => folderAt(joinPath(above?.folder ?? parent, safeFolderName(label)), label, line),
        undefined,
      ) ?? folderAt(parent, '', line);
    folder.open ||= open;
    folder.words.push(...words);
    folder.examples.push(...targets.map((target) => ({ target, line })));
    return open ? null : folder;
  }

  const above: { depth: number; folder: OutlineFolder | string | null }[] = [];
  for (const item of items) {
    while (above.length > 0 && above[above.length - 1].depth >= item.depth) above.pop();
    const parent = above.at(-1)?.folder;
    // What lies in a line with a mistake is passed over, so that one slip is one mistake.
    if (typeof parent === 'string') continue;
    const folder =
      parent === null
        ? 'Nothing can lie in a *, which stands for the folders that Seedbed proposes.'
        : enter(item, parent?.folder ?? '');
    above.push({ depth: item.depth, folder });
    if (typeof folder === 'string') mistakes.push({ line: item.line, message: folder });
    if (folders.size <= MOST_FOLDERS) continue;
    mistakes.push({ line: item.line, message: `An outline can have ${MOST_FOLDERS} folders, and this is one more.` });
    break;
  }
  if (items.length === 0)
    mistakes.push({ line: 1, message: 'There are no folders here. List one a line, as “- Recipes”.' });
  return {
    folders: [...folders.values()],
    mistakes: mistakes.sort((a, b) => a.line - b.line),
    span: [items[0]?.line ?? 1, items.at(-1)?.line ?? 0],
  };
}

/** Only the list of a note, with a bullet on every line. */
export function listIn(markdown: string): string {
  const items = itemsIn(markdown, []);
  const lines = markdown.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
  for (const { line } of items.filter(({ listed }) => !listed))
    lines[line - 1] = lines[line - 1].replace(/^\s*/, '$&- ');
  return lines.slice((items[0]?.line ?? 1) - 1, items.at(-1)?.line ?? 0).join('\n');
}
