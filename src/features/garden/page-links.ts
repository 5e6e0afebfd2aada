// Cleaning disables every link. These two kinds outlast it: one to a file that came too, and one to another page.
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { fenceFinder, mapRegions } from '../../notes/code-regions';
import { wikilink } from '../../notes/escape';
import { plainText } from '../../notes/plain-text';
import { unlinked } from '../../notes/unlinked';
import { scanVault } from '../../notes/vault-scan';
import { cleanMarkdown, cleanText, provenanceOf } from './clean';
import type { Pulled } from './harvest';
import { loadPast } from './past';
import { gardenNotesIn } from './place';

const NOTION = /^https:\/\/(?:(?:www\.|app\.)?notion\.(?:so|com)|[\w-]+\.notion\.site)\/(?:[^?#]*\/)?([^?#/]+)/;
const DRIVE = /^https:\/\/(?:docs|drive)\.google\.com\/(?:[^?#]*\/)?d\/(?:e\/)?([\w-]+)/;
const LINK = new RegExp(
  [
    String.raw`\\.`,
    String.raw`(?<embed>!?)\[\[(?<file>files/\w+\.\w+)(?:\\?\|(?<caption>[^[\]\n]{0,500}))?\]\]`,
    String.raw`(?<picture>!?)\[(?<label>(?:\\.|[^[\]\\\n]){0,500})\]\(<?(?<target>https:[^\s()<>]{1,2000})>?\)`,
    String.raw`<(?<angled>https:[^\s<>]{1,2000})>|(?<bare>https:(?:\\_|[^\s<>()|\\]){0,2000}[\w-])`,
  ].join('|'),
  'g',
);
/** Code would part the label from its address. */
const LABEL_WITH_CODE = /\[(?:[^[\]`\n]|`[^[\]`\n]{1,200}`){1,300}\](?=\(<?https?:)/g;
const PAGE_LINK = /\[\[(page\/[\w-]+)(?:\\?\|([^[\]\n]*))?\]\]/g;
/** Unicode keeps these for a program's own use. They stand for a link while its text is cleaned. */
const [OPEN, CLOSE] = ['\ufdd0', '\ufdd1'];

/** Without its query, also where that is what names the page. */
function plainAddress(address: string): string {
  const row = NOTION.test(address) && /[?&]p=([\da-f]{32})/.exec(address)?.[1];
  const file = /^https:\/\/drive\.google\.com\/open\?id=([\w-]+)/.exec(address)?.[1];
  if (file) return `https://drive.google.com/file/d/${file}/view`;
  return row ? `https://www.notion.so/${row}` : provenanceOf(address);
}

function withPlainLabels(markdown: string): string {
  const fenceAt = fenceFinder(markdown);
  return markdown.replace(LABEL_WITH_CODE, (label, at: number) => (fenceAt(at) ? label : label.replaceAll('`', '')));
}

/** The same for every address of one Notion page or Drive file. */
function keyOfPage(address: string): string | undefined {
  const slug = NOTION.exec(address)?.[1].replaceAll('-', '');
  const id = slug ? (/[\da-f]{32}$/.exec(slug)?.[0] ?? slug) : DRIVE.exec(address)?.[1];
  return id && /^[\w-]+$/.test(id) ? `page/${id}` : undefined;
}

/** Links of one note. A page is linked by its key, until it is known whether it was pulled. */
export class KeptLinks {
  readonly addresses: Record<string, string> = {};
  private readonly held: string[] = [];

  constructor(private readonly files: Set<string>) {}

  toPage(given: string, label = ''): string | undefined {
    const address = plainAddress(given);
    const page = keyOfPage(address);
    if (!page) return undefined;
    // Links to two parts of a page that is not pulled each keep their own address.
    let key = page;
    for (let count = 2; (this.addresses[key] ??= address) !== address; count++) key = `${page}-${count}`;
    return wikilink(key, label.includes('://') ? '' : cleanText(label));
  }

  /** The text with a stand-in for each link that is kept. */
  hold(markdown: string): string {
    const swap = (...match: unknown[]): string => {
      const {
        embed,
        file,
        caption = '',
        picture,
        label = '',
        target,
        angled,
        bare,
      } = match.at(-1) as Record<string, string | undefined>;
      const address = (picture ? '' : (target ?? angled ?? bare ?? '')).replaceAll('\\', '');
      const link =
        file && this.files.has(file)
          ? embed + wikilink(file, cleanText(caption))
          : this.toPage(address, plainText(label));
      return link ? `${OPEN}${this.held.push(link) - 1}${CLOSE}` : String(match[0]);
    };
    return mapRegions(withPlainLabels(markdown.replace(/[\ufdd0\ufdd1]/g, '')), (text) => text.replace(LINK, swap));
  }

  clean(markdown: string): string {
    const restored = (line: string): string =>
      line.replace(/\ufdd0(\d+)\ufdd1/g, (_, at: string) =>
        this.held[Number(at)].replace('|', /^[> ]*\|/.test(line) ? '\\|' : '|'),
      );
    // The marks beside a link must not make an embed of it, or the label of another.
    const apart = cleanMarkdown(this.hold(markdown))
      .replace(/\\.|!(?=\ufdd0)/g, (found) => (found === '!' ? '\\!' : found))
      .replaceAll(`${CLOSE}(`, `${CLOSE}\\(`);
    return apart.split('\n').map(restored).join('\n');
  }
}

/** For a summary or a decision, where a link with no label would show as its key. */
export const withoutPageKeys = (markdown: string): string =>
  markdown.replace(PAGE_LINK, (found, _, label?: string) => (label ? found : 'a linked page'));

/** By its key, what a link to a pulled page names: a path in this pull, or a note of the vault. */
export type Pages = Map<string, { target: string; title: string }>;

export async function pagesFor(context: Context, notes: Pulled[], job: Job): Promise<Pages> {
  const pages: Pages = new Map(notes.map(({ url, path, title }) => [keyOfPage(url) ?? '', { target: path, title }]));
  const linked = notes.flatMap(({ links = {} }) => Object.values(links).map((address) => keyOfPage(address) ?? ''));
  const wanted = new Set(linked.filter((key) => !pages.has(key)));
  const earlier = [...(await loadPast(context)).facts.values()].filter(({ url }) => wanted.has(keyOfPage(url) ?? ''));
  if (earlier.length === 0) return pages;
  const vault = await scanVault(context.vault, job, 'reading');
  const written = gardenNotesIn(vault);
  for (const { url, path, title } of earlier) {
    const note = written.get(path)?.path;
    // Its whole path, since this pull may bring a namesake.
    if (note) pages.set(keyOfPage(url) ?? '', { target: note.replace(/\.md$/, ''), title });
  }
  return pages;
}

/** A page that was not pulled is left as its name and its address, which cannot be clicked. */
export function withPagesLinked(
  markdown: string,
  addresses: Record<string, string> = {},
  pages: Pages,
  asText = false,
): string {
  const linked = (found: string, key: string, label: string | undefined): string => {
    if (!Object.hasOwn(addresses, key)) return found;
    const page = pages.get(keyOfPage(addresses[key]) ?? key);
    if (!page) return asText ? (label ?? '') : unlinked(`[${label ?? ''}](${addresses[key]})`);
    return wikilink(page.target, label ?? page.title);
  };
  const inLine = (line: string): string =>
    line.replace(PAGE_LINK, (found, key: string, label?: string) =>
      linked(found, key, label).replace(/\\?\|/, /^[> ]*\|/.test(line) ? '\\|' : '|'),
    );
  return Object.keys(addresses).length === 0 ? markdown : markdown.split('\n').map(inLine).join('\n');
}
