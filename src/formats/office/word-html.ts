import mammoth from 'mammoth';
import { Problem } from '../../model/problem';
import { DEEPEST_XML, tooDeep, tooLongForNote } from '../limits';
import { escapeHtml } from './drawing';
import { latexOf } from './equation';
import { Numbering } from './word-numbering';
import { child, children, parseXml, textOfPart, xmlOfPart, type Parts, type Xml } from './xml';

const nestedList = (tag: string, depth: number): string => `${'ul|ol > li > '.repeat(depth - 1)}${tag} > li:fresh`;

const STYLE_MAP = [
  "p[style-name='Title'] => h1.title:fresh",
  "p[style-name='Quote'] => blockquote > p:fresh",
  "p[style-name='Intense Quote'] => blockquote > p:fresh",
  "p[style-name='Block Text'] => blockquote > p:fresh",
  ...['Code', 'Source Code', 'HTML Preformatted', 'Preformatted Text'].map(
    (name) => `p[style-name='${name}'] => pre:separator('\\n')`,
  ),
  // A table of contents is headings with page numbers, and Obsidian has its own outline.
  "p[style-name^='toc '] => !",
  "r[style-name='Emphasis'] => em",
  "r[style-name='Verbatim Char'] => code",
  "r[style-name='HTML Code'] => code",
  'r.SeedbedEquation => span.equation:fresh',
  'r.SeedbedGraphic => span.graphic:fresh',
  'r.SeedbedNumber => span.number:fresh',
  'highlight => mark',
  'comment-reference => span',
  ...[6, 7, 8, 9].flatMap((depth) => [
    `p:unordered-list(${depth}) => ${nestedList('ul', depth)}`,
    `p:ordered-list(${depth}) => ${nestedList('ol', depth)}`,
  ]),
];

/** An author's own style is a heading if it has a level in the outline. */
function headingStyles(styles: Xml[]): string[] {
  return styles.flatMap((style) => {
    const level = Number(child(style, 'pPr', 'outlineLvl')?.attributes[':val']);
    const id = style.attributes[':styleId'] ?? '';
    return level < 9 && /^[a-z][\w-]*$/i.test(id) ? [`p.${id} => h${Math.min(level + 1, 6)}:fresh`] : [];
  });
}

const styledRun = (style: string, text: string): string =>
  `<w:r><w:rPr><w:rStyle w:val="${style}"/></w:rPr><w:t>${escapeHtml(text)}</w:t></w:r>`;

const SETTINGS = ['pStyle', 'numId', 'ilvl'].map((name) => new RegExp(`<w:${name} w:val="([^"]*)"`));

/** mammoth knows only whether a list is numbered. It reads a text box from its fallback, so the choice is not counted. */
function withNumbers(xml: string, numbering: Numbering): string {
  const itemOf = numbering.counter();
  return xml
    .replace(/<w:pPrChange [^<>]*[^/]>(?:(?!<w:pPrChange )[^])*?<\/w:pPrChange>/g, '')
    .replace(/<mc:Choice [^<>]*[^/]>(?:(?!<mc:Choice )[^])*?<\/mc:Choice>/g, '')
    .replace(/<w:pPr>((?:(?!<w:pPr>)[^])*?)<\/w:pPr>/g, (all, settings: string) => {
      const [style, list, level] = SETTINGS.map((pattern) => pattern.exec(settings)?.[1]);
      const item = /<w:(?:del|moveFrom) /.test(settings) ? undefined : itemOf({ style, list, level });
      if (!item && list !== '0') return all;
      const place = `<w:numPr><w:ilvl w:val="${item?.level ?? 0}"/><w:numId w:val="${Number(item?.list ?? 0)}"/></w:numPr>`;
      return `<w:pPr>${place}${settings}</w:pPr>${item?.label ? styledRun('SeedbedNumber', item.label) : ''}`;
    });
}

/** Text that is raised or lowered by its style, or by hand as a number's power, is given the mark that mammoth reads. */
function withScripts(xml: string, styles: Map<string | undefined, string | undefined>): string {
  return xml
    .replace(/<w:rStyle w:val="([^"<>]*)" ?\/>/g, (all, id: string) =>
      /^su(?:per|b)script$/.test(styles.get(id) ?? '') ? `${all}<w:vertAlign w:val="${styles.get(id)}"/>` : all,
    )
    .replace(
      /<w:position w:val="(-?)(?:[4-9]|1\d)" ?\/>(?=(?:<w:[^<>]*\/>){0,9}<\/w:rPr><w:t(?: [^<>]*)?>[-−+]?\d{1,3}<)/g,
      (all, lowered: string, at: number, whole: string) => {
        // A whole line can be shifted too, and then the run before is.
        const [before = ''] = whole
          .slice(Math.max(at - 2000, 0), at)
          .split(/<w:[rp][ >]/)
          .slice(-2);
        const follows = /\S<\/w:t><\/w:r>$/.test(before) && !before.includes('<w:position ');
        return follows ? `<w:vertAlign w:val="${lowered ? 'sub' : 'super'}script"/>` : all;
      },
    );
}

