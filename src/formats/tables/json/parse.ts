import { JSONRepairError } from 'jsonrepair';
import { Problem } from '../../../model/problem';
import { checkJsonSize } from '../../../text/json';
import { counted } from '../../../text/wording';
import { mendedJson } from '../../mend-json';

export interface ParsedJson {
  value: unknown;
  warnings: string[];
}

/** Repair is many times slower than parsing, and a file this long was not typed by hand. */
const LONGEST_REPAIRED = 2_000_000;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.]*(?:[eE][-+]?\d+)?/g;

/** As `JSON.parse`, except that a number that would lose a digit comes back as a string. Undefined if it is not JSON. */
function parseExactly(text: string): unknown {
  try {
    if (!/[\d.]{16}|\.\d*0\b|\d[eE][-+]?\d{3}/.test(text)) return JSON.parse(text);
    JSON.parse(text);
  } catch {
    return undefined;
  }
  const survives = (token: string): boolean =>
    String(Number(token)) === token || /^-?[\d.]{1,15}e[-+]?\d\d?$/i.test(token);
  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) => (token[0] === '"' || survives(token) ? token : `"${token}"`)),
  );
}

const lineAt = (text: string, at: number): number => text.slice(0, at).split('\n').length;

/** JSON Lines, in which a broken line costs only itself. */
function parseLines(text: string): ParsedJson | null {
  const lines = text.split('\n');
  const filled = lines.filter((line) => line.trim() !== '');
  const whole = filled.filter((line) => /^[[{]/.test(line) && /[\]}]$/.test(line.trimEnd()));
  if (filled.length < 2 || whole.length * 2 < filled.length || /^[[{]\s*$/.test(filled[0])) return null;
  const value: unknown[] = [];
  const broken: number[] = [];
  lines.forEach((line, at) => {
    if (line.trim() === '') return;
    const record = parseExactly(line);
    if (record === undefined) broken.push(at + 1);
    else value.push(record);
  });
  if (broken.length > value.length) return null;
  const warning = `${counted(broken.length, 'line is', 'lines are')} cut off or not JSON, and left out. The first is line ${broken[0]}.`;
  return { value, warnings: broken.length > 0 ? [warning] : [] };
}

/** The repairer would close what is open and quote what is prose, and so hide that something is missing. */
function checkWhole(text: string): void {
  const marks = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|\B'(?:[^'\\\n]|\\.)*'?|\S/g;
  let [depth, keys] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(marks)) {
    if (/^\/[/*]/.test(mark)) continue;
    if (mark === '[' || mark === '{') depth++;
    else if (depth === 0)
      throw new Problem(`It is not JSON: line ${lineAt(text, index)} has text outside any brackets.`);
    else if (mark === ']' || mark === '}') depth--;
    else if (mark === ':') keys++;
  }
  if (depth > 0) throw new Problem('It is cut off: a bracket is never closed. Save or export it again.');
  if (keys === 0 && !/["'\d]/.test(text)) throw new Problem('It is not JSON.');
}

function repaired(text: string): ParsedJson {
  if (text.length > LONGEST_REPAIRED)
    throw new Problem('It is cut off or is not valid JSON, and is too long to repair.');
  checkWhole(text);
  try {
    const mended = mendedJson(text);
    let at = 0;
    while (at < text.length && text[at] === mended[at]) at++;
    const warning = `It is not valid JSON from line ${lineAt(text, at)} on, and was repaired. Check the values.`;
    const value = parseExactly(mended);
    if (value !== undefined) return { value, warnings: [warning] };
  } catch (error) {
    if (error instanceof JSONRepairError) {
      throw new Problem(`It is not valid JSON at line ${lineAt(text, error.position)}, and could not be repaired.`);
    }
  }
  throw new Problem('It is not valid JSON, and could not be repaired.');
}

export function parseJson(text: string): ParsedJson {
  checkJsonSize(text);
  const value = parseExactly(text);
  return value === undefined ? (parseLines(text) ?? repaired(text)) : { value, warnings: [] };
}
