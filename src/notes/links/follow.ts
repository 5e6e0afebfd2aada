import { jsonIn } from '../../text/json';
import { languageOf, mapRegions } from '../code-regions';
import { extensionOf, folderOf, linkKey, nameOf, resolvePath } from '../paths';
import type { FileIndex, LinkFormat, LinkStyle, Reach, Resolver } from './file-index';
import { findLinks, frontPage, type Link, LONGEST, withoutTargets } from './find';

/** One file's place among all files, before a change and after it. */
export interface Relocation {
  before: { path: string; index: Resolver };
  after: { path: string; index: FileIndex };
  /** Where a linked file will be. Undefined leaves the link as it is. */
  destination(path: string, embed: boolean): string | undefined;
  /** True for a link that may stay as it is if it reaches its file at all, though not surely. */
  tolerates?(was: Reach): boolean;
  /** The vault's setting. Under `relative`, a link that is a true relative path stays one. */
  format?: LinkFormat;
}

function isRelativePath(target: string, from: string, to: string): boolean {
  const path = linkKey(resolvePath(folderOf(from), target) ?? '');
  return path === linkKey(to) || `${path}.md` === linkKey(to);
}

const mustBeRelative = (link: Link, { format, before }: Relocation): boolean =>
  format === 'relative' && isRelativePath(link.target, before.path, link.path);

function stillReaches(was: Reach, target: string, style: LinkStyle, path: string, relocation: Relocation): boolean {
  const { after } = relocation;
  const now = after.index.reach(target, after.path, style);
  if (now?.path === path && now.certain) return true;
  if (!relocation.tolerates) return false;
  if (!now) return frontPage(target, after.path, style, after.index)?.path === path;
  return now.path === path && relocation.tolerates(was);
}

