import { endsSentence } from './cues';
import { isNumbered, oddShapeOf, shapeOf } from './speakers';
import type { Transcript } from './transcript';

/** People who talk ask things, and speak of themselves and each other. Records and logs do neither. */
const PERSONAL = /[?？؟]|\b(?:I|[Ww]e|[Yy]ou|[Ll]et['’]s|[Tt]hanks|[Ii]ch|[Ww]ir|[Jj]e|[Nn]ous|vous|[Yy]o|[Ii]k)\b/;
const REPLY = /^(?:yes|yeah|no|sure|ok(?:ay)?|agreed|ja|nein|oui|non|sí)[,.!]/i;
const SAYS_SO = /transcri|interview/i;

/**
 * Whether text that has labels is people talking, and not a form, a recipe, a log or a note that quotes somebody.
 * Less proof is asked where its `caption`, such as the file's name, calls it a transcript.
 */
export function isConversation({ cues, notes = '', bracketed }: Transcript, caption: string): boolean {
  const turns = cues.filter((cue) => cue.speaker && (!cue.apart || cue.start !== undefined));
  const counts = new Map<string, number>();
  for (const { speaker = '' } of turns) counts.set(speaker, (counts.get(speaker) ?? 0) + 1);
  const lengthOf = (some: typeof cues): number => some.reduce((sum, cue) => sum + cue.text.length, 0);
  if (counts.size < 2 || lengthOf(turns) < (lengthOf(cues) + notes.length) * 0.6) return false;
  const isNamed = (speaker = ''): boolean => ['name', 'titled'].includes(shapeOf(speaker) ?? oddShapeOf(speaker) ?? '');
  const named = turns.filter(({ speaker }) => isNamed(speaker)).length >= turns.length * 0.6;
  const replies = turns.filter(({ speaker, text }, at) => {
    const isAsked = at > 0 && turns[at - 1].speaker !== speaker && /[?？؟]$/.test(turns[at - 1].text.slice(-1));
    return isAsked && (bracketed === true || REPLY.test(text));
  });
  const isChat = bracketed === true && replies.length > 0;
  if (!named && !isChat) return false;
  if ((named && SAYS_SO.test(caption)) || [...counts.keys()].every(isNumbered)) return true;
  const returning = [...counts].filter(([, count]) => count > 1).map(([speaker]) => speaker);
  const talking = new Set(turns.filter((cue) => endsSentence(cue.text)).map((cue) => cue.speaker));
  const personal = new Set([...turns.filter((cue) => PERSONAL.test(cue.text)), ...replies].map((cue) => cue.speaker));
  const timed = turns.every((cue) => cue.start !== undefined);
  const least = named && (timed || isChat) ? 1 : 2;
  return returning.length >= least && returning.every((speaker) => talking.has(speaker)) && personal.size >= least;
}
