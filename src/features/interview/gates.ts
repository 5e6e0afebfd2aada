import type { Profile } from '../../model/profile';
import { findQuote, wordingOf } from '../../text/quotes';
import { shortened } from '../../text/sentences';
import { isEmpty, tidy } from './answers';
import type { FieldCheck, SectionDraft } from './draft';
import type { Field, Named, Value } from './questions';

/** From here a value is filled in silently, and from `FLAG` it is filled in for the user to check. */
const ACCEPT = 0.85;
const FLAG = 0.5;
const LONGEST_VALUE = 200;
const LONGEST_QUOTE = 140;
/** Chosen where the user wants none of a field's choices, which takes its opt-out. */
export const NONE = 'none';

/** One value, as a model gives it. */
export interface HeardValue {
  field: string;
  value: string;
  aliases: string[];
  about: string;
  span: string;
  confidence: number;
}

const holds = (text: string, quote: string): boolean => findQuote(quote, text) !== null;

export function choicesFor({ choices, optOut }: Field): string[] | undefined {
  return choices && [...choices.map(({ value }) => value), ...(optOut ? [NONE] : [])];
}

/** The model's confidence counts only for what the user's own words bear out. */
function checked(field: Field, found: HeardValue, said: string[]): HeardValue {
  const wasSaid = (part: string): boolean => !part.includes('[redacted]') && said.some((text) => holds(text, part));
  const value = field.choices ? found.value.trim().toLowerCase() : found.value.trim();
  const trusted =
    said.some((text) => holds(text, found.span)) &&
    value.length <= LONGEST_VALUE &&
    !value.includes('[redacted]') &&
    (!field.verbatim || holds(found.span, value)) &&
    (choicesFor(field)?.includes(value) ?? true) &&
    found.confidence <= 1;
  return {
    ...found,
    value,
    aliases: found.aliases.filter(wasSaid),
    about: wasSaid(found.about) ? shortened(found.about, LONGEST_VALUE) : '',
    confidence: trusted ? Math.max(found.confidence, 0) : 0,
  };
}

const isList = ({ kind }: Field): boolean => kind === 'list' || kind === 'named';

function valueOf(field: Field, had: Value, kept: HeardValue[]): Value {
  if (field.kind === 'list') return [...(had as string[]), ...kept.map(({ value }) => value)];
  if (field.kind !== 'named') return kept[0].value;
  return [...(had as Named[]), ...kept.map(({ value, aliases, about }) => ({ name: value, aliases, about }))];
}

function markOf(field: Field, all: HeardValue[], kept: HeardValue[]): FieldCheck {
  // A list is as sure as its least sure item. Of two values for one field, the surer is taken and flagged.
  const confidence = (isList(field) ? all.at(-1) : all.at(0))?.confidence ?? 0;
  const conflict = !isList(field) && new Set(kept.map(({ value }) => wordingOf(value))).size > 1;
  const gate = confidence < FLAG ? 'missing' : confidence < ACCEPT || conflict ? 'flag' : 'accept';
  const doubtful = conflict ? kept : kept.filter((each) => each.confidence < ACCEPT);
  const quote = shortened([...new Set(doubtful.map(({ span }) => span.trim()))].join(' … '), LONGEST_QUOTE);
  return { gate, confidence, quote };
}

/** The draft without what a model filled in and the user has not touched. */
export function unread(draft: SectionDraft): SectionDraft {
  const edits: Record<string, unknown> = { ...draft.edits };
  for (const [key, { before }] of Object.entries(draft.marks)) {
    if (before === undefined) delete edits[key];
    else edits[key] = before;
  }
  return { ...draft, edits, marks: {} };
}

/**
 * Puts what a model found through the gates, and into the draft. `known` is the saved profile with the draft's edits,
 * and holds no suggestions: a default must not pass for an answer. The first doubt becomes the one follow-up.
 */
export function takeIn(
  draft: SectionDraft,
  known: Profile,
  fields: Field[],
  { found, said }: { found: HeardValue[]; said: string[] },
): SectionDraft {
  const edits: Record<string, Value> = {};
  const marks = { ...draft.marks };
  const optOuts = { ...draft.optOuts };
  for (const field of fields) {
    const { key, required, optOut } = field;
    const all = found
      .filter((each) => each.field === key && each.value.trim() !== '')
      .map((each) => checked(field, each, said))
      .sort((a, b) => b.confidence - a.confidence);
    const kept = all.filter(({ confidence }) => confidence >= FLAG);
    const lacking = required && isEmpty(known[key]);
    if (all.length === 0 && !lacking) continue;
    if (field.choices && optOut && kept.at(0)?.value === NONE) {
      optOuts[optOut] = true;
      delete marks[key];
      continue;
    }
    marks[key] = { ...markOf(field, all, kept), before: key in marks ? marks[key].before : draft.edits[key] };
    if (kept.length > 0) edits[key] = tidy(field, valueOf(field, known[key], kept));
    else if (lacking) edits[key] = null;
  }
  const doubts = fields.filter(({ key }) => marks[key]?.gate === 'missing');
  const doubt = draft.followUp ? undefined : (doubts.find(({ required }) => required) ?? doubts.at(0));
  const followUp = doubt ? { field: doubt.key, reply: '' } : draft.followUp;
  return {
    ...draft,
    page: doubt ? 'follow-up' : 'form',
    followUp,
    edits: { ...draft.edits, ...edits },
    marks,
    optOuts,
  };
}
