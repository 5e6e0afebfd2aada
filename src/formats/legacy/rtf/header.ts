import { CodePages, WESTERN, inFont } from '../code-pages';
import { groupIn, groupsIn, isGroup, isWord, wordIn, type Group, type Word } from './parse';

const CHARACTER_SETS = new Map(
  Object.entries({
    ...{ 0: 1252, 77: 10000, 78: 10001, 79: 10003, 80: 10008, 81: 10002, 89: 10007, 128: 932, 129: 949, 134: 936 },
    ...{ 136: 950, 161: 1253, 162: 1254, 163: 1258, 177: 1255, 178: 1256, 186: 1257, 204: 1251, 222: 874 },
    ...{ 238: 1250, 254: 437, 255: 850 },
  }),
);
const PLATFORMS = { mac: 10000, pc: 437, pca: 850 };

const CHARACTERS = new Map(
  Object.entries({
    ...{ tab: '\t', line: '\n', emdash: '—', endash: '–', bullet: '•', lquote: '‘', rquote: '’' },
    ...{ ldblquote: '“', rdblquote: '”', emspace: ' ', enspace: ' ', qmspace: ' ', nbsp: '\xa0', nbhyphen: '-' },
    ...{ zwj: '\u200d', zwnj: '\u200c', pmartabqr: '\t', pindtabqr: '\t' },
  }),
);

export function bytesIn(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** The fonts of an RTF file, which say what its bytes stand for. */
export class Fonts {
  readonly usual: number;
  private readonly page: number;
  private readonly fonts = new Map<number, { name: string; page?: number }>();
  private readonly pages: CodePages;

  constructor(root: Group, remarks: Set<string>) {
    const platform = Object.entries(PLATFORMS).find(([word]) => wordIn(root, word))?.[1];
    this.page = wordIn(root, 'ansicpg')?.value || (platform ?? WESTERN);
    this.usual = wordIn(root, 'deff')?.value ?? 0;
    this.pages = new CodePages(remarks);
    let font: { name: string; page?: number } = { name: '' };
    const table = groupIn(root, 'fonttbl')?.items ?? [];
    for (const item of table.flatMap((each) => (isGroup(each) ? each.items : each))) {
      if (typeof item === 'string') font.name += item.replace(';', '').trim();
      else if (isGroup(item)) continue;
      else if (item.word === 'f') this.fonts.set(item.value ?? 0, (font = { name: '' }));
      else if (item.word === 'fcharset') font.page ??= CHARACTER_SETS.get(String(item.value));
      else if (item.word === 'cpg') font.page = item.value;
    }
    // Simple programs call every font Western, whatever they write in.
    const all = [...this.fonts.values()];
    if (wordIn(root, 'ansicpg') && all.every(({ page = WESTERN }) => page === WESTERN))
      for (const each of all) each.page = undefined;
  }

  /** The characters that text or a word stands for, if any. */
  textOf(item: string | Word, number = this.usual): string | undefined {
    const { name = '', page = this.page } = this.fonts.get(number) ?? {};
    if (typeof item === 'string') {
      const isReady = /^(?:symbol|wingdings)/i.test(name) || !/[\x80-\xff]/.test(item);
      return isReady ? inFont(item, name) : this.pages.decode(bytesIn(item), page);
    }
    if (item.word !== 'u') return CHARACTERS.get(item.word);
    const value = item.value ?? 0;
    const character = value > 0xffff && value <= 0x10ffff ? String.fromCodePoint(value) : String.fromCharCode(value);
    return /[\uf020-\uf0ff]/.test(character) ? inFont(character, name) : character.replace(/[\u2028\u2029]/, '\n');
  }

  /** All the text in a group, without its formatting. */
  plain(group?: Group, outer = this.usual): string {
    let font = outer;
    const pieces = group?.items.map((item) => {
      if (isGroup(item)) return item.isOptional || item.name === 'pict' ? '' : this.plain(item, font);
      if (isWord(item) && item.word === 'f') font = item.value ?? font;
      return this.textOf(item, font) ?? '';
    });
    return pieces?.join('') ?? '';
  }
}

/** Each paragraph style's name and level in the outline, by its number. */
export function stylesOf(root: Group, fonts: Fonts): Map<number, { style: string; outline?: number }> {
  return new Map(
    groupsIn(groupIn(root, 'stylesheet'))
      .filter((group) => !group.isOptional)
      .map((group) => [
        wordIn(group, 's')?.value ?? 0,
        { style: fonts.plain(group).split(/[;,]/)[0].trim(), outline: wordIn(group, 'outlinelevel')?.value },
      ]),
  );
}
