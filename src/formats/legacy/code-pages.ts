import { DOS } from '../archives/legacy-names';

export const WESTERN = 1252;

const LABELS = new Map(
  Object.entries({
    ...{ 367: 'windows-1252', 20127: 'windows-1252', 32769: 'windows-1252', 1200: 'utf-16le', 65001: 'utf-8' },
    ...{ 866: 'ibm866', 20866: 'koi8-r', 21866: 'koi8-u', 708: 'iso-8859-6', 38598: 'iso-8859-8' },
    ...{ 932: 'shift_jis', 10001: 'shift_jis', 20932: 'euc-jp', 51932: 'euc-jp' },
    ...{ 50220: 'iso-2022-jp', 50221: 'iso-2022-jp', 50222: 'iso-2022-jp' },
    ...{ 936: 'gbk', 10008: 'gbk', 54936: 'gb18030', 950: 'big5', 10002: 'big5' },
    ...{ 949: 'euc-kr', 10003: 'euc-kr', 51949: 'euc-kr' },
    ...{ 10000: 'macintosh', 32768: 'macintosh', 10007: 'x-mac-cyrillic' },
  }),
);

type Decoder = (bytes: Uint8Array) => string;

/** For one of Windows's numbers for code pages. Undefined if it is not known. */
function decoderFor(page: number): Decoder | undefined {
  const upper = Object.entries(DOS).find(([name]) => name === `CP${page}`)?.[1];
  if (upper) return (bytes) => Array.from(bytes, (byte) => upper[byte - 128] ?? String.fromCharCode(byte)).join('');
  const label = LABELS.get(String(page)) ?? (page > 28590 ? `iso-8859-${page - 28590}` : `windows-${page}`);
  try {
    const decoder = new TextDecoder(label);
    // Node 20 reads Windows-1252 as Latin-1 unless it is streaming.
    return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** The decoders of one file. A code page that is not known is read as Western, with a remark. */
export class CodePages {
  private readonly decoders = new Map<number, Decoder | undefined>();

  constructor(private readonly remarks = new Set<string>()) {}

  decode(bytes: Uint8Array, page: number): string {
    if (!this.decoders.has(page)) this.decoders.set(page, decoderFor(page));
    const decoder = this.decoders.get(page);
    if (decoder) return decoder(bytes);
    if (bytes.some((byte) => byte > 127)) this.remarks.add('Its code page is unknown. Check its accents.');
    return this.decode(bytes, WESTERN);
  }
}

const pairs = (codes: string, to: string): Map<number, string> =>
  new Map(Array.from(codes, (character, at) => [character.charCodeAt(0), to[at]]));

const from = (first: number, characters: string): [number, string][] =>
  Array.from(characters, (character, at) => [first + at, character]);

const SYMBOL = new Map([
  ...from(0x20, ' !∀#∃%&∋()∗+,-./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼'),
  ...from(0xa0, '€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪ ⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭'),
]);
const WINGDINGS = pairs('JLlnoq§¨ßàèûüýþØ(*', '☺☹●■☐☐▪☐←→➔✗✓☒☑➢☎✉');

/** What a character shows in a font of symbols, in which `m` can be `μ`. Other fonts show it as it is. */
export function inFont(text: string, font: string): string {
  const shown = /^symbol/i.test(font) ? SYMBOL : /^wingdings$/i.test(font) ? WINGDINGS : undefined;
  if (!shown) return text;
  return text.replace(/[!-\xff\uf020-\uf0ff]/g, (character) => {
    const code = character.charCodeAt(0) & 0xff;
    return shown.get(code) ?? (shown === SYMBOL || code === 32 ? String.fromCharCode(code) : '•');
  });
}
