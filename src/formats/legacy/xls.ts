import { Problem } from '../../model/problem';
import { exactText } from '../../text/bytes';
import { guessedEncoding } from '../input-file';
import { MOST_COLUMNS, firstRows, tableCounter, type Grid } from '../tables/table';
import { builtInFormat, numberReader } from '../tables/xlsx/number-formats';
import { damaged, locked, type Binary } from './binary';
import { CodePages, WESTERN } from './code-pages';

const KIND = {
  ...{ start: 0x809, end: 0x0a, more: 0x3c, password: 0x2f, codePage: 0x42, from1904: 0x22, sheet: 0x85 },
  ...{ format: 0x41e, style: 0xe0, strings: 0xfc, shared: 0xfd, label: 0x204, richLabel: 0xd6, number: 0x203 },
  ...{ short: 0x27e, shorts: 0xbd, flag: 0x205, formula: 0x06, result: 0x207 },
};
const ERRORS = new Map(
  Object.entries({ 0: '#NULL!', 7: '#DIV/0!', 15: '#VALUE!', 23: '#REF!', 29: '#NAME?', 36: '#NUM!', 42: '#N/A' }),
);
const [EXCEL_97, WORKSHEET, LONE_SHEET] = [0x600, 0, 0x10];
/** Every cell of a sheet is held until it ends, since cells may come in any order. */
const MOST_SHEET_CELLS = 4_000_000;
const MOST_STRINGS = 3_000_000;
const MOST_CHARACTERS = 100_000_000;

const tooLarge = (): Problem => new Problem('It holds too much to read. Split it, then import again.');

/** A record with its continuations, read from the front. */
class Entry {
  private at = 0;
  private number = 0;

  constructor(
    readonly kind: number,
    private readonly parts: Binary[],
  ) {}

  get data(): Binary {
    return this.parts[0];
  }

  get isDone(): boolean {
    return this.number >= this.parts.length - 1 && this.at >= this.parts[this.number].size;
  }

  skip(size: number): this {
    this.at += size;
    while (this.at > this.parts[this.number].size && this.number < this.parts.length - 1)
      this.at -= this.parts[this.number++].size;
    return this;
  }

  integer(size: number): number {
    let value = 0;
    for (let place = 0; place < size; place++) value += this.skip(1).parts[this.number].u8(this.at - 1) * 256 ** place;
    return value;
  }

  /** Where a string runs on into the next part, that part says again how wide its characters are. */
  unicode(length: number): string {
    if (length === 0 && this.isDone) return '';
    let flags = this.integer(1);
    const trailing = (flags & 8 ? this.integer(2) * 4 : 0) + (flags & 4 ? this.integer(4) : 0);
    let text = '';
    for (;;) {
      const [part, width] = [this.parts[this.number], (flags & 1) + 1];
      const count = Math.min(length - text.length, Math.floor((part.size - this.at) / width));
      text += part.characters(this.at, count, width === 2);
      this.at += count * width;
      if (text.length === length) break;
      flags = this.integer(1);
    }
    this.skip(trailing);
    return text;
  }

  bytes(length: number): Uint8Array {
    return Uint8Array.from({ length }, () => this.integer(1));
  }
}

/** The records of the workbook's opening or of one sheet, without the charts inside it. */
function* entriesFrom(stream: Binary, start: number): Generator<Entry> {
  for (let at = start, depth = 0; ;) {
    const kind = stream.u16(at);
    const parts: Binary[] = [];
    do {
      parts.push(stream.part(at + 4, stream.u16(at + 2)));
      at += 4 + stream.u16(at + 2);
    } while (at + 4 <= stream.size && stream.u16(at) === KIND.more && parts.length < 100_000);
    if (kind === KIND.start) depth++;
    if (depth === 0) throw damaged();
    if (depth === 1) yield new Entry(kind, parts);
    if (kind === KIND.end && --depth === 0) return;
  }
}

/** A number in four bytes: a whole one or the top of a double, either of which may be in hundredths. */
function shortNumber(bits: number): number {
  const view = new DataView(new ArrayBuffer(8));
  view.setInt32(0, bits & ~3);
  return (bits & 2 ? bits >> 2 : view.getFloat64(0)) / (bits & 1 ? 100 : 1);
}

const flagText = (value: number, isError: boolean): string =>
  isError ? (ERRORS.get(String(value)) ?? '#N/A') : String(value !== 0);

class Workbook {
  readonly sheets: { name?: string; start: number; isHidden: boolean }[] = [];
  readonly warnings = new Set<string>();
  private readonly pages = new CodePages(this.warnings);
  private readonly strings: string[] = [];
  private readonly formats = new Map<number, string>();
  private readonly styles: number[] = [];
  private readonly readers = new Map<number, (stored: string) => string>();
  private isUnicode = true;
  private page?: number;
  private from1904 = false;

