import { endsSentence } from './cues';
import type { Cue } from './transcript';

/** A paragraph ends at the first full stop past this many characters, which is about 40 seconds of speech. */
const PARAGRAPH = 600;
/** Automatic captions may have no full stops at all. */
const LONGEST_PARAGRAPH = 1200;
const LONG_SILENCE_SECONDS = 30;

/** One very long cue as several, cut after sentences where it has any. Only the first has a known time. */
function pieces(cue: Cue): Cue[] {
  const { text } = cue;
  const parts: string[] = [];
  let from = 0;
  while (text.length - from > LONGEST_PARAGRAPH) {
    const window = text.slice(from + PARAGRAPH, from + LONGEST_PARAGRAPH);
    const stop = window.search(/[.?!] |[。？！]/);
    const cut = stop >= 0 ? stop + 1 : window.lastIndexOf(' ');
    if (cut < 0) break;
    parts.push(text.slice(from, from + PARAGRAPH + cut).trim());
    from += PARAGRAPH + cut;
  }
  if (parts.length === 0) return [cue];
  parts.push(text.slice(from).trim());
  return parts.map((part, at) =>
    at === 0 ? { ...cue, text: part } : { speaker: cue.speaker, text: part, apart: true },
  );
}

function continues(turn: Cue, cue: Cue): boolean {
  if (cue.apart || cue.speaker !== turn.speaker || turn.text.length >= LONGEST_PARAGRAPH) return false;
  if (cue.start !== undefined) {
    const until = turn.end ?? turn.start;
    // Without an end, the time since the last start includes the speech itself.
    if (until === undefined || cue.start - until > LONG_SILENCE_SECONDS) return false;
  }
  return turn.text.length < PARAGRAPH || !endsSentence(turn.text);
}

/** Merges each speaker's consecutive cues into paragraphs of a readable length. */
export function turnsOf(cues: Cue[]): Cue[] {
  const turns: Cue[] = [];
  for (const cue of cues.flatMap(pieces)) {
    const turn = turns.at(-1);
    if (turn && continues(turn, cue)) {
      turn.text += ` ${cue.text}`;
      turn.end = cue.end ?? cue.start ?? turn.end;
    } else turns.push({ ...cue });
  }
  return turns;
}
