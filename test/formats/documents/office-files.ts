import { strToU8, zipSync } from 'fflate';

// Small Word and PowerPoint files, written from the format's standard.
const OOXML = 'http://schemas.openxmlformats.org';
const SPACES = Object.entries({
  w: 'wordprocessingml/2006/main',
  wp: 'drawingml/2006/wordprocessingDrawing',
  p: 'presentationml/2006/main',
  a: 'drawingml/2006/main',
  c: 'drawingml/2006/chart',
  dgm: 'drawingml/2006/diagram',
  pic: 'drawingml/2006/picture',
  m: 'officeDocument/2006/math',
  r: 'officeDocument/2006/relationships',
})
  .map(([prefix, space]) => `xmlns:${prefix}="${OOXML}/${space}"`)
  .join(' ');

export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8v4HhPwAGfQKvGzMk9QAAAABJRU5ErkJggg==',
  'base64',
);

const escaped = (text) => text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
export const part = (root, inner, attributes = '') =>
  `<?xml version="1.0" encoding="UTF-8"?><${root} ${SPACES} ${attributes}>${inner}</${root}>`;

/** Each is `id: [kind, target]`. */
export const relations = (all) =>
  `<Relationships xmlns="${OOXML}/package/2006/relationships">${Object.entries(all)
    .map(
      ([id, [kind, target]]) =>
        `<Relationship Id="${id}" Type="${OOXML}/officeDocument/2006/relationships/${kind}" Target="${target}"${target.includes(':') ? ' TargetMode="External"' : ''}/>`,
    )
    .join('')}</Relationships>`;

export function zipped(parts) {
  const all = { '[Content_Types].xml': `<Types xmlns="${OOXML}/package/2006/content-types"/>`, ...parts };
  const entries = Object.entries(all).map(([name, content]) => [
    name,
    typeof content === 'string' ? strToU8(content) : content,
  ]);
  return zipSync(Object.fromEntries(entries), { mtime: '2026-03-01T12:00:00' });
}

export const run = (text, look = '') =>
  `<w:r><w:rPr>${look}</w:rPr><w:t xml:space="preserve">${escaped(text)}</w:t></w:r>`;
export const paragraph = (runs, settings = '') => `<w:p><w:pPr>${settings}</w:pPr>${runs}</w:p>`;
export const styled = (text, style) => paragraph(run(text), `<w:pStyle w:val="${style}"/>`);
/** List 1 has bullets, and list 2 numbers. */
export const item = (text, list, level = 0) =>
  paragraph(run(text), `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="${list}"/></w:numPr>`);
export const drawing = (graphic, alt = '') =>
  `<w:r><w:drawing><wp:inline><wp:docPr id="1" name="Drawing" descr="${alt}"/><a:graphic><a:graphicData>${graphic}</a:graphicData></a:graphic></wp:inline></w:drawing></w:r>`;
export const wordPicture = (id, alt = '') =>
  drawing(`<pic:pic><pic:blipFill><a:blip r:embed="${id}"/></pic:blipFill></pic:pic>`, alt);

const levels = (format, text) =>
  [0, 1, 2]
    .map(
      (level) =>
        `<w:lvl w:ilvl="${level}"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${text ?? `%${level + 1}.`}"/></w:lvl>`,
    )
    .join('');
const style = (id, name, level) =>
  `<w:style w:type="paragraph" w:styleId="${id}"><w:name w:val="${name}"/><w:pPr><w:outlineLvl w:val="${level}"/></w:pPr><w:rPr><w:b/></w:rPr></w:style>`;

export const wordFile = (body, related = {}, parts = {}) =>
  zipped({
    '_rels/.rels': relations({ main: ['officeDocument', 'word/document.xml'] }),
    'word/document.xml': part('w:document', `<w:body>${body}</w:body>`),
    'word/_rels/document.xml.rels': relations({
      styles: ['styles', 'styles.xml'],
      lists: ['numbering', 'numbering.xml'],
      ...related,
    }),
    'word/styles.xml': part(
      'w:styles',
      style('Title', 'Title', 9) +
        style('Heading1', 'heading 1', 0) +
        style('Heading2', 'heading 2', 1) +
        style('Clause', 'Clause', 2),
    ),
    'word/numbering.xml': part(
      'w:numbering',
      `<w:abstractNum w:abstractNumId="1">${levels('bullet', '•')}</w:abstractNum><w:abstractNum w:abstractNumId="2">${levels('decimal')}</w:abstractNum>` +
        [1, 2].map((id) => `<w:num w:numId="${id}"><w:abstractNumId w:val="${id}"/></w:num>`).join(''),
    ),
    ...parts,
  });

export const line = (text, level = 0, bullet = '') =>
  `<a:p><a:pPr lvl="${level}">${bullet}</a:pPr><a:r><a:t>${escaped(text)}</a:t></a:r></a:p>`;
export const shape = (placeholder, lines) =>
  `<p:sp><p:nvSpPr><p:cNvPr id="2" name="Text"/><p:cNvSpPr/><p:nvPr>${placeholder && `<p:ph ${placeholder}/>`}</p:nvPr></p:nvSpPr><p:spPr/><p:txBody><a:bodyPr/>${lines}</p:txBody></p:sp>`;
export const title = (text) => shape('type="title"', line(text));
export const page = (root, shapes, attributes = '') =>
  part(
    root,
    `<p:cSld><p:spTree><p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>${shapes}</p:spTree></p:cSld>`,
    attributes,
  );

/** The slides' parts are numbered backwards, as after rearranging them. */
export function deckFile(slides, parts = {}) {
  const nameOf = (at) => `slide${slides.length - at}.xml`;
  const ids = slides.map((_, at) => `<p:sldId id="${256 + at}" r:id="s${at}"/>`).join('');
  return zipped({
    '_rels/.rels': relations({ main: ['officeDocument', 'ppt/presentation.xml'] }),
    'ppt/presentation.xml': part('p:presentation', `<p:sldIdLst>${ids}</p:sldIdLst>`),
    'ppt/_rels/presentation.xml.rels': relations(
      Object.fromEntries(slides.map((_, at) => [`s${at}`, ['slide', `slides/${nameOf(at)}`]])),
    ),
    ...Object.fromEntries(
      slides.flatMap(({ shapes, related = {}, attributes }, at) => [
        [`ppt/slides/${nameOf(at)}`, page('p:sld', shapes, attributes)],
        [`ppt/slides/_rels/${nameOf(at)}.rels`, relations(related)],
      ]),
    ),
    ...parts,
  });
}

const points = (values) => values.map((value, at) => `<c:pt idx="${at}"><c:v>${value}</c:v></c:pt>`).join('');
export const chartPart = (name, labels, values, labelFormat = 'General') =>
  part(
    'c:chartSpace',
    `<c:chart><c:plotArea><c:barChart><c:ser><c:tx><c:v>${name}</c:v></c:tx><c:cat><c:numLit><c:formatCode>${labelFormat}</c:formatCode>${points(labels)}</c:numLit></c:cat><c:val><c:numLit><c:formatCode>General</c:formatCode>${points(values)}</c:numLit></c:val></c:ser></c:barChart></c:plotArea></c:chart>`,
  );