  constructor(private readonly stream: Binary) {
    if (stream.u16(6) === LONE_SHEET) this.sheets.push({ start: 0, isHidden: false });
    for (const entry of entriesFrom(stream, 0)) {
      const { kind, data } = entry;
      if (kind === KIND.password) throw locked();
      if (kind === KIND.start) this.isUnicode = data.u16(0) >= EXCEL_97;
      else if (kind === KIND.codePage) this.page = data.u16(0);
      else if (kind === KIND.from1904) this.from1904 = data.u16(0) === 1;
      else if (kind === KIND.style) this.styles.push(data.u16(2));
      else if (kind === KIND.format) this.formats.set(data.u16(0), this.text(entry.skip(2), this.isUnicode ? 2 : 1));
      else if (kind === KIND.sheet && data.u8(5) === WORKSHEET)
        this.sheets.push({ start: data.u32(0), isHidden: (data.u8(4) & 3) > 0, name: this.text(entry.skip(6), 1) });
      else if (kind === KIND.strings)
        for (entry.skip(8); !entry.isDone;) if (this.strings.push(this.text(entry)) > MOST_STRINGS) throw tooLarge();
    }
  }

  *rowsAt(start: number, end: number, warnings: Set<string>): Generator<string[]> {
    const rows: (string[] | undefined)[] = [];
    let count = 0;
    for (const [number, column, text] of this.cellsOf(entriesFrom(this.stream.part(0, end), start))) {
      const value = text.trim();
      if (value && column >= MOST_COLUMNS) warnings.add(`Only the first ${MOST_COLUMNS} columns were read.`);
      else if (value) {
        const row = (rows[number] ??= []);
        for (; row.length <= column; row.push('')) if (++count > MOST_SHEET_CELLS) throw tooLarge();
        row[column] = value;
      }
    }
    for (const row of rows) yield row ?? [];
  }

  private *cellsOf(entries: Iterable<Entry>): Generator<[row: number, column: number, text: string]> {
    let formula: Binary | undefined;
    for (const entry of entries) {
      const { kind, data } = entry;
      if (kind === KIND.formula) formula = data;
      if (kind === KIND.result && formula) yield [formula.u16(0), formula.u16(2), this.text(entry)];
      else if (kind === KIND.shorts || kind === KIND.short) {
        for (let at = 4, column = data.u16(2); at + 6 <= data.size; at += 6)
          yield [data.u16(0), column++, this.shown(shortNumber(data.u32(at + 2)), data.u16(at))];
      } else {
        const text = this.valueOf(entry);
        if (text) yield [data.u16(0), data.u16(2), text];
      }
    }
  }

  private valueOf(entry: Entry): string | undefined {
    const { kind, data } = entry;
    if (kind === KIND.shared) {
      if (data.u32(6) >= this.strings.length) throw damaged();
      return this.strings[data.u32(6)];
    }
    if (kind === KIND.label || kind === KIND.richLabel) return this.text(entry.skip(6));
    if (kind === KIND.flag) return flagText(data.u8(6), data.u8(7) > 0);
    if (kind === KIND.formula && data.u16(12) === 0xffff)
      return data.u8(6) === 1 || data.u8(6) === 2 ? flagText(data.u8(8), data.u8(6) === 2) : undefined;
    return kind === KIND.number || kind === KIND.formula ? this.shown(data.f64(6), data.u16(4)) : undefined;
  }

  private shown(value: number, style: number): string {
    const id = this.styles.at(style) ?? 0;
    const reader = this.readers.get(id) ?? numberReader(this.formats.get(id) ?? builtInFormat(id), this.from1904);
    this.readers.set(id, reader);
    return reader(String(value));
  }

  private text(entry: Entry, lengthBytes = 2): string {
    const length = entry.integer(lengthBytes);
    if (this.isUnicode) return entry.unicode(length);
    const bytes = entry.bytes(length);
    const exact = this.page === undefined ? exactText(bytes) : null;
    if (this.page === undefined && exact === null) this.warnings.add(guessedEncoding('windows-1252'));
    return exact ?? this.pages.decode(bytes, this.page ?? WESTERN);
  }
}

/** Every sheet of an Excel 5 to 2003 workbook that has cells, hidden ones too. */
export function xlsGrids(stream: Binary): Grid[] {
  const workbook = new Workbook(stream);
  const starts = workbook.sheets.map(({ start }) => start);
  if (new Set(starts).size < starts.length) throw damaged();
  const counting = tableCounter();
  let characters = 0;
  return workbook.sheets.flatMap(({ name, start, isHidden }): Grid[] => {
    const warnings = new Set(isHidden ? ['This sheet is hidden in the workbook.'] : []);
    const end = starts.reduce((nearest, other) => (other > start ? Math.min(nearest, other) : nearest), stream.size);
    const found = counting(firstRows(workbook.rowsAt(start, end, warnings)));
    // One shared string can fill every cell.
    for (const row of found.rows) for (const cell of row) characters += cell.length;
    if (characters > MOST_CHARACTERS) throw tooLarge();
    if (found.rows.length === 0) return [];
    return [{ ...found, name, origin: { type: 'xlsx' }, warnings: [...workbook.warnings, ...warnings], lossy: true }];
  });
}
