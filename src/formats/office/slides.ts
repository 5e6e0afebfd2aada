import { Problem } from '../../model/problem';
import { chartHtml, diagramHtml, escapeHtml, plainTextOf } from './drawing';
import { latexOf } from './equation';
import { child, children, descendants, relationsOf, targetOfKind, xmlOfPart } from './xml';
import type { Parts, Relation, Xml } from './xml';

/** Its content is HTML, in which a picture's `src` is the name of a part. */
export interface Slide {
  title: string;
  /** It is laid out as a title slide. */
  isCover: boolean;
  hidden: boolean;
  content: string;
  notes: string;
  comments: string;
}

interface Page {
  parts: Parts;
  relations: Map<string, Relation>;
  /** The shapes of its layout, which say whether a placeholder has bullets. */
  layout: Xml[];
}

const placeholderOf = (shape: Xml): Xml['attributes'] | undefined => child(shape, 'nvSpPr', 'nvPr', 'ph')?.attributes;
const roleOf = (shape: Xml): string => (placeholderOf(shape) ? (placeholderOf(shape)?.type ?? 'obj') : '');
const FURNITURE = ['sldNum', 'dt', 'ftr', 'hdr'];
const isOn = (value?: string): boolean => value === '1' || value === 'true';

/** Where a newer feature has a stand-in, that is a picture of it. */
const chosen = (element: Xml): Xml[] =>
  element.name === 'AlternateContent'
    ? ((descendants(element, 'oMath').length > 0 ? child(element, 'Choice') : child(element, 'Fallback'))?.children ??
      [])
    : [element];

function runHtml(run: Xml, page: Page): string {
  if (run.name === 'br') return '<br>';
  if (run.name === 'm') return `<span class="equation">${escapeHtml(latexOf(run))}</span>`;
  const look = child(run, 'rPr');
  const { b, i, strike = 'no', baseline = '0' } = look?.attributes ?? {};
  const raised = parseInt(baseline);
  const tags = { b: isOn(b), i: isOn(i), s: !strike.startsWith('no'), sup: raised > 0, sub: raised < 0 };
  const html = Object.entries({ ...tags, mark: child(look, 'highlight') }).reduce(
    (inner, [tag, on]) => (on ? `<${tag}>${inner}</${tag}>` : inner),
    escapeHtml(child(run, 't')?.text ?? ''),
  );
  const link = page.relations.get(child(look, 'hlinkClick')?.attributes[':id'] ?? '');
  return link?.external ? `<a href="${escapeHtml(link.target)}">${html}</a>` : html;
}

/** The first of these settings that speaks of bullets decides. */
function listTag(settings: (Xml | undefined)[], byDefault: string): string {
  const bullet = settings
    .flatMap((one) => one?.children ?? [])
    .find(({ name }) => /^bu(?:None|AutoNum|Char|Blip)$/.test(name));
  if (!bullet) return byDefault;
  return bullet.name === 'buNone' ? '' : bullet.name === 'buAutoNum' ? 'ol' : 'ul';
}

function textHtml(body: Xml | undefined, page: Page, byDefault = '', inherited?: Xml): string {
  const open: { tag: string; level: number }[] = [];
  const closing = (level: number, tag: string): string => {
    const kept = open.filter((list) => tag && (list.level < level || (list.level === level && list.tag === tag)));
    return open.splice(kept.length).reduce((html, list) => `</${list.tag}>${html}`, '');
  };
  const [own, ofLayout] = [child(body, 'lstStyle'), child(inherited, 'txBody', 'lstStyle')];
  const paragraphs = children(body, 'p').map((paragraph) => {
    const html = paragraph.children
      .flatMap(chosen)
      .map((run) => runHtml(run, page))
      .join('');
    if (html.replace(/<[^>]*>/g, '').trim() === '') return '';
    const settings = child(paragraph, 'pPr');
    const level = Math.min(Number(settings?.attributes.lvl) || 0, 8);
    const tag = listTag([settings, child(own, `lvl${level + 1}pPr`), child(ofLayout, `lvl${level + 1}pPr`)], byDefault);
    const before = closing(level, tag);
    if (!tag) return `${before}<p>${html}</p>`;
    if (open.at(-1)?.level === level) return `${before}<li>${html}</li>`;
    open.push({ tag, level });
    const start = parseInt(child(settings, 'buAutoNum')?.attributes.startAt ?? '1');
    return `${before}<${tag} start="${start}"><li>${html}</li>`;
  });
  return paragraphs.join('') + closing(0, '');
}

