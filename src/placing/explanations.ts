import type { ChangeSet } from '../model/change-set';

const MEANINGS: Record<string, string> = {
  generated_by: 'Marks a note that Seedbed wrote, or one that it imported with these properties.',
  generated_from: 'The file or the group that it came from.',
  last_user_edit: 'Empty until Seedbed finds that you edited the note. From then on no import replaces it.',
  source_path: 'Where the file was in the folder you chose.',
  source_hash: 'A fingerprint of the file. With its path, it stops a second import from making a duplicate.',
  source_inlined: 'True when the note holds the file’s text, false when it only links to the attached file.',
  aliases: 'The true title, where the file name had to differ. Links and search find the note by it.',
  original_title: 'The true title, where the file name had to differ and the note has aliases of its own.',
  original: 'A link to the attached file that the note was made from.',
  conflicts_with: 'A link to the note that you edited, of which this is the source’s new version.',
  date: 'The day that the note is about, from its source or from its folders and name together.',
  title: 'What the document calls itself.',
  author: 'Who wrote it, as its file says.',
  attendees: 'Who spoke at the meeting, or is listed as present.',
  recognised_by: 'The program that read the note’s text from a picture.',
  year: 'The year that only its folder’s name gave.',
  disposition: 'Why the note is in the inbox.',
  '#unclassified': 'The note fits no group and waits in the inbox. A note with tags of its own keeps them as they are.',
  '#reference': 'A reference that waits in the inbox, because only projects get folders.',
  '#meeting': 'A meeting that waits in the inbox, because only projects get folders.',
  '#project/…': 'On a project’s PRD, Context and Updates, so that one search finds all three.',
  '#reference/…': 'On the index of a folder of references.',
  '#meeting/…': 'On the index of a folder of meetings.',
  audience: 'Who a project’s notes are written for. It comes from Seedbed’s settings.',
};

/** What each of these tags and properties is for, in the order that a note has them. */
export function explanationsOf(terms: Set<string>): ChangeSet['explanations'] {
  return Object.entries(MEANINGS)
    .filter(([term]) => terms.has(term))
    .map(([term, meaning]) => ({ term, meaning }));
}
