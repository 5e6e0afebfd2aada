import { SaxesParser } from 'saxes';
import { Problem } from '../../model/problem';
import { DEEPEST_XML, LARGEST_DATA_BYTES, tooDeep, tooLongForNote } from '../limits';
import type { Xml } from '../office/xml';

/** Text is a child of this name, since a paragraph mixes it with elements. */
export const TEXT = '#';
const CHUNK_BYTES = 262_144;
/** What is held at one time. An element takes about 300 bytes of memory, and an attribute a third of that. */
const MOST_NODES = 1_000_000;
const ATTRIBUTE_WEIGHT = 0.3;

const bare = (name: string): string => name.slice(name.indexOf(':') + 1);
const node = (name: string, text = ''): Xml => ({ name, attributes: {}, children: [], text });

/**
 * Builds a part's tree, with no prefix on any name. An element that `passes` is given out with its ancestors and is
 * not kept, so that a long sheet is never held whole.
 */
export function* passing(
  bytes: Uint8Array,
  passes: (name: string) => boolean,
): Generator<{ element: Xml; above: Xml[] }, Xml> {
  const stack = [node('')];
  const passed: { element: Xml; above: Xml[] }[] = [];
  const heldBefore: number[] = [];
  let held = 0;
  const hold = (weight: number): void => {
    if ((held += weight) > MOST_NODES) throw tooLongForNote();
  };
  const addText = (text: string): void => {
    const parent = stack[stack.length - 1];
    // Indentation between the rows of a sheet.
    if (/^table(?:-row-group|-header-rows|-rows)?$/.test(parent.name)) return;
    hold(1 + text.length / 300);
    parent.children.push(node(TEXT, text));
  };
  const parser = new SaxesParser({ position: false, xmlns: false });
  parser.on('opentagstart', () => heldBefore.push(held));
  parser.on('attribute', () => hold(ATTRIBUTE_WEIGHT));
  parser.on('opentag', ({ name, attributes }) => {
    if (stack.length > DEEPEST_XML) throw tooDeep();
    hold(1);
    const element = node(bare(name));
    for (const key in attributes) if (!/^(?:xmlns|calcext):/.test(key)) element.attributes[bare(key)] = attributes[key];
    if (!passes(element.name)) stack[stack.length - 1].children.push(element);
    stack.push(element);
  });
  parser.on('closetag', () => {
    const [[element], before = 0] = [stack.splice(-1), heldBefore.pop()];
    if (!passes(element.name)) return;
    passed.push({ element, above: [...stack] });
    held = before;
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', () => {
    throw new Problem('It is damaged inside.');
  });
  const decoder = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8');
  for (let at = 0, lastPassed = 0; at < bytes.length; at += CHUNK_BYTES) {
    parser.write(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true }));
    if (passed.length > 0) lastPassed = at;
    else if (at - lastPassed > LARGEST_DATA_BYTES) throw tooLongForNote();
    yield* passed.splice(0);
  }
  parser.close();
  return stack[0].children.find(({ name }) => name !== TEXT) ?? stack[0];
}

export const treeOf = (bytes: Uint8Array): Xml => passing(bytes, () => false).next().value as Xml;

/** How often a row, a cell or a space stands. */
export const timesOf = (stated: string | undefined): number => Math.max(parseInt(stated ?? '') || 1, 1);

/** Without comments, footnotes and drawings. Paragraphs are lines. */
export function wordsIn(element: Xml | undefined): string {
  if (!element || /^(?:annotation|note|desc|binary-data)$/.test(element.name)) return '';
  if (element.name === TEXT) return element.text.replace(/[ \t\r\n]+/g, ' ');
  if (element.name === 's') return ' '.repeat(Math.min(timesOf(element.attributes.c), 200));
  if (element.name === 'tab') return '\t';
  if (element.name === 'line-break') return '\n';
  return element.children.map(wordsIn).join('') + (/^[ph]$/.test(element.name) ? '\n' : '');
}
