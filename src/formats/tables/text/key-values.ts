import { firstRows, type Grid } from '../table';
import { gridOfRecords, type Fields } from './records';

const PAIRED_SHARE = 0.6;
/** More words than this before a colon are a sentence. */
const MOST_KEY_WORDS = 5;
const PATTERNS = [':(?=\\s|$)', '=(?!>)', '(?:->|=>|→)', '\\t'].map(
  (mark) => new RegExp(`^([\\p{L}\\p{N}_][^:=\\t]{0,59}?)${mark}(.*)$`, 'u'),
);

function pairsIn(lines: string[], pattern: RegExp): { pairs: Fields; others: string[] } {
  const pairs: Fields = [];
  const others: string[] = [];
  let open: Fields[number] | undefined;
  for (const line of lines) {
    const [, key, value] = pattern.exec(line) ?? [];
    if (key && key.trim().split(/ +/).length <= MOST_KEY_WORDS) pairs.push((open = [key.trim(), value.trim()]));
    else if (open && /^\s/.test(line)) open[1] += `${open[1] && '\n'}${line.trim()}`;
    else {
      open = undefined;
      others.push(line.trim());
    }
  }
  return { pairs, others };
}

/** Blocks that each start with the same key are a record each. Otherwise each pair is a row. */
export function keyValueGrid(all: string[]): Grid | null {
  const lines = all.filter((line) => line.trim() !== '');
  for (const pattern of PATTERNS) {
    const { pairs, others } = pairsIn(lines, pattern);
    if (pairs.length < 2 || pairs.length < (pairs.length + others.length) * PAIRED_SHARE) continue;
    const records: Fields[] = [];
    for (const pair of pairs) {
      if (pair[0] === pairs[0][0]) records.push([]);
      records[records.length - 1].push(pair);
    }
    if (records.length > 1) return { ...gridOfRecords(records), captions: others };
    return { origin: { type: 'text' }, labels: ['Key', 'Value'], captions: others, ...firstRows(pairs) };
  }
  return null;
}
