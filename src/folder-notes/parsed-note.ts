import { sentencesOf } from '../text/sentences';
import { compareText } from '../text/wording';
import { type ProseBlock, blocksOf } from './blocks';
import type { FiledNote } from './contents';
import { dayAbout } from './gist';
import { plainText } from '../notes/plain-text';

/** Beyond these, a note is a log or a book and a block is a dump of data. */
const NOTE_LENGTH = 200_000;
const BLOCK_LENGTH = 3000;

export interface ParsedBlock extends ProseBlock {
  plain: string;
  sentences: string[];
}

/** A project's note, read once for everything that is drawn from it. */
export interface ParsedNote {
  note: FiledNote;
  day: string | null;
  blocks: ParsedBlock[];
}

function parseBlock(block: ProseBlock): ParsedBlock {
  const plain = plainText(block.text.slice(0, BLOCK_LENGTH));
  return { ...block, plain, sentences: sentencesOf(plain) };
}

/** Newest first, then the notes that have no date. */
export function parseNotes(notes: FiledNote[]): ParsedNote[] {
  return notes
    .map((note) => ({
      note,
      day: dayAbout(note),
      blocks: Array.from(blocksOf(note.text.slice(0, NOTE_LENGTH)), parseBlock),
    }))
    .sort((a, b) => compareText(b.day ?? '', a.day ?? '') || compareText(a.note.link, b.note.link));
}
