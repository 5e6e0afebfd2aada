// A zip made by Windows holds its names in the code page of that computer, and does not say which. A few short names
// are too little for a detector of prose. So each code page prices the names in bits, and the cheapest wins.

export interface NameEncoding {
  /** For the user. */
  label: string;
  decode(name: Uint8Array): string;
}

interface Candidate extends NameEncoding {
  /** How unlikely such a zip is in the first place. */
  rarity: number;
  /** How unlikely a character beyond ASCII is, given its first two bytes. */
  bits(character: string, lead: number, trail: number): number;
  isWide?: boolean;
}

const BITS = {
  ascii: 4.5,
  /** A character that no name would hold, or bytes that are none. */
  absurd: 24,
  rare: 18,
  punctuation: 10,
  /** Another script in the middle of a Latin word, or a capital after a small letter. */
  clash: 6,
  /** Accented letters mostly stand among plain ones. */
  accentsInRow: 4,
  /** The most for a character that the zip's notes use too. */
  seenInNotes: 4,
};

/** The upper halves of the DOS code pages that `TextDecoder` lacks. */
export const DOS = {
  CP437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  CP850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
  CP852:
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00ad˝˛ˇ˘§÷¸°¨˙űŘř■\u00a0',
};

const within = (byte: number, low: number, high: number): boolean => byte >= low && byte <= high;

function decoding(encoding: string): NameEncoding['decode'] {
  let decoder: TextDecoder | undefined;
  // Node 20 reads Windows-1252 as Latin-1 unless it is streaming.
  return (name) => (decoder ??= new TextDecoder(encoding)).decode(name, { stream: true }) + decoder.decode();
}

function latinBits(character: string): number {
  if (/[äöüéèàáíóúñçßã]/.test(character)) return 5;
  if (/(?![ªºƒ])\p{Script=Latin}/u.test(character)) return /\p{Ll}/u.test(character) ? 7 : 9;
  return /[°ªº£€§«»¿¡–’]/.test(character) ? 12 : BITS.absurd;
}

function cyrillicBits(character: string): number {
  if (/[аеиклнорств]/.test(character)) return 4;
  if (/[а-яёіїє]/.test(character)) return 6;
  if (/[А-ЯЁІЇЄ]/.test(character)) return 7;
  return /[№«»–]/.test(character) ? BITS.punctuation : BITS.absurd;
}

/** Korean shares its bytes with Chinese. Its real syllables mostly have a plain start, a plain vowel and a plain end. */
function hangulBits(syllable: string): number {
  const letters = syllable.normalize('NFD');
  const unusual = letters.replace(/[ᄀᄂᄃᄅᄆᄇᄉᄋᄌᄎ-ᄒ]|[ᅡᅢᅥᅦᅧᅩᅪᅬᅭᅮᅳᅴᅵ]|[ᆨᆫᆯᆷᆸᆼ]/g, '');
  return (letters.length > 2 ? 10.5 : 8) + 4 * unusual.length;
}

function wide(label: string, encoding: string, rarity: number, bits: Candidate['bits']): Candidate {
  return { label, decode: decoding(encoding), rarity, bits, isWide: true };
}

// Each double-byte standard puts its everyday characters in one block. A block of n characters costs about log2(n).
const CANDIDATES: Candidate[] = [
  ...Object.entries(DOS).map(([label, upper], at): Candidate => {
    const decode = (name: Uint8Array): string =>
      Array.from(name, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : upper[byte - 0x80])).join('');
    return { label, decode, rarity: at, bits: latinBits };
  }),
  { label: 'Windows-1252', decode: decoding('windows-1252'), rarity: 3, bits: latinBits },
  { label: 'CP866', decode: decoding('ibm866'), rarity: 1, bits: cyrillicBits },
  { label: 'Windows-1251', decode: decoding('windows-1251'), rarity: 4, bits: cyrillicBits },
  wide('GBK', 'gbk', 0, (_, lead, trail) => {
    if (trail < 0xa1) return BITS.absurd;
    if (within(lead, 0xa1, 0xa3)) return BITS.punctuation;
    return within(lead, 0xb0, 0xd7) ? 11.5 : BITS.rare;
  }),
  wide('Shift-JIS', 'shift_jis', 1, (character, lead) => {
    if (/[ぁ-ヺー]/.test(character)) return 7.5;
    if (within(lead, 0x81, 0x82)) return BITS.punctuation + 2;
    return within(lead, 0x88, 0x98) || within(lead, 0xa6, 0xdf) ? 11.5 : BITS.rare;
  }),
  wide('EUC-KR', 'euc-kr', 2, (character, lead) => {
    if (/[가-힣]/.test(character)) return within(lead, 0xb0, 0xc8) ? hangulBits(character) : BITS.rare;
    return within(lead, 0xa1, 0xa3) ? BITS.punctuation : BITS.rare;
  }),
  wide('Big5', 'big5', 2, (_, lead) => {
    if (within(lead, 0xa1, 0xa2)) return BITS.punctuation;
    // In order of strokes, and simple characters are the more usual.
    return within(lead, 0xa4, 0xb3) ? 11.5 : within(lead, 0xb4, 0xc6) ? 13 : BITS.rare;
  }),
];

function bitsOfPair(before: string, character: string): number {
  const pair = before + character;
  if (/^[\0-\x7f]*$/.test(pair) || !/^[\p{L}\u3000-\u303f…]{2}$/u.test(pair)) return 0;
  const latin = pair.match(/\p{Script=Latin}/gu)?.length ?? 0;
  if (latin === 1 || /\p{Ll}\p{Lu}/u.test(pair)) return BITS.clash;
  return latin === 2 && !/[a-z]/i.test(pair) ? BITS.accentsInRow : 0;
}

function priceOf(name: Uint8Array, candidate: Candidate, seen: Set<string>): number {
  let [price, at, before] = [0, 0, ''];
  for (const character of candidate.decode(name)) {
    if (character < '\x80') price += BITS.ascii;
    else if (/[\ufffd\p{C}]/u.test(character)) price += 2 * BITS.absurd;
    else {
      const bits = candidate.bits(character, name[at], name[at + 1]);
      price += seen.has(character) ? Math.min(bits - 2, BITS.seenInNotes) : bits;
    }
    price += bitsOfPair(before, character);
    at += candidate.isWide && /[^\0-\x80｡-ﾟ\ufffd]/.test(character) ? 2 : 1;
    before = character;
  }
  return price;
}

/** The code page that these names are likeliest to be in. `words` is text from the same zip. */
export function likelyNameEncoding(names: Uint8Array[], words = ''): NameEncoding {
  const seen = new Set(words);
  const prices = CANDIDATES.map((candidate) =>
    names.reduce((sum, name) => sum + priceOf(name, candidate, seen), candidate.rarity),
  );
  return CANDIDATES[prices.indexOf(Math.min(...prices))];
}