/** Most of a Word file is fonts, colours and spacing, which would only cost memory. */
const UNUSED =
  /<w:(?:rFonts|sz|szCs|bCs|iCs|lang|color|spacing|ind|jc|shd|tcW|noProof|proofErr|top|left|bottom|right)\b[^<>]*\/>|<w:rPr><\/w:rPr>| w:rsid\w*="\w*"/g;
/** Of all parts together. mammoth takes up to 2 kB of memory an element, and a quarter of that an attribute. */
const MOST_ELEMENTS = 300_000;

/** Passes each part on, until they are too much for mammoth. */
function sizeCheck(): (xml: string) => string {
  let elements = 0;
  return (xml) => {
    let depth = 0;
    for (const [mark] of xml.matchAll(/<[/?!]?|\/>|=["']|&/g)) {
      if (mark === '</' || mark === '/>') depth = Math.max(depth - 1, 0);
      else elements += mark === '<' ? 1 : mark === '&' ? 0.05 : 0.25;
      if (mark === '<' && ++depth > DEEPEST_XML) throw tooDeep();
      if (elements > MOST_ELEMENTS) throw tooLongForNote();
    }
    return xml;
  };
}

/** Rewrites what mammoth would drop into what it reads. */
function readable(xml: string): string {
  const withEquations = xml
    .split('</m:oMath>')
    .map((before, at, all) => {
      const start = at < all.length - 1 ? before.search(/<m:oMath[ >]/) : -1;
      if (start < 0) return before;
      return (
        before.slice(0, start) + styledRun('SeedbedEquation', latexOf(parseXml(`${before.slice(start)}</m:oMath>`)))
      );
    })
    .join('');
  return withEquations
    .replace(/<(\/?)(?:w:fldSimple|m:oMathPara|w:dir|w:bdo)(?=[ >])/g, '<$1w:smartTag')
    .replace(/<w:cr\/>/g, '<w:br/>')
    .replace(/<w:br w:type="(?:page|column)"\/>/g, '<w:br/>')
    .replace(/<w:dstrike\b/g, '<w:strike')
    .replace(/<w:drawing[ >](?:(?!<w:drawing[ >])[^])*?<\/w:drawing>/g, (drawing) => {
      const id = /<(?:c:chart|dgm:relIds) [^<>]*r:(?:id|dm)="([^"<>]+)"/.exec(drawing)?.[1];
      return id ? styledRun('SeedbedGraphic', id) : drawing;
    });
}

export interface WordHtml {
  /** A picture's `src` is the name of a part. A `span.graphic` holds the relation id of a chart or a diagram. */
  html: string;
  remarks: string[];
}

export async function wordHtml(parts: Parts, main: string): Promise<WordHtml> {
  const body = textOfPart(parts, main);
  if (!body || !/<(?:\w+:)?document\b/.test(body.slice(0, 2000))) throw new Problem('It is not a Word document.');
  const checked = sizeCheck();
  const numbering = new Numbering(parts);
  const styles = children(xmlOfPart(parts, 'word/styles.xml'), 'style');
  const scripts = new Map(
    styles.map((style) => [style.attributes[':styleId'], child(style, 'rPr', 'vertAlign')?.attributes[':val']]),
  );
  const prepared = (xml: string): string => readable(withScripts(withNumbers(xml, numbering), scripts));
  // Given an open package, mammoth needs no zip library of its own. A picture is read as its name.
  const file = {
    exists: (name: string) => parts.has(name),
    read(name: string, encoding?: string): Promise<string> {
      if (!encoding || encoding === 'base64') return Promise.resolve(name);
      const text = name === main ? body : (textOfPart(parts, name) ?? '');
      const isText = name === main || /notes\.xml$|comments\.xml$/.test(name);
      return Promise.resolve(isText ? prepared(checked(text.replace(UNUSED, ''))) : checked(text));
    },
  };
  const { value } = await mammoth
    .convertToHtml({ file } as unknown as { path: string }, {
      styleMap: [...STYLE_MAP, ...headingStyles(styles)],
      includeEmbeddedStyleMap: false,
      convertImage: mammoth.images.imgElement(async (image) => ({
        src: await image.readAsBase64String().catch(() => ''),
      })),
    })
    .catch((error: unknown) => {
      throw error instanceof Problem ? error : new Problem('It is damaged inside.');
    });
  const remarks = [
    /<w:(?:ins|del|moveTo) /.test(body) && 'It has tracked changes. The note reads as if all were accepted.',
    body.includes('<w:altChunk ') && 'It embeds another document, which is only in the original.',
  ];
  return { html: value, remarks: remarks.filter((remark) => remark !== false) };
}
