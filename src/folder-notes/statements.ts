import { shortened } from '../text/sentences';
import { wordsOf } from '../text/tokens';
import type { SourcedText } from './contents';
import { ACTIONS, DECISIONS, fieldOf, GOALS, STATES_DECISION, STATES_GOAL } from './cues';
import { widthOf } from './gist';
import type { ParsedBlock, ParsedNote } from './parsed-note';

const QUOTE_LENGTH = 240;
const CHECKBOX = /^\[([ xX/-])\]\s+/;
/** The dates that the Tasks plugin adds, which differ between a task and its ticked copy. */
const TASK_DATES = /[📅⏳🛫➕✅❌] ?\d{4}-\d\d-\d\d/gu;

const keyOf = (text: string): string => wordsOf(text.replace(TASK_DATES, '')).join(' ');
const saysSomething = (text: string): boolean =>
  widthOf(text) > 5 && !/^(?:none|nothing|tbd|tbc)\W*$|^(?:it|agreed on (?:the )?\d+) |[:：]$/i.test(text);

function distinct(quotes: SourcedText[]): SourcedText[] {
  const byKey = new Map<string, SourcedText>();
  for (const { text, note } of quotes) {
    const key = keyOf(text);
    if (!byKey.has(key)) byKey.set(key, { text: shortened(text, QUOTE_LENGTH), note });
  }
  return [...byKey.values()];
}

/** What stands under a heading such as `Goals`, or after a label such as `Goal:`. Sub-items are detail. */
function textsUnderCue(blocks: ParsedBlock[], cue: RegExp, paragraphs: boolean): string[] {
  const found: string[] = [];
  let listDepth: number | undefined;
  let opening = false;
  for (const { kind, plain, sentences, section, depth } of blocks) {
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

function statementsOfKind(parsedNotes: ParsedNote[], cue: RegExp, wording: RegExp): SourcedText[] {
  const quotes = parsedNotes.flatMap(({ note, blocks }) => {
    const sentences = blocks.flatMap((block) => block.sentences.filter((text) => wording.test(text)));
    const texts = [
      ...textsUnderCue(blocks, cue, true),
      ...sentences.filter((text) => text.length > 25 && saysSomething(text)),
    ];
    return texts.map((text) => ({ text: text.replace(CHECKBOX, ''), note }));
  });
  return distinct(quotes);
}

/** The project's goals. A list item counts only under a heading of goals: elsewhere it is the goal of one topic. */
export function goalsOf(parsedNotes: ParsedNote[]): SourcedText[] {
  const mayHoldGoal = ({ kind, section }: ParsedBlock): boolean => kind !== 'item' || GOALS.test(section);
  return statementsOfKind(
    parsedNotes.map((parsed) => ({ ...parsed, blocks: parsed.blocks.filter(mayHoldGoal) })),
    GOALS,
    STATES_GOAL,
  );
}

export const decisionsOf = (parsedNotes: ParsedNote[]): SourcedText[] =>
  statementsOfKind(parsedNotes, DECISIONS, STATES_DECISION);

/** Unticked boxes and listed actions, unless a note that is not known to be older ticks them off. */
export function openTasksOf(parsedNotes: ParsedNote[]): SourcedText[] {
  const open: (SourcedText & { day: string | null })[] = [];
  const doneOn = new Map<string, string | null>();
  for (const { note, day, blocks } of parsedNotes) {
    for (const { kind, plain } of blocks) {
      const box = kind === 'item' ? CHECKBOX.exec(plain) : null;
      if (!box) continue;
      const text = plain.slice(box[0].length);
      if (' /'.includes(box[1])) open.push({ text, note, day });
      else if (!doneOn.has(keyOf(text))) doneOn.set(keyOf(text), day);
    }
    const unboxed = blocks.filter(({ plain, text }) => !CHECKBOX.test(plain) && !/\bDONE\b|[(-] ?done\W*$/.test(text));
    for (const text of textsUnderCue(unboxed, ACTIONS, false)) open.push({ text, note, day });
  }
  return distinct(
    open.filter(({ text, day }) => {
      const key = keyOf(text);
      const done = doneOn.get(key);
      return key !== '' && (done === undefined || (done !== null && day !== null && day > done));
    }),
  );
}
