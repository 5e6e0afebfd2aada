import { isChatter, isUnfilled } from '../text/chatter';
import { firstOfEach } from '../text/group-by';
import { shortened } from '../text/sentences';
import { wordsOf } from '../text/tokens';
import type { FiledNote, SourcedText } from './contents';
import { fieldOf } from './cues';
import { tally, widthOf } from './gist';
import type { ParsedBlock, ParsedNote } from './parsed-note';

const QUOTE_LENGTH = 240;
/** Up to this length a note is a jotting, whose "must" and "need to" are the owner's. In a manual or in minutes they are not. */
const JOTTING = 2000;
export const isJotting = ({ text }: FiledNote): boolean => text.length <= JOTTING;
/** A sentence that this many notes have word for word came from a template. */
const TEMPLATE_COPIES = 3;
export const CHECKBOX = /^\[([ xX/-])\]\s+/;
/** The dates that the Tasks plugin adds, which differ between a task and its ticked copy. */
const TASK_DATES = /[📅⏳🛫➕✅❌] ?\d{4}-\d\d-\d\d/gu;
/** An example, a condition or advice to a reader is no fact about the project. */
const NO_FACT = /^(?:if|when|whenever|unless|suppose|maybe|perhaps)\b|\b(?:you|your|for example|for instance|e\.g)\b/i;

/** A line with the day on which it was written, if that is known. */
export interface Quote extends SourcedText {
  day: string | null;
}

export interface QuotedSentence extends Quote {
  block: ParsedBlock;
  /** It is in a paragraph of a short note, and was written and not spoken. */
  jotted: boolean;
}

export const keyOf = (text: string): string => wordsOf(text.replace(TASK_DATES, '')).join(' ');
export const capitalised = (text: string): string =>
  text.replace(/^\p{Ll}(?=\p{Ll}*(?:['’]\p{Ll}+)? )/u, (letter) => letter.toUpperCase());
export const isKnownEarlier = (a: Quote, b: Quote): boolean => a.day !== null && b.day !== null && a.day < b.day;

export const saysSomething = (text: string): boolean =>
  widthOf(text) > 5 &&
  !/^(?:none|nothing|tbd|tbc)\W*$|^agreed on (?:the )?\d+ |[:：]$/i.test(text) &&
  !isUnfilled(text);

export const distinct = (quotes: SourcedText[]): SourcedText[] =>
  firstOfEach(quotes, ({ text }) => keyOf(text)).map(({ text, note }) => ({
    text: shortened(text, QUOTE_LENGTH),
    note,
  }));

/** What stands under a heading such as `Goals`, or after a label such as `Goal:`. Sub-items are detail. */
export function quotesUnderCue(
  { note, blocks }: ParsedNote,
  cue: RegExp,
  paragraphs: boolean,
): (Quote & { block: ParsedBlock })[] {
  const found: (Quote & { block: ParsedBlock })[] = [];
  let listDepth: number | undefined;
  let opening = false;
  for (const block of blocks) {
    const { kind, plain, sentences, section, depth, day } = block;
    const add = (text: string): unknown => found.push({ text, note, day, block });
    const field = fieldOf(plain);
    if (kind === 'heading' || kind === 'label') listDepth = undefined;
    if (field && cue.test(field.label)) add(capitalised(field.value));
    else if (kind === 'item' && cue.test(section) && depth <= (listDepth ??= depth)) add(plain);
    else if (kind === 'paragraph' && paragraphs && opening && cue.test(section))
      add(sentences.find((text) => !isChatter(text)) ?? '');
    // A paragraph after the list has moved on to something else.
    else if (kind === 'paragraph' && listDepth !== undefined && cue.test(section)) listDepth = -1;
    opening = kind === 'heading' || kind === 'label';
  }
  return found
    .map((quote) => ({ ...quote, text: quote.text.replace(CHECKBOX, '') }))
    .filter(({ text }) => saysSomething(text) && !/^it /i.test(text));
}

const sentencesByNotes = new WeakMap<ParsedNote[], QuotedSentence[]>();

/** The sentences that may state a fact about the project. Chatter is left to `saying`, as few get that far. */
export function sentencesIn(parsedNotes: ParsedNote[]): QuotedSentence[] {
  const known = sentencesByNotes.get(parsedNotes);
  if (known) return known;
  const byNote = parsedNotes.map(({ note, blocks }) =>
    blocks.flatMap((block) => {
      if (block.kind === 'heading' || CHECKBOX.test(block.plain)) return [];
      const jotted = isJotting(note) && block.kind === 'paragraph' && !block.speaker;
      return block.sentences.map((text) => ({ text, note, day: block.day, block, jotted }));
    }),
  );
  const copies = tally(byNote.flatMap((own) => [...new Set(own.map(({ text }) => text))]));
  const sentences = byNote
    .flat()
    .filter(({ text }) => (copies.get(text) ?? 0) < TEMPLATE_COPIES && !NO_FACT.test(text));
  sentencesByNotes.set(parsedNotes, sentences);
  return sentences;
}

/** The sentences that pass a test, and are worth quoting. */
export const saying = (parsedNotes: ParsedNote[], test: (sentence: QuotedSentence) => boolean): QuotedSentence[] =>
  sentencesIn(parsedNotes).filter((each) => test(each) && saysSomething(each.text) && !isChatter(each.text));
