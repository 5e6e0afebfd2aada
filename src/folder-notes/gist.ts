import { statesDeadline } from '../text/commitments';
import { dateIn } from '../text/dates';
import { endsStatement, sentencesOf, shortened } from '../text/sentences';
import { UNSPACED } from '../text/tokens';
import { type ProseBlock, blocksOf } from './blocks';
import type { FiledNote } from './contents';
import { ACTIONS, DECISIONS, fieldOf, PEOPLE, ROUTINE } from './cues';
import { plainText } from '../notes/plain-text';

/** How much of a note is looked at. An index of thousands of notes cannot afford more. */
const START = 1500;
const GIST_LENGTH = 160;
/** A topic that comes up in more meetings than this is a standing item, and is left out. */
const STANDING_ITEM = 4;
const DESCRIPTIONS = ['description', 'summary', 'abstract'];

/** Roughly the room that the text would take in English. */
export const widthOf = (text: string): number => text.length * (UNSPACED.test(text.slice(0, 12)) ? 2.5 : 1);

/** Has no web address, formula, template field or table cell, which would make no sense outside its note. */
export const isPlainProse = (text: string): boolean =>
  !/https?:\/\/|\\[a-zA-Z]{2}|\$[^$\s\d][^$]*\$|\{\{| \| /.test(text);

/** The sentence with which a block opens, if that says something by itself. */
export function openingSentence(block: ProseBlock): string | null {
  if (block.kind !== 'paragraph' || PEOPLE.test(block.section)) return null;
  const [sentence = ''] = sentencesOf(plainText(block.text.slice(0, 700)));
  if (widthOf(sentence) < 25 || !isPlainProse(sentence) || PEOPLE.test(fieldOf(sentence)?.label ?? '')) return null;
  if (!endsStatement(sentence) && (widthOf(sentence) < 60 || /[:：?？]$/.test(sentence))) return null;
  return shortened(sentence, UNSPACED.test(sentence) ? GIST_LENGTH / 2 : GIST_LENGTH);
}

/** What a note is about in a line, or nothing. Only its introduction counts: a later paragraph is a detail. */
export function gistOf(note: FiledNote): string {
  for (const key of DESCRIPTIONS) {
    const stated = note.properties[key];
    if (typeof stated === 'string' && stated.trim()) return shortened(plainText(stated.slice(0, 700)), GIST_LENGTH);
  }
  let passed = 0;
  for (const block of blocksOf(note.text.slice(0, START))) {
    const opening = openingSentence(block);
    if (opening && opening !== note.title) return opening;
    if (!PEOPLE.test(block.section) && ++passed > 4) break;
  }
  return '';
}

function topicsOf(note: FiledNote): string[] {
  const headings: string[] = [];
  const agenda: string[] = [];
  let agendaDepth: number | undefined;
  const start = note.text.length > START ? note.text.slice(0, note.text.lastIndexOf('\n', START) + 1) : note.text;
  for (const { kind, text, section, depth } of blocksOf(start)) {
    const onAgenda = kind === 'item' && /^\W{0,4}agenda\W*$/i.test(section) && depth === (agendaDepth ??= depth);
    if (!onAgenda && (kind !== 'heading' || depth === 1)) continue;
    const topic = plainText(text.slice(0, 300)).replace(/[.:]$/, '');
    const routine = [ROUTINE, PEOPLE, ACTIONS, DECISIONS].some((cue) => cue.test(topic)) || /\bminutes\b/i.test(topic);
    if (topic && !routine && isPlainProse(topic) && !dateIn(topic))
      (onAgenda ? agenda : headings).push(shortened(topic, 70));
  }
  return [...new Set(agenda.length > headings.length ? agenda : headings)];
}

/** Minutes open with formalities, so their topics say more than their first sentence. Standing items say nothing. */
export function meetingGists(notes: FiledNote[], otherwise = gistOf): string[] {
  const topicLists = notes.map(topicsOf);
  const counts = tally(topicLists.flat());
  return topicLists.map((all, index) => {
    const topics = all.filter((topic) => (counts.get(topic) ?? 0) <= STANDING_ITEM);
    return (topics.length > 1 ? '' : otherwise(notes[index])) || shortened(topics.join('; '), GIST_LENGTH);
  });
}

export function tally(texts: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}

/** Blanks any line that three or more notes share, since it comes from a template. */
export function withoutBoilerplate(gists: string[]): string[] {
  const counts = tally(gists);
  return gists.map((gist) => ((counts.get(gist) ?? 0) > 2 ? '' : gist));
}

/** The day that a note is about, which may stand on a short line of its own at the top. */
export function dayAbout(note: FiledNote): string | null {
  if (note.date) return note.date;
  const lines = note.text
    .slice(0, 300)
    .split('\n')
    .filter((line) => line.trim());
  const datelines = lines
    .slice(0, 3)
    .filter(
      (line) =>
        line.length < 50 &&
        !statesDeadline(plainText(line)) &&
        !/^\s*(?:[-*+] |##)|\b(?:due|deadline|by|until)\b|\.$/i.test(line),
    );
  return dateIn(datelines.join('\n'));
}