function tableHtml(table: Xml, page: Page): string {
  const rows = children(table, 'tr').map((row, at) => {
    const tag = at === 0 && isOn(child(table, 'tblPr')?.attributes.firstRow) ? 'th' : 'td';
    return `<tr>${children(row, 'tc')
      .map((cell) => `<${tag}>${textHtml(child(cell, 'txBody'), page)}</${tag}>`)
      .join('')}</tr>`;
  });
  return `<table>${rows.join('')}</table>`;
}

function shapeHtml(shape: Xml, page: Page): string {
  const related = (id = ''): string | undefined => page.relations.get(id)?.target;
  if (shape.name === 'sp') {
    const role = roleOf(shape);
    if (FURNITURE.includes(role)) return '';
    const place = placeholderOf(shape)?.idx;
    const inherited = place ? page.layout.find((other) => placeholderOf(other)?.idx === place) : undefined;
    return textHtml(child(shape, 'txBody'), page, role === 'body' || role === 'obj' ? 'ul' : '', inherited);
  }
  if (shape.name === 'pic') {
    const { ':embed': embedded, ':link': linked } = child(shape, 'blipFill', 'blip')?.attributes ?? {};
    const alt = child(shape, 'nvPicPr', 'cNvPr')?.attributes.descr ?? '';
    return `<p><img src="${escapeHtml(related(embedded ?? linked) ?? '')}" alt="${escapeHtml(alt)}"></p>`;
  }
  if (shape.name === 'tbl') return tableHtml(shape, page);
  if (shape.name === 'chart') return chartHtml(xmlOfPart(page.parts, related(shape.attributes[':id'])));
  if (shape.name === 'relIds') return diagramHtml(xmlOfPart(page.parts, related(shape.attributes[':dm'])));
  return shape.children
    .flatMap(chosen)
    .map((inner) => shapeHtml(inner, page))
    .join('');
}

function notesHtml(parts: Parts, name = ''): string {
  const page = { parts, relations: relationsOf(parts, name), layout: [] };
  const shapes = descendants(xmlOfPart(parts, name), 'sp').filter((shape) => !FURNITURE.includes(roleOf(shape)));
  return shapes.map((shape) => textHtml(child(shape, 'txBody'), page)).join('');
}

export function slideAt(parts: Parts, name: string): Slide {
  const slide = xmlOfPart(parts, name);
  const tree = child(slide, 'cSld', 'spTree');
  if (!tree) throw new Problem('It is missing from the file.');
  const relations = relationsOf(parts, name);
  const layout = descendants(xmlOfPart(parts, targetOfKind(relations, 'slideLayout')), 'sp');
  const title = tree.children.find((shape) => /^(?:title|ctrTitle)$/.test(roleOf(shape)));
  const comments = descendants(xmlOfPart(parts, targetOfKind(relations, 'comments')), 'cm').flatMap((comment) => [
    child(comment, 'text')?.text ?? plainTextOf(child(comment, 'txBody')),
    ...descendants(comment, 'reply').map(plainTextOf),
  ]);
  return {
    title: plainTextOf(title),
    isCover: !!title && roleOf(title) === 'ctrTitle',
    hidden: !isOn(slide?.attributes.show ?? '1'),
    content: shapeHtml(
      { ...tree, children: tree.children.filter((shape) => shape !== title) },
      { parts, relations, layout },
    ),
    notes: notesHtml(parts, targetOfKind(relations, 'notesSlide')),
    comments: comments.map((comment) => `<p>${escapeHtml(comment)}</p>`).join(''),
  };
}

/** The parts of the slides in the order they are shown, which their names do not tell. */
export function slideNames(parts: Parts): string[] {
  const main = targetOfKind(relationsOf(parts, ''), 'officeDocument') ?? 'ppt/presentation.xml';
  const presentation = xmlOfPart(parts, main);
  if (presentation?.name !== 'presentation') throw new Problem('It is not a PowerPoint presentation.');
  const relations = relationsOf(parts, main);
  return children(child(presentation, 'sldIdLst'), 'sldId').map(
    ({ attributes }) => relations.get(attributes[':id'] ?? '')?.target ?? '',
  );
}