/** Percent-encodes what would end or confuse a link's destination. Letters of every script stay readable. */
export function encodeTarget(path: string): string {
  return path.replace(/[\p{Cc}\s%()<>[\]"'#?|&\\^`:]/gu, (character) =>
    /[()']/.test(character) ? `%${character.charCodeAt(0).toString(16)}` : encodeURIComponent(character),
  );
}

const TABLE_RULE = /^[ \t>|:]*-[-\s|:]*$/;

/** Which offsets are in a table, asked in rising order. A label's `|` must be escaped there. */
function tableTester(note: string): (at: number) => boolean {
  let lineStart = 0;
  let inTable = false;
  const lineAt = (start: number): string => note.slice(start, note.indexOf('\n', start) + 1 || note.length);
  return (at) => {
    for (let line = lineAt(lineStart); lineStart <= at; line = lineAt(lineStart)) {
      lineStart += line.length;
      const next = lineAt(lineStart);
      inTable = line.trim() !== '' && (inTable || (next.includes('|') && TABLE_RULE.test(next)));
    }
    return inTable;
  };
}

function quoted(text: string, quote: string | undefined): string {
  if (quote === "'") return text.replace(/'/g, "''");
  return quote === '"' ? text.replace(/["\\]/g, '\\$&') : text;
}

function wikiTargetFor(link: Link, path: string, relocation: Relocation): string {
  const { after, format } = relocation;
  const shortest = after.index.wikiTarget(path);
  const asShort = (target: string): string => (shortest.endsWith('.md') ? target : target.replace(/\.md$/i, ''));
  if (mustBeRelative(link, relocation)) return asShort(after.index.relativeTarget(path, after.path));
  return format === 'absolute' ? asShort(path) : shortest;
}

function retargeted(note: string, link: Link, path: string, relocation: Relocation, inTable: boolean): string {
  const { after, format } = relocation;
  const rest = note.slice(link.end, link.start + link.text.length);
  const isFromTop = format === 'absolute' && link.style === 'markdown';
  if (link.style !== 'wiki')
    return encodeTarget(isFromTop ? path : after.index.relativeTarget(path, after.path)) + rest;
  const target = wikiTargetFor(link, path, relocation);
  // A link without a label shows its target. The old one becomes the label, so that the sentence reads as it did.
  const spelt = mustBeRelative(link, relocation) ? nameOf(link.text.trim()) : link.text.trim();
  const shown = spelt.replace(/\[/g, '(').replace(/]/g, ')');
  const keepsWords = link.labelAt !== undefined && !link.embed && target !== nameOf(link.target);
  return quoted(target, link.quote) + rest + (keepsWords ? `${inTable ? '\\|' : '|'}${shown}` : '');
}

/** The label of a wikilink, with its bar, where it would only repeat the new target. */
function needlessLabel(note: string, link: Link, target: string): string {
  if (link.style !== 'wiki' || link.end < link.start + link.text.length) return '';
  return [`|${target}`, `\\|${target}`].find((label) => note.startsWith(`${label}]]`, link.end)) ?? '';
}

/** Rewrites each link that would no longer surely reach its file. Headings, blocks and labels stay. */
function followInMarkdown(note: string, relocation: Relocation): string {
  const { before, after } = relocation;
  const isInTable = tableTester(note);
  let result = '';
  let done = 0;
  for (const link of findLinks(note, before.path, before.index)) {
    const path = relocation.destination(link.path, link.embed);
    if (path === undefined) continue;
    const isUntrue = mustBeRelative(link, relocation) && !isRelativePath(link.target, after.path, path);
    if (!isUntrue && stillReaches(link, link.target, link.style, path, relocation)) continue;
    result += note.slice(done, link.start) + retargeted(note, link, path, relocation, isInTable(link.start));
    done = link.start + link.text.length;
    done += needlessLabel(note, link, wikiTargetFor(link, path, relocation)).length;
  }
  const followed = done === 0 ? note : result + note.slice(done);
  return followed.includes('link("') ? mapBaseBlocks(followed, (base) => followInBase(base, relocation)) : followed;
}

const mapBaseBlocks = (note: string, change: (base: string) => string): string =>
  mapRegions(
    note,
    (text) => text,
    (code, kind) => (kind === 'fence' && languageOf(code) === 'base' ? change(code) : code),
  );

/** A canvas names files from the root of its vault, which may have been above the folder that was chosen. */
function canvasTarget(file: string, { before }: Relocation): string | undefined {
  if (file.length > LONGEST) return undefined;
  const parts = file.split('/');
  return parts.map((_, skipped) => before.index.at(parts.slice(skipped).join('/'))).find(Boolean);
}

/** Just after the quote that closes a JSON string. A pattern would overflow the stack on one with millions of escapes. */
function endOfString(json: string, opening: number): number {
  let at = opening + 1;
  while (at < json.length && json[at] !== '"') at += json[at] === '\\' ? 2 : 1;
  return at + 1;
}

/** Replaces the strings of a canvas that may name files, in place, so that unknown keys and the layout stay. */
function withStrings(canvas: string, replace: (key: string, json: string) => string): string {
  const keys = /"(file|background|text)"\s*:\s*(?=")/g;
  let result = '';
  let done = 0;
  for (let match = keys.exec(canvas); match; match = keys.exec(canvas)) {
    const start = keys.lastIndex;
    const end = endOfString(canvas, start);
    result += canvas.slice(done, start) + replace(match[1], canvas.slice(start, end));
    done = keys.lastIndex = end;
  }
  return result + canvas.slice(done);
}

function followInCanvas(canvas: string, relocation: Relocation): string {
  return withStrings(canvas, (key, json) => {
    const value = jsonIn(json);
    if (typeof value !== 'string') return json;
    const target = key === 'text' ? undefined : canvasTarget(value, relocation);
    const followed =
      key === 'text' ? followInMarkdown(value, relocation) : target && relocation.destination(target, true);
    return followed && followed !== value ? JSON.stringify(followed) : json;
  });
}

/** Changes the text of a note or a Base, or of each card of a canvas. */
export function mapMarkdown(text: string, path: string, change: (text: string) => string): string {
  if (extensionOf(path) !== 'canvas') return change(text);
  return withStrings(text, (key, json) => {
    const card = key === 'text' ? jsonIn(json) : undefined;
    const changed = typeof card === 'string' ? change(card) : card;
    return changed === card ? json : JSON.stringify(changed);
  });
}

/** A Base names a note as `link("Books")`. */
function followInBase(base: string, relocation: Relocation): string {
  const { before, after } = relocation;
  return base.replace(/\blink\("([^"\n]+)"/g, (whole, target: string) => {
    const reached = before.index.reach(target, before.path, 'wiki');
    const path = reached && relocation.destination(reached.path, false);
    if (!path || stillReaches(reached, target, 'wiki', path, relocation)) return whole;
    return `link("${after.index.wikiTarget(path)}"`;
  });
}

const FOLLOWERS = new Map([
  ['md', followInMarkdown],
  ['canvas', followInCanvas],
  ['base', followInBase],
]);

export const holdsLinks = (path: string): boolean => FOLLOWERS.has(extensionOf(path));

/** The text of a note, canvas or Base, with every link reaching the same file as before. */
export function followLinks(text: string, relocation: Relocation): string {
  return FOLLOWERS.get(extensionOf(relocation.after.path))?.(text, relocation) ?? text;
}

/** The other files that a note, canvas or Base links to. */
export function linkedFiles({ path, text }: { path: string; text: string }, index: FileIndex): Set<string> {
  const reached = new Set<string>();
  followLinks(text, { before: { path, index }, after: { path, index }, destination: (to) => void reached.add(to) });
  reached.delete(path);
  return reached;
}

/** A note, canvas or Base without what `followLinks` may change. */
export function apartFromLinks(text: string, path: string): string {
  const kind = extensionOf(path);
  if (kind === 'base') return text.replace(/\blink\("[^"\n]+"/g, 'link(');
  return withoutTargets(kind === 'canvas' ? withStrings(text, (key, json) => (key === 'text' ? json : '')) : text);
}
