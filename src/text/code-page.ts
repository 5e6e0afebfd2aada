import { analyse } from 'chardet';

type Span = [number, number];
const inSpan = (byte: number, [low, high]: Span): boolean => byte >= low && byte <= high;

/** The first bytes of each double-byte encoding's everyday characters, and the lowest second byte. Narrowest first. */
const EVERYDAY: { encoding: string; leads: Span[]; leastTrail: number }[] = [
  {
    encoding: 'shift_jis',
    leads: [
      [0x81, 0x83],
      [0x88, 0x98],
    ],
    leastTrail: 0x40,
  },
  {
    encoding: 'gb18030',
    leads: [
      [0xa1, 0xa3],
      [0xb0, 0xd7],
    ],
    leastTrail: 0xa1,
  },
  {
    encoding: 'euc-jp',
    leads: [
      [0xa1, 0xa5],
      [0xb0, 0xcf],
    ],
    leastTrail: 0xa1,
  },
  { encoding: 'big5', leads: [[0xa1, 0xc6]], leastTrail: 0x40 },
];
const LAST_HANGUL_LEAD = 0xc8;
/** Below this, chardet has seen too little text to be believed. */
const SURE = 60;

/** The double-byte encoding that a few words are in, told by their bytes standing in runs of everyday characters. */
function byEverydayCharacters(bytes: Uint8Array): string | undefined {
  const pairs: [number, number][] = [];
  let inRuns = 0;
  for (let at = 0; at < bytes.length - 1; at++) {
    if (bytes[at] < 0x80) continue;
    pairs.push([bytes[at], bytes[++at]]);
    if (bytes[at + 1] >= 0x80) inRuns++;
  }
  if (inRuns === 0 || inRuns < pairs.length / 4) return undefined;
  const found = EVERYDAY.find(({ leads, leastTrail }) => {
    const everyday = pairs.filter(([lead, trail]) => trail >= leastTrail && leads.some((span) => inSpan(lead, span)));
    return everyday.length >= 0.9 * pairs.length;
  })?.encoding;
  // Korean lies within the range of Chinese, which soon goes beyond it.
  return found === 'gb18030' && pairs.length >= 6 && pairs.every(([lead]) => lead <= LAST_HANGUL_LEAD)
    ? 'euc-kr'
    : found;
}

/** Accented letters stand alone among plain ones. Whole words of high bytes, mostly of the top 32, are likeliest Cyrillic. */
function looksCyrillic(bytes: Uint8Array): boolean {
  const high = bytes.filter((byte) => byte >= 0x80);
  const inRuns = bytes.filter((byte, at) => byte >= 0xc0 && bytes[at + 1] >= 0xc0 && bytes[at + 2] >= 0xc0).length;
  return inRuns > high.length / 3 && high.filter((byte) => byte >= 0xe0).length > 0.6 * high.length;
}

const LATIN = /^(?:windows-125[024]|iso-8859-[29])$/;

/** The code pages that text which is not UTF-8 may be in, likeliest first. */
export function likelyCodePages(sample: Uint8Array): string[] {
  const matches = analyse(sample).filter(({ name }) => !/^utf|^ascii/i.test(name));
  const names = matches.map(({ name }) => name.toLowerCase().replace(/^iso-8859-1$/, 'windows-1252'));
  // English text makes chardet sure of a Latin page, whatever the few other words in it are.
  const isLatin = LATIN.test(names[0] ?? 'windows-1252');
  const everyday = isLatin || matches[0].confidence < SURE ? byEverydayCharacters(sample) : undefined;
  const cyrillic = isLatin && looksCyrillic(sample) ? 'windows-1251' : undefined;
  return [everyday, cyrillic, ...names, 'windows-1252'].filter((name) => name !== undefined);
}
