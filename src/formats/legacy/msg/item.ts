import { exactText } from '../../../text/bytes';
import { decodeText } from '../../../text/decode';
import { guessedEncoding } from '../../input-file';
import { LARGEST_DATA_BYTES, tooLongForNote } from '../../limits';
import { plausible } from '../../moments';
import type { Binary } from '../binary';
import { CodePages, WESTERN } from '../code-pages';
import type { Storage } from '../compound';

const [MESSAGE_PAGE, INTERNET_PAGE] = [0x3ffd, 0x3fde];
/** The Windows code page in which Outlook stores a message that travelled in another. */
const STORED_AS = new Map(
  Object.entries({
    ...{ 28591: 1252, 28605: 1252, 28592: 1250, 28595: 1251, 20866: 1251, 21866: 1251, 28597: 1253, 28599: 1254 },
    ...{ 28598: 1255, 38598: 1255, 28596: 1256, 28594: 1257, 50220: 932, 50221: 932, 50222: 932, 51932: 932 },
    ...{ 51949: 949, 54936: 936 },
  }),
);
/** Pages that say nothing of how text outside ASCII is stored. */
const NO_CLUE = new Set([0, 1200, 20127, 65001]);
const MS_FROM_1601_TO_1970 = 11_644_473_600_000;

/** The properties of a message, a recipient or an attachment in Outlook's file, by their ids. */
export class Item {
  private readonly fixed = new Map<number, Binary>();
  private readonly pages: CodePages;
  private readonly page: number;

  constructor(
    readonly storage: Storage,
    headerBytes: number,
    readonly remarks: Set<string>,
    outerPage = 0,
  ) {
    const list = storage.stream('__properties_version1.0');
    for (let at = headerBytes; list && at + 16 <= list.size; at += 16)
      this.fixed.set(list.u16(at + 2), list.part(at + 8, 8));
    const stated = [this.number(MESSAGE_PAGE), this.number(INTERNET_PAGE)].find((page) => !NO_CLUE.has(page ?? 0));
    this.page = STORED_AS.get(String(stated)) ?? stated ?? outerPage;
    this.pages = new CodePages(remarks);
  }

  number(id: number): number | undefined {
    return this.fixed.get(id)?.u32(0);
  }

  time(id: number): number | null {
    const ticks = this.fixed.get(id);
    return ticks
      ? plausible(Math.round((ticks.u32(4) * 2 ** 32 + ticks.u32(0)) / 10_000) - MS_FROM_1601_TO_1970)
      : null;
  }

  binary(id: number, type = '0102'): Binary | undefined {
    return this.storage.stream(`__substg1.0_${id.toString(16).padStart(4, '0')}${type}`);
  }

  text(id: number): string {
    const wide = this.binary(id, '001f');
    const stream = wide ?? this.binary(id, '001e');
    if (!stream) return '';
    return (wide ? this.decoded(wide, 1200) : this.decoded(stream, this.page)).replaceAll('\0', '');
  }

  /** HTML is kept in the code page that it travelled in. */
  html(id: number): string {
    const stream = this.binary(id);
    const page = this.number(INTERNET_PAGE) ?? 0;
    return stream ? this.decoded(stream, NO_CLUE.has(page) ? 0 : page).replaceAll('\0', '') : this.text(id);
  }

  parts(prefix: string, headerBytes = 8): Item[] {
    return this.storage.storages(prefix).map((inner) => new Item(inner, headerBytes, this.remarks, this.page));
  }

  private decoded({ bytes }: Binary, page: number): string {
    if (bytes.length > LARGEST_DATA_BYTES) throw tooLongForNote();
    if (page !== 0) return this.pages.decode(bytes, page);
    const text = bytes.at(-1) === 0 ? bytes.subarray(0, -1) : bytes;
    const exact = exactText(text);
    if (exact !== null) return exact;
    const guess = decodeText(text);
    this.remarks.add(guessedEncoding(guess?.encoding ?? 'windows-1252'));
    return guess?.text ?? this.pages.decode(text, WESTERN);
  }
}
