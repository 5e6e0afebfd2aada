import { mathsHtml, texOf } from '../documents/maths';
import { Unread } from '../lenient';
import { tooLongForNote } from '../limits';
import { escapeHtml } from '../office/drawing';
import { child, descendants, type Parts, type Xml } from '../office/xml';
import { optionalTree } from './package';
import { isNamed, styled, type Styles } from './styles';
import { TEXT, timesOf, wordsIn } from './tree';

/** Deleted text, the table of contents, the templates of indexes, and declarations. */
const NO_TEXT = /^(?:tracked-changes|table-of-content|forms|number|notes|note-citation|ruby-text|.*-(?:source|decls))$/;
const SHAPES = /^(?:frame|custom-shape|rect|ellipse|circle|polygon|path|line|connector|caption|g)$/;
const FURNITURE = /^(?:header|footer|date-time|page-number)$/;
/** Repeated rows and cells, and a chart that is shown many times, can multiply a file's text. */
const LONGEST_HTML = 20_000_000;
const MOST_REPEATS = 1000;
const MOST_OBJECT_BYTES = 64_000_000;

interface Place {
  /** Elsewhere, text is only the file's indentation. */
  inParagraph?: boolean;
  list?: { style: string | undefined; level: number };
  inObject?: boolean;
}

