import { child, children, descendants, parseXml, type Xml } from '../office/xml';
import { MOST_COLUMNS, firstRows, tableCounter, type Grid } from '../tables/table';
import { numberReader } from '../tables/xlsx/number-formats';

/** The formats that go by a name and change what a number means. Any other name only changes its look. */
const NAMED_FORMATS = new Map(
  Object.entries({ Percent: '0%', Fixed: '0.00', Standard: '0.00', Currency: '0.00', 'Euro Currency': '€0.00' }),
);
const NAME = /^[A-Z][a-z]{1,9}(?:[ /][A-Z][a-z]+)?$/;
/** Text with formatting is HTML inside the cell, and the parser keeps no order between text and elements. */
const INLINE_TAGS = /<\/?(?:html:)?(?:B|I|U|S|Font|Sub|Sup|Span)(?: [^<>]*)?>/g;

const attribute = (element: Xml | undefined, name: string): string | undefined =>
  element?.attributes[`:${name}`] ?? element?.attributes[name];

function valueOf(data: Xml | undefined, shown: (stored: string) => string): string {
  const [type, text = ''] = [attribute(data, 'Type'), data?.text.trim()];
  if (type === 'Number' && text) return shown(text);
  if (type === 'Boolean') return String(text === '1');
  // A time alone stands on the last day of 1899.
  if (type === 'DateTime')
    return text
      .replace(/\.0+$/, '')
      .replace(/^1899-12-3[01]T/, '')
      .replace(/T00:00:00$|:00$/, '');
  return text;
}

/** The sheets of Excel 2003's XML format, which many programs export as `.xls`. */
export function xmlWorkbookGrids(text: string): Grid[] {
  const workbook = parseXml(text.trimStart().replace(INLINE_TAGS, (tag) => (tag.endsWith('/>') ? tag : '')));
  const readers = new Map(
    descendants(workbook, 'Style').map((style) => {
      const format = attribute(child(style, 'NumberFormat'), 'Format') ?? '';
      return [
        attribute(style, 'ID'),
        numberReader(NAME.test(format) ? (NAMED_FORMATS.get(format) ?? '') : format, false),
      ];
    }),
  );
  const general = numberReader('', false);
  const counting = tableCounter();
  return children(workbook, 'Worksheet').flatMap((sheet): Grid[] => {
    const warnings = new Set<string>();
    function* rows(): Generator<string[]> {
      for (const row of children(child(sheet, 'Table'), 'Row')) {
        const cells: string[] = [];
        let column = 0;
        for (const cell of children(row, 'Cell')) {
          column = Math.max(column, (parseInt(attribute(cell, 'Index') ?? '') || 0) - 1);
          const value = valueOf(
            child(cell, 'Data'),
            readers.get(attribute(cell, 'StyleID') ?? attribute(row, 'StyleID')) ?? general,
          );
          if (value && column >= MOST_COLUMNS) warnings.add(`Only the first ${MOST_COLUMNS} columns were read.`);
          else if (value) cells.push(...Array<string>(column - cells.length).fill(''), value);
          column += 1 + Math.max(parseInt(attribute(cell, 'MergeAcross') ?? '') || 0, 0);
        }
        yield cells;
      }
    }
    const found = counting(firstRows(rows()));
    if (found.rows.length === 0) return [];
    return [
      { ...found, name: attribute(sheet, 'Name'), origin: { type: 'xlsx' }, warnings: [...warnings], lossy: true },
    ];
  });
}
