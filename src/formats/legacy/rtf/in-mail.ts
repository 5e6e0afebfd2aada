import { Problem } from '../../../model/problem';
import { bytesOf } from '../../../text/bytes';
import { LARGEST_DATA_BYTES } from '../../limits';
import { damaged, type Binary } from '../binary';
import { Fonts } from './header';
import { isGroup, isWord, wordIn, type Group } from './parse';

/** What the window of Outlook's compression holds before the first byte. */
const PRESET =
  '{\\rtf1\\ansi\\mac\\deff0\\deftab720{\\fonttbl;}{\\f0\\fnil \\froman \\fswiss \\fmodern \\fscript \\fdecor MS Sans SerifSymbolArialTimes New RomanCourier{\\colortbl\\red0\\green0\\blue0\r\n\\par \\pard\\plain\\f0\\fs20\\b\\i\\u\\tab\\tx';
const WINDOW = 4096;
const HEADER_BYTES = 16;
/** Seventeen bytes stand for 136 at most. */
const HIGHEST_RATIO = 8;

export function uncompressedRtf(packed: Binary): Uint8Array {
  const kind = packed.characters(8, 4, false);
  if (kind === 'MELA') return packed.part(HEADER_BYTES).bytes;
  if (kind !== 'LZFu') throw damaged();
  const size = Math.min(packed.u32(4), packed.size * HIGHEST_RATIO);
  if (size > LARGEST_DATA_BYTES) throw new Problem('Its text is too long for a note.');
  const out = new Uint8Array(PRESET.length + size);
  out.set(bytesOf(PRESET));
  let [at, end] = [HEADER_BYTES, PRESET.length];
  for (let flags = 1; at < packed.size && end < out.length; flags >>= 1) {
    if (flags === 1) flags = packed.u8(at++) | 0x100;
    if (flags & 1) {
      const reference = (packed.u8(at++) << 8) | packed.u8(at++);
      const distance = (end - (reference >> 4) + WINDOW) % WINDOW;
      if (distance === 0) break;
      for (let left = (reference & 15) + 2; left > 0; left--, end++) out[end] = out[end - distance];
    } else out[end++] = packed.u8(at++);
  }
  return out.subarray(PRESET.length, end);
}

/** The HTML that Outlook has wrapped in RTF, if this is such. */
export function wrappedHtml(root: Group, remarks: Set<string>): string | undefined {
  if (!wordIn(root, 'fromhtml')) return undefined;
  const fonts = new Fonts(root, remarks);
  const pieces: string[] = [];
  const walk = (group: Group, font: number | undefined, isRtfOnly: boolean, isTag: boolean): void => {
    for (const item of group.items) {
      if (isGroup(item)) {
        if (item.name === 'htmltag') walk(item, undefined, false, true);
        else if (!item.isOptional && !/^(?:fonttbl|colortbl|stylesheet|pntext)$/.test(item.name))
          walk(item, font, isRtfOnly, isTag);
      } else if (isWord(item) && item.word === 'htmlrtf') isRtfOnly = item.value !== 0;
      else if (isWord(item) && item.word === 'f') font = item.value;
      else if (!isRtfOnly) {
        const text = isWord(item) && item.word === 'par' ? '\n' : (fonts.textOf(item, font) ?? '');
        pieces.push(isTag ? text : text.replaceAll('<', '&lt;'));
      }
    }
  };
  walk(root, undefined, false, false);
  return pieces.join('');
}