const elementsIn = ({ children: all }: Xml): Xml[] =>
  all.filter(({ name }) => !/^(?:#|soft-page-break|number)$/.test(name));

function bounded(pieces: Iterable<string>): string {
  let html = '';
  for (const piece of pieces) if ((html += piece).length > LONGEST_HTML) throw tooLongForNote();
  return html;
}

function repeated(html: string, times: number, isBlank: boolean): string {
  const kept = isBlank ? Math.min(times, MOST_REPEATS) : times;
  if (html.length * kept > LONGEST_HTML) throw tooLongForNote();
  return html.repeat(kept);
}

/** Writes the text, tables and drawings of a document or a slide as HTML. */
export class Body {
  readonly unread = new Unread();
  /** Footnotes and comments. They stand apart, as a block would end the paragraph that cites it. */
  readonly notes: string[] = [];
  /** The last number of each list, by its id, and of the last list in each style. */
  private readonly numbers = new Map<string, number>();
  private objectBytes = 0;

  constructor(
    private readonly styles: Styles,
    private readonly parts: Parts,
  ) {}

  html(parent: Xml | undefined, place: Place = {}): string {
    // Each line of a listing, each paragraph of a quote, and on a slide each bullet, comes by itself.
    return bounded(this.each(parent?.children ?? [], place))
      .replaceAll('</pre><pre>', '')
      .replaceAll('</ul><ul>', '')
      .replaceAll('</blockquote><blockquote>', '');
  }

  private *each(elements: Xml[], place: Place): Generator<string> {
    for (const element of elements) yield this.element(element, place);
  }

  private element(element: Xml, place: Place): string {
    const { name, attributes } = element;
    if (name === TEXT) return place.inParagraph ? escapeHtml(element.text) : '';
    if (NO_TEXT.test(name)) return '';
    if (name === 's' || name === 'tab') return ' ';
    if (name === 'line-break') return '<br>';
    if (name === 'p' || name === 'h') return this.paragraph(element, place);
    if (name === 'span')
      return styled(this.html(element, place), this.styles.lineage('text', attributes['style-name']));
    if (name === 'a') return `<a href="${escapeHtml(attributes.href ?? '')}">${this.html(element, place)}</a>`;
    if (name === 'list') return this.list(element, place);
    if (name === 'note') return this.note(this.html(child(element, 'note-body')));
    if (name === 'annotation') return this.comment(element);
    if (name === 'table') return `<table>${this.html(element, { inObject: place.inObject })}</table>`;
    if (name === 'table-header-rows') return `<thead>${this.html(element, place)}</thead>`;
    if (name === 'table-row') return this.row(element, place);
    return SHAPES.test(name) ? this.shape(element, place) : this.html(element, place);
  }

  private paragraph(element: Xml, { inObject }: Place): string {
    const lineage = this.styles.lineage('paragraph', element.attributes['style-name']);
    const isPlain = descendants(element, 'note').length + descendants(element, 'frame').length === 0;
    if (isNamed(lineage, /^Preformatted Text$/) && isPlain) return `<pre>${escapeHtml(wordsIn(element))}</pre>`;
    const html = this.html(element, { inParagraph: true, inObject });
    if (html.trim() === '') return '';
    if (isNamed(lineage, /^Title$/) && !isNamed(lineage, /^Subtitle$/)) return `<h1 class="title">${html}</h1>`;
    const ranks = lineage.map(
      ({ attributes }) => attributes['default-outline-level'] ?? /^Heading_20_(\d+)$/.exec(attributes.name ?? '')?.[1],
    );
    const rank = Number(element.attributes['outline-level'] ?? ranks.find((one) => one !== undefined));
    if (element.name === 'h' || rank >= 1) {
      const tag = `h${Math.min(Math.max(Math.trunc(rank) || 1, 1), 6)}`;
      return `<${tag}>${html}</${tag}>`;
    }
    const paragraph = `<p>${styled(html, lineage)}</p>`;
    return isNamed(lineage, /^(?:Quotations|Quote)$/) ? `<blockquote>${paragraph}</blockquote>` : paragraph;
  }

  private list(element: Xml, place: Place): string {
    const { attributes } = element;
    const list = { style: attributes['style-name'] ?? place.list?.style, level: (place.list?.level ?? 0) + 1 };
    const mark = this.styles.listLevel(list.style, list.level);
    const isNumbered = mark?.name === 'list-level-style-number' && mark.attributes['num-format'] !== '';
    const own = `${list.level} ${list.style}`;
    const continued = attributes['continue-list'] ?? (attributes['continue-numbering'] === 'true' ? own : '');
    let number =
      this.numbers.get(continued) ?? Number(attributes['start-value'] ?? mark?.attributes['start-value'] ?? 1) - 1;
    const tag = isNumbered ? 'ol' : 'ul';
    let [html, isOpen] = ['', false];
    for (const item of elementsIn(element)) {
      const inner = this.html(item, { ...place, list });
      // Numbered headings stand in lists, and so does a list that starts at a deeper level.
      const isItem = item.name === 'list-item' && !/^(?:h|list)$/.test(elementsIn(item)[0]?.name ?? '');
      const restart = item.attributes['start-value'];
      if (isItem) number = restart ? Number(restart) : number + 1;
      if (isOpen && (inner === '' ? isNumbered : isItem ? restart : inner.startsWith('<h')))
        [html, isOpen] = [`${html}</${tag}>`, false];
      if ((isItem ? inner : /^<[ou]l/.test(inner)) && !isOpen)
        [html, isOpen] = [html + (isNumbered ? `<ol start="${isItem ? number : number + 1}">` : '<ul>'), true];
      html = bounded([html, isItem && inner ? `<li>${inner}</li>` : inner]);
    }
    for (const key of [own, attributes.id, attributes['continue-list']]) if (key) this.numbers.set(key, number);
    return isOpen ? `${html}</${tag}>` : html;
  }

  private note(html: string, kind = ''): string {
    return `<span class="note ${kind}" data-note="${this.notes.push(html) - 1}"></span>`;
  }

  private comment(element: Xml): string {
    const author = wordsIn(child(element, 'creator')).trim();
    const html = this.html(element).replace('<p>', () => (author ? `<p>${escapeHtml(author)}: ` : '<p>'));
    return this.note(html, 'comment');
  }

  /** A cell that another spans is in the file too, so the columns line up without spans. */
  private row(element: Xml, place: Place): string {
    let [html, isBlank] = ['', true];
    for (const cell of elementsIn(element)) {
      const inner = this.html(cell, place);
      const isCovered = cell.name === 'covered-table-cell';
      isBlank &&= inner === '';
      const span =
        isCovered || child(element, 'covered-table-cell') ? 1 : timesOf(cell.attributes['number-columns-spanned']);
      html = bounded([
        html,
        repeated(`<td colspan="${span}">${inner}</td>`, timesOf(cell.attributes['number-columns-repeated']), !inner),
      ]);
    }
    return repeated(`<tr>${html}</tr>`, isBlank ? 1 : timesOf(element.attributes['number-rows-repeated']), isBlank);
  }

  /** A frame holds one thing in several forms, the best first. */
  private shape(element: Xml, { inObject }: Place): string {
    if (FURNITURE.test(element.attributes.class ?? '')) return '';
    const object = child(element, 'object');
    const shown = object && !inObject && this.object(object);
    if (shown) return shown;
    const foreign = object ?? child(element, 'object-ole') ?? child(element, 'plugin');
    if (foreign) this.unread.add('embedded object');
    const image = foreign || child(element, 'table') ? undefined : child(element, 'image');
    const alt = wordsIn(child(element, 'title')).trim() || child(element, 'desc')?.children[0]?.text || '';
    const picture = image ? `<img src="${escapeHtml(this.pictureName(image))}" alt="${escapeHtml(alt)}">` : '';
    return (
      picture + this.html({ ...element, children: element.children.filter((one) => one !== object) }, { inObject })
    );
  }

  private pictureName(image: Xml): string {
    const encoded = child(image, 'binary-data')?.children[0]?.text;
    if (encoded === undefined) return (image.attributes.href ?? '').replace(/^(?:\.\/|#)/, '');
    const name = `inline/${this.parts.size}`;
    try {
      const binary = atob(encoded);
      this.parts.set(
        name,
        new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at)),
      );
    } catch {
      // It is reported as missing.
    }
    return name;
  }

  /** A formula, or the figures of a chart or an embedded sheet. */
  private object(object: Xml): string {
    const name = `${(object.attributes.href ?? '').replace(/^\.\/|\/$/g, '')}/content.xml`;
    if ((this.objectBytes += this.parts.get(name)?.length ?? 0) > MOST_OBJECT_BYTES) throw tooLongForNote();
    const content = elementsIn(object).find((one) => one.name !== 'p') ?? optionalTree(this.parts, name);
    if (content?.name === 'math') return mathsHtml(texOf(content));
    const body = child(content, 'body');
    const title = wordsIn(child(body, 'chart', 'chart', 'title')).trim();
    const tables = bounded(this.each(descendants(body, 'table'), { inObject: true }));
    return tables && `<p><b>${escapeHtml(title)}</b></p>${tables}`;
  }
}
