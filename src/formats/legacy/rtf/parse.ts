import { Problem } from '../../../model/problem';
import { exactText } from '../../../text/bytes';
import { decodeText } from '../../../text/decode';
import { DEEPEST_XML, LARGEST_NOTE_BYTES, tooDeep, tooLongForNote } from '../../limits';
import { Binary } from '../binary';

export interface Word {
  word: string;
  value?: number;
}

export interface Group {
  /** Its first control word. */
  name: string;
  /** Marked `\*`: a reader that does not know it must pass it over. */
  isOptional: boolean;
  items: Item[];
}

/** Text is bytes, one to a character, since its code page depends on the font. */
export type Item = string | Word | Group;

/** A word is shared and takes 8 bytes, and a group about 150. */
const MOST_WEIGHT = 12_000_000;
const [TEXT_WEIGHT, GROUP_WEIGHT] = [4, 12];
const TOKEN = /\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|\\'([\da-fA-F]{2})|\\([^])|[^\\{}\r\n]+|[\r\n]+|[^]/y;
const SYMBOLS = new Map(Object.entries({ '\n': 'par', '\r': 'par', '~': 'nbsp', _: 'nbhyphen' }));

export const isGroup = (item: Item): item is Group => typeof item !== 'string' && 'items' in item;
export const isWord = (item: Item): item is Word => typeof item !== 'string' && 'word' in item;

export const groupsIn = (group?: Group): Group[] => group?.items.filter(isGroup) ?? [];
export const groupIn = (group: Group | undefined, name: string): Group | undefined =>
  groupsIn(group).find((inner) => inner.name === name);
export const wordIn = (group: Group | undefined, name: string): Word | undefined =>
  group?.items.find((item): item is Word => isWord(item) && item.word === name);

/** RTF is ASCII with escapes, but scripts and text editors write Unicode straight into it. */
function sourceOf(bytes: Uint8Array): string {
  const text = bytes[0] >= 0xfe ? decodeText(bytes)?.text : exactText(bytes);
  if (!text || /\\bin\d/.test(text)) return new Binary(bytes).characters(0, bytes.length, false);
  let count = 0;
  return text.replace(/[\x80-\uffff]{1,1000}/g, (run) => {
    if ((count += run.length) > LARGEST_NOTE_BYTES) throw tooLongForNote();
    return `{\\uc0${run.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0)}`)}}`;
  });
}

/** The groups of an RTF file, without the stand-ins that follow its Unicode characters. */
export function parseRtf(bytes: Uint8Array): { root: Group; isWhole: boolean } {
  const source = sourceOf(bytes);
  const start = source.indexOf('{\\rtf');
  if (start < 0) throw new Problem('It is not rich text.');
  const root: Group = { name: '', isOptional: false, items: [] };
  const open = [{ group: root, standIns: 1 }];
  const words = new Map<string, Word>();
  let [weight, skipping] = [0, 0];
  for (let at = start + 1; at < source.length;) {
    TOKEN.lastIndex = at;
    const [token, name, digits, hex, symbol] = TOKEN.exec(source) as unknown as [string, ...(string | undefined)[]];
    const top = open[open.length - 1];
    const { items } = top.group;
    at += token.length;
    if (weight > MOST_WEIGHT) throw tooLongForNote();
    if (token === '{') {
      const group: Group = { name: '', isOptional: false, items: [] };
      items.push(group);
      if (open.push({ group, standIns: top.standIns }) > DEEPEST_XML) throw tooDeep();
      [weight, skipping] = [weight + GROUP_WEIGHT, 0];
    } else if (token === '}') {
      skipping = 0;
      if (open.length > 1) open.pop();
      // Some programs close the document too early, and go on.
      else if (!source.includes('\\par', at) || !source.includes('}', at)) return { root, isWhole: true };
    } else if (name === 'bin') {
      const length = Math.max(Number(digits ?? 0), 0);
      items.push({ word: 'bin' }, source.slice(at, at + length));
      [at, weight] = [at + length, weight + GROUP_WEIGHT];
    } else if (name === 'uc') top.standIns = Number(digits ?? 1);
    else if (symbol === '*') top.group.isOptional ||= items.length === 0;
    else if (name !== undefined || (symbol !== undefined && !'\\{}'.includes(symbol))) {
      let word = words.get(token);
      if (!word) {
        word = { word: name ?? SYMBOLS.get(symbol ?? '') ?? '', value: digits === undefined ? digits : Number(digits) };
        words.set(token, word);
        weight += GROUP_WEIGHT;
      }
      if (items.length === 0) top.group.name = word.word;
      items.push(word);
      [weight, skipping] = [weight + 1, name === 'u' ? top.standIns : 0];
    } else if (!/^[\r\n]/.test(token)) {
      const whole = hex === undefined ? (symbol ?? token) : String.fromCharCode(parseInt(hex, 16));
      const text = whole.slice(Math.max(skipping, 0));
      const last = items.at(-1);
      if (typeof last === 'string') items[items.length - 1] = last + text;
      else if (text) items.push(text);
      [weight, skipping] = [weight + TEXT_WEIGHT, skipping - whole.length];
    }
  }
  return { root, isWhole: false };
}
