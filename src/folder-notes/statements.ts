import { shortened } from '../text/sentences';
import { wordsOf } from '../text/tokens';
import type { Quote } from './contents';
import { ACTIONS, DECISIONS, fieldOf, GOALS, STATES_DECISION, STATES_GOAL } from './cues';
import { widthOf } from './gist';
import type { Passage, Reading } from './reading';

const QUOTE_LENGTH = 240;
const CHECKBOX = /^\[([ xX/-])\]\s+/;
/** The dates that the Tasks plugin adds, which differ between a task and its ticked copy. */
const TASK_DATES = /[📅⏳🛫➕✅❌] ?\d{4}-\d\d-\d\d/gu;

const keyOf = (text: string): string => wordsOf(text.replace(TASK_DATES, '')).join(' ');
const saysSomething = (text: string): boolean =>
  widthOf(text) > 5 && !/^(?:none|nothing|tbd|tbc)\W*$|^(?:it|agreed on (?:the )?\d+) |[:：]$/i.test(text);

function distinct(quotes: Quote[]): Quote[] {
  const byKey = new Map<string, Quote>();
  for (const { text, note } of quotes) {
    const key = keyOf(text);
    if (!byKey.has(key)) byKey.set(key, { text: shortened(text, QUOTE_LENGTH), note });
  }
  return [...byKey.values()];
}

/** What stands under a heading such as `Goals`, or after a label such as `Goal:`. Sub-items are detail. */
function announced(passages: Passage[], cue: RegExp, paragraphs: boolean): string[] {
  const found: string[] = [];
  let listDepth: number | undefined;
  let opening = false;
  for (const { kind, plain, sentences, section, depth } of passages) {
    const field = fieldOf(plain);
    if (kind === 'heading' || kind === 'label') listDepth = undefined;
    if (field && cue.test(field.label))
      found.push(field.value.replace(/^\p{Ll}(?=\p{Ll}* )/u, (letter) => letter.toUpperCase()));
    else if (kind === 'item' && cue.test(section) && depth <= (listDepth ??= depth)) found.push(plain);
    else if (kind === 'paragraph' && paragraphs && opening && cue.test(section)) found.push(sentences[0] ?? '');
    // A paragraph after the list has moved on to something else.
    else if (kind === 'paragraph' && listDepth !== undefined && cue.test(section)) listDepth = -1;
    opening = kind === 'heading' || kind === 'label';
  }
  return found.filter(saysSomething);
}

function stated(readings: Reading[], cue: RegExp, wording: RegExp): Quote[] {
  const quotes = readings.flatMap(({ note, passages }) => {
    const sentences = passages.flatMap((passage) => passage.sentences.filter((text) => wording.test(text)));
    const texts = [
      ...announced(passages, cue, true),
      ...sentences.filter((text) => text.length > 25 && saysSomething(text)),
    ];
    return texts.map((text) => ({ text: text.replace(CHECKBOX, ''), note }));
  });
  return distinct(quotes);
}

/** A goal in passing, in a list about something else, is that topic's and not the project's. */
export function goalsOf(readings: Reading[]): Quote[] {
  const mayHoldGoal = ({ kind, section }: Passage): boolean => kind !== 'item' || GOALS.test(section);
  return stated(
    readings.map((reading) => ({ ...reading, passages: reading.passages.filter(mayHoldGoal) })),
    GOALS,
    STATES_GOAL,
  );
}

export const decisionsOf = (readings: Reading[]): Quote[] => stated(readings, DECISIONS, STATES_DECISION);

/** Unticked boxes and listed actions, unless a note that is not known to be older ticks them off. */
export function openTasksOf(readings: Reading[]): Quote[] {
  const open: (Quote & { day: string | null })[] = [];
  const doneOn = new Map<string, string | null>();
  for (const { note, day, passages } of readings) {
    for (const { kind, plain } of passages) {
      const box = kind === 'item' ? CHECKBOX.exec(plain) : null;
      if (!box) continue;
      const text = plain.slice(box[0].length);
      if (' /'.includes(box[1])) open.push({ text, note, day });
      else if (!doneOn.has(keyOf(text))) doneOn.set(keyOf(text), day);
    }
    const unboxed = passages.filter(
      ({ plain, text }) => !CHECKBOX.test(plain) && !/\bDONE\b|[(-] ?done\W*$/.test(text),
    );
    for (const text of announced(unboxed, ACTIONS, false)) open.push({ text, note, day });
  }
  return distinct(
    open.filter(({ text, day }) => {
      const key = keyOf(text);
      const done = doneOn.get(key);
      return key !== '' && (done === undefined || (done !== null && day !== null && day > done));
    }),
  );
}
