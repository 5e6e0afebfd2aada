// Cleaning disables every link. These two kinds outlast it: one to a file that came too, and one to another page.
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { mapRegions } from '../../notes/code-regions';
import { wikilink } from '../../notes/escape';
import { plainText } from '../../notes/plain-text';
import { unlinked } from '../../notes/unlinked';
import { scanVault } from '../../notes/vault-scan';
import { cleanMarkdown, cleanText, provenanceOf } from './clean';
import type { Pulled } from './harvest';
import { loadPast } from './past';
import { gardenNotesIn } from './place';

const NOTION = /^https:\/\/(?:(?:www|app)\.notion\.(?:so|com)|[\w-]+\.notion\.site)\/(?:[^?#]*\/)?([^?#/]+)/;
const DRIVE = /^https:\/\/(?:docs|drive)\.google\.com\/(?:[^?#]*\/)?d\/([\w-]+)/;
const LINK = new RegExp(
  [
    String.raw`\\.`,
    String.raw`(?<embed>!?)\[\[(?<file>files/\w+\.\w+)(?:\\?\|(?<caption>[^[\]\n]{0,500}))?\]\]`,
    String.raw`(?<picture>!?)\[(?<label>(?:\\.|[^[\]\\\n]){0,500})\]\(<?(?<target>https:[^\s()<>]{1,2000})>?\)`,
    String.raw`<(?<angled>https:[^\s<>]{1,2000})>|(?<bare>https:(?:\\_|[^\s<>()|\\]){0,2000}[\w-])`,
  ].join('|'),
  'g',
);
const PAGE_LINK = /\[\[(page\/[\w-]+)(?:\\?\|([^[\]\n]*))?\]\]/g;
/** Unicode keeps these for a program's own use. They stand for a link while its text is cleaned. */
const [OPEN, CLOSE] = ['\ufdd0', '\ufdd1'];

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

  toPage(address: string, label = ''): string | undefined {
    const key = keyOfPage(address);
    if (key) this.addresses[key] = provenanceOf(address);
    return key && wikilink(key, label.includes('://') ? '' : cleanText(label));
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
    return mapRegions(markdown.replace(/[\ufdd0\ufdd1]/g, ''), (text) => text.replace(LINK, swap));
  }

  clean(markdown: string): string {
    const restored = (line: string): string =>
      line.replace(/\ufdd0(\d+)\ufdd1/g, (_, at: string) =>
        this.held[Number(at)].replace('|', /^[> ]*\|/.test(line) ? '\\|' : '|'),
      );
    return cleanMarkdown(this.hold(markdown)).split('\n').map(restored).join('\n');
  }
}

/** By its key, what a link to a pulled page names: a path in this pull, or a note of the vault. */
export type Pages = Map<string, { target: string; title: string }>;

export async function pagesFor(context: Context, notes: Pulled[], job: Job): Promise<Pages> {
  const pages: Pages = new Map(notes.map(({ url, path, title }) => [keyOfPage(url) ?? '', { target: path, title }]));
  const wanted = new Set(notes.flatMap(({ links = {} }) => Object.keys(links)).filter((key) => !pages.has(key)));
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
    const page = pages.get(key);
    if (!Object.hasOwn(addresses, key)) return found;
    if (!page) return asText ? (label ?? '') : unlinked(`[${label ?? ''}](${addresses[key]})`);
    return wikilink(page.target, label ?? page.title);
  };
  const inLine = (line: string): string =>
    line.replace(PAGE_LINK, (found, key: string, label?: string) =>
      linked(found, key, label).replace(/\\?\|/, /^[> ]*\|/.test(line) ? '\\|' : '|'),
    );
  return Object.keys(addresses).length === 0 ? markdown : markdown.split('\n').map(inLine).join('\n');
}
