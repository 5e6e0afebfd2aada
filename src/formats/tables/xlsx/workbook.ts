import { SaxesParser } from 'saxes';
import { Problem } from '../../../model/problem';
import { resolvePath } from '../../../notes/paths';
import { plainScript } from '../../html/scripts';
import { DEEPEST_XML, tooDeep } from '../../limits';
import { officeParts } from '../../office/package';
import { MOST_COLUMNS, firstRows, tableCounter, type Grid } from '../table';
import { builtInFormat, numberReader } from './number-formats';

const CHUNK_BYTES = 262_144;
const EXCEL_ROWS = 1_048_576;
/** Excel allows a cell 32,767 characters, and the parser holds a tag or a text whole. */
const LONGEST_ELEMENT_BYTES = 4_000_000;
/** In a part that is kept whole: the list of sheets, or the styles. */
const LARGEST_LIST_BYTES = 20_000_000;
/** The text that is held, in shared strings and in the rows that are kept. A string itself takes as much as 16. */
const MOST_CHARACTERS = 100_000_000;
const STRING_WEIGHT = 16;

const tooLarge = (): Problem => new Problem('It holds too much to read. Split it, then import again.');

function small(part: Uint8Array | undefined): Uint8Array | undefined {
  if (part && part.length > LARGEST_LIST_BYTES) throw tooLarge();
  return part;
}

interface Element {
  name: string;
  parent: string;
  attributes: Record<string, string | undefined>;
  text: string;
}

/** Each element of a part as it closes, without its namespace. A long sheet is never held as text or as a tree. */
function* elementsOf(bytes: Uint8Array | undefined): Generator<Element> {
  if (!bytes) return;
  const parser = new SaxesParser({ position: false, xmlns: false });
  const decoder = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8');
  const open: Element[] = [];
  const closed: Element[] = [];
  const addText = (text: string): void => {
    const element = open.at(-1);
    if (element && element.text.length < LONGEST_ELEMENT_BYTES) element.text += text;
  };
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > DEEPEST_XML) throw tooDeep();
    open.push({ name: name.slice(name.indexOf(':') + 1), parent: open.at(-1)?.name ?? '', attributes, text: '' });
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => closed.push(...open.splice(-1)));
  parser.on('error', () => {
    throw new Problem('It is cut off or damaged.');
  });
  for (let at = 0, lastClosed = 0; at < bytes.length; at += CHUNK_BYTES) {
    parser.write(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true }));
    if (closed.length > 0) lastClosed = at;
    else if (at - lastClosed > LONGEST_ELEMENT_BYTES) throw tooLarge();
    yield* closed.splice(0);
  }
  parser.close();
}

/** `rPh` holds a guide to pronunciation, which is no part of the text. */
const isText = ({ name, parent }: Element): boolean => name === 't' && parent !== 'rPh';

const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))).trim();

/** Give it every element in turn. It gives a run's text with its raised or lowered digits, so that 10³ is not 103. */
function runReader(): (element: Element) => string {
  let place: string | undefined;
  return ({ name, attributes, text }) => {
    if (name === 'vertAlign') place = attributes.val;
    else if (name === 'r') place = undefined;
    return name === 't' && place?.startsWith('su') ? plainScript(text, place === 'subscript' ? 'sub' : 'sup') : text;
  };
}

function sharedStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  let [text, characters] = ['', 0];
  const textOf = runReader();
  for (const element of elementsOf(part)) {
    const run = textOf(element);
    if (isText(element)) {
      text += run;
      characters += element.text.length;
    }
    if (isText(element) || element.name === 'si') characters += STRING_WEIGHT / 2;
    if (characters > MOST_CHARACTERS) throw tooLarge();
    if (element.name !== 'si') continue;
    strings.push(unescaped(text));
    text = '';
  }
  return strings;
}

/** The number format of each cell style. */
function formatsOf(part: Uint8Array | undefined): string[] {
  const custom = new Map<string | undefined, string | undefined>();
  const formats: string[] = [];
  for (const { parent, attributes } of elementsOf(part)) {
    const { numFmtId: id, formatCode } = attributes;
    if (parent === 'numFmts') custom.set(id, formatCode);
    if (parent === 'cellXfs') formats.push(custom.get(id) ?? builtInFormat(Number(id)));
  }
  return formats;
}

