import type { Groupable } from '../model/cluster';
import { tokensOf, UNSPACED } from '../text/tokens';
import { rootOf } from './terms';

const LONGEST_PHRASE = 3;
const BODY_LENGTH = 1800;
const HEADING_LENGTH = 150;
/** A first line that is short and is no sentence, list of people or `Label: value`. */
const PLAIN_HEADING = /^[\p{L}\p{N}][^:：,，。]{0,58}[\p{L}\p{N}]$/u;

/** Words about the file and not its subject. */
const FILLER = new Set(
  `note notes untitled draft final copy readme index misc new old todo md txt pdf docx png jpg jpeg svg html http https www com
  meeting meetings minutes mins agenda attendees present action actions item items example examples introduction intro
  overview part first second next last today three four five six ten
  january february march april june july august september october november december jan feb mar apr jun jul aug sep sept oct
  nov dec monday tuesday wednesday thursday friday saturday sunday`.split(/\s+/),
);

export interface Phrase {
  /** The same for every form of the phrase: its roots, with a space between them. */
  key: string;
  /** As written, with what stood between the words. */
  text: string;
  /** In lower case, without the stop word that may stand inside. */
  words: string[];
}

/** The lines in which a note says what it is: its name, its first heading and the properties that file it. */
export function headingsOf(note: Groupable): string {
  const { title, tags, project, topic, subject, category, course, series } = note.properties;
  const filed = [title, tags, project, topic, subject, category, course, series]
    .flat()
    .filter((value) => typeof value === 'string');
  const first = note.text
    .slice(0, 2 * HEADING_LENGTH)
    .trimStart()
    .split('\n')[0]
    .trim();
  const heading = /^#{1,3} /.test(first) || PLAIN_HEADING.test(first) ? first : '';
  const name = note.title.includes(' ') ? note.title : note.title.replace(/[-_]/g, ' ');
  return [name, heading, ...filed.slice(0, 10)]
    .map((line) => line.slice(0, HEADING_LENGTH))
    .join('\n')
    .normalize('NFC');
}

/** The start of a note without its code, formulas, addresses and markup, none of which makes a name. */
export function proseOf(note: Groupable): string {
  const start = note.text.slice(0, BODY_LENGTH);
  // Scripts without spaces say as much in a third of the length, and are slow to split.
  return (UNSPACED.test(start.slice(0, 100)) ? start.slice(0, BODY_LENGTH / 3) : start)
    .replace(
      /```[^]*?(?:```|$)|\$\$[^]*?(?:\$\$|$)|\]\([^)\n]{0,300}\)|https?:\/\/\S+|<[^<>\n]{0,300}>|\{\{[^{}\n]{0,300}\}\}|\\[a-zA-Z]+/g,
      '|',
    )
    .normalize('NFC');
}

/** Gives a reader of every run of up to three words that could be a name. It remembers the roots it has met. */
export function phraseReader(): (text: string) => Phrase[] {
  const roots = new Map<string, string | null>();
  const rootFor = (word: string): string | null => {
    if (!roots.has(word)) roots.set(word, FILLER.has(word) ? null : rootOf(word));
    return roots.get(word) ?? null;
  };
  return (text) => {
    const phrases: Phrase[] = [];
    let open: { key: string; start: number; words: string[] }[] = [];
    let end = 0;
    for (const { word, start } of tokensOf(text)) {
      const lower = word.toLowerCase();
      const gap = text.slice(end, start);
      end = start + word.length;
      if (gap !== ' ' && gap !== '-' && gap !== '') open = [];
      const root = rootFor(lower);
      if (root === null) {
        // "On-call" and "check-in" are words, though half of each is a stop word.
        const joined = !FILLER.has(lower) && !UNSPACED.test(word) && /^\p{L}/u.test(word) && text[end] === '-';
        open = joined && gap !== '-' ? [{ key: '', start, words: [] }] : [];
        continue;
      }
      if (open[0]?.key !== '') open.push({ key: '', start, words: [] });
      open = open
        .filter(({ words }) => words.length < LONGEST_PHRASE)
        .map((run) => ({ key: run.key ? `${run.key} ${root}` : root, start: run.start, words: [...run.words, lower] }));
      for (const run of open) phrases.push({ key: run.key, text: text.slice(run.start, end), words: run.words });
    }
    return phrases;
  };
}