/** `C7` is in column 2. */
const columnOf = (reference: string): number =>
  [...reference.replace(/[^A-Z]/g, '')].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;

type CellReader = (attributes: Element['attributes'], stored: string) => string;

function* rowsOf(part: Uint8Array, read: CellReader, warnings: Set<string>): Generator<string[]> {
  let row: string[] = [];
  let [stored, formula, column, lastRow, count] = ['', '', -1, 0, 0];
  const textOf = runReader();
  for (const element of elementsOf(part)) {
    const { name, attributes } = element;
    const text = textOf(element);
    if (stored.length > LONGEST_ELEMENT_BYTES) throw tooLarge();
    if (name === 'v' || isText(element)) stored += text;
    else if (name === 'f') formula = text;
    else if (name === 'c') {
      column = attributes.r ? columnOf(attributes.r) : column + 1;
      const uncalculated = stored === '' && formula !== '' && attributes.t !== 'str';
      if (uncalculated) warnings.add('Some formulas were saved without a result, and are shown as written.');
      const value = uncalculated ? `=${formula}` : stored && read(attributes, stored);
      if (value && column >= MOST_COLUMNS) warnings.add(`Only the first ${MOST_COLUMNS} columns were read.`);
      else if (value && column >= 0) {
        while (row.length < column) row.push('');
        row[column] = value;
      }
      [stored, formula] = ['', ''];
    } else if (name === 'row') {
      if (++count > EXCEL_ROWS) throw tooLarge();
      const number = Number(attributes.r ?? lastRow + 1);
      if (number > lastRow + 1) yield [];
      yield row;
      [row, column, lastRow] = [[], -1, number];
    }
  }
}

/** Every sheet that has cells, hidden ones too. */
export function workbookGrids(bytes: Uint8Array): Grid[] {
  const parts = officeParts(bytes, (name) => /^xl\/(?!drawings|charts|theme|pivot).*\.(?:xml|rels)$/.test(name));
  const workbook = [...elementsOf(small(parts.get('xl/workbook.xml')))];
  if (workbook.length === 0) throw new Problem('It is damaged, or is not an Excel workbook.');
  const relations = [...elementsOf(small(parts.get('xl/_rels/workbook.xml.rels')))].map(({ attributes }) => attributes);
  const partAt = (target = ''): Uint8Array | undefined =>
    parts.get(resolvePath(target.startsWith('/') ? '' : 'xl', target) ?? '');
  const partOfType = (type: string): Uint8Array | undefined =>
    partAt(relations.find(({ Type }) => Type?.endsWith(`/${type}`))?.Target ?? `${type}.xml`);

  const from1904 = workbook.some(({ attributes }) => /^(?:1|true)$/.test(attributes.date1904 ?? ''));
  const strings = sharedStrings(partOfType('sharedStrings'));
  const readers = formatsOf(small(partOfType('styles'))).map((format) => numberReader(format, from1904));
  const general = numberReader('', from1904);
  const read: CellReader = ({ t: type = 'n', s: style = '0' }, stored) => {
    if (type === 'n') return (readers.at(Number(style)) ?? general)(stored);
    if (type === 's') return strings[Number(stored)] ?? '';
    return type === 'b' ? String(stored === '1') : unescaped(stored);
  };

  const sheets = workbook.filter(({ name }) => name === 'sheet');
  const counting = tableCounter();
  const seen = new Set<Uint8Array>();
  let characters = 0;
  return sheets.flatMap(({ attributes }): Grid[] => {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const part = partAt(relations.find(({ Id }) => Id === id)?.Target);
    if (!part) throw new Problem(`It is damaged: its sheet “${attributes.name}” is missing.`);
    if (seen.has(part)) throw new Problem('It is damaged: two of its sheets are the same one.');
    seen.add(part);
    const warnings = new Set(/hidden/i.test(attributes.state ?? '') ? ['This sheet is hidden in the workbook.'] : []);
    const found = counting(firstRows(rowsOf(part, read, warnings)));
    // One shared string can fill every cell.
    for (const row of found.rows) for (const cell of row) characters += cell.length;
    if (characters > MOST_CHARACTERS) throw tooLarge();
    if (found.rows.length === 0) return [];
    return [{ ...found, name: attributes.name, origin: { type: 'xlsx' }, warnings: [...warnings], lossy: true }];
  });
}
