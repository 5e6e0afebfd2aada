import { Problem } from '../../model/problem';
import { fingerprintOf, joinMessages, timedId } from '../../notes/messages';
import { hashOf } from '../../text/bytes';
import { decodeText } from '../../text/decode';
import { counted } from '../../text/wording';
import type { Draft, Reading, Tools } from '../format';
import { guessedEncoding, type InputFile } from '../input-file';
import { LARGEST_DATA_BYTES } from '../limits';
import { datedBy } from '../moments';
import { longOpening, rangesOf } from '../ranges';
import { jsonIn } from '../../text/json';
import { jsonItems } from './json-items';

export interface Turn {
  /** The service's own id for the message, and when it was sent. */
  id?: string;
  sent?: number | null;
  byUser: boolean;
  /** As it was written. */
  said: string;
  /** What it said, with its files and sources, as blocks of safe Markdown. Empty ones are left out. */
  blocks: string[];
}

export interface Conversation {
  id?: string;
  title?: string;
  created: number | null;
  updated: number | null;
  turns: Turn[];
  /** How many messages were edited or generated again, and so are not on the branch that was last in view. */
  replaced: number;
  /** On what its turns lack. */
  remarks: string[];
}

/** Enough to tell what a long conversation is about. */
const TOPIC_LENGTH = 20_000;
const TITLE_LENGTH = 60;

/** Whether it is JSON whose first object has these keys. */
export function opensWithKeys(file: InputFile, keys: RegExp[]): boolean {
  if (file.extension === 'md' || !/^\s*(?:\[\s*)?\{\s*"/.test(file.opening)) return false;
  const opening = longOpening(file);
  return keys.every((key) => key.test(opening));
}

/** From the first message to this one. */
export function branchTo<Node>(leaf: Node | undefined, parentOf: (node: Node) => Node | undefined): Node[] {
  const branch = new Set<Node>();
  for (let node = leaf; node && !branch.has(node); node = parentOf(node)) branch.add(node);
  return [...branch].reverse();
}

async function noteOf(conversation: Conversation, assistant: string): Promise<Draft | null> {
  const { id, title, created, updated, replaced } = conversation;
  const turns = conversation.turns.filter((turn) => turn.blocks.some(Boolean));
  if (turns.length === 0) return null;
  const texts = turns.map((turn) => {
    const text = turn.blocks.filter(Boolean).join('\n\n');
    const section = `## ${turn.byUser ? 'You' : assistant}`;
    return { id: timedId(turn.sent ?? null, turn.id ?? turn.said), said: fingerprintOf(text), section, text };
  });
  const said = turns.map((turn) => turn.said).join('\n\n');
  const [opening] = said.trimStart().split('\n', 1);
  const content = await hashOf(JSON.stringify([title, created, turns.length, said]));
  return {
    title: title?.trim() || opening.slice(0, TITLE_LENGTH).trim() || `Conversation with ${assistant}`,
    ...joinMessages(texts),
    topic: said.slice(0, TOPIC_LENGTH),
    part: { id: id ?? String(created ?? content), content },
    remarks: [
      ...(replaced > 0 ? [`Left out: ${counted(replaced, 'message')} from before an edit or a retry.`] : []),
      ...conversation.remarks,
    ],
    ...datedBy(created, updated, { assistant }),
  };
}

/** A note for each conversation in a file. `parse` gives null for an item that is no conversation. */
export async function readConversations(
  file: InputFile,
  tools: Tools,
  assistant: string,
  parse: (item: unknown) => Promise<Conversation | null> | Conversation | null,
): Promise<Reading | null> {
  const notes: Draft[] = [];
  const skipped: Reading['skipped'] = [];
  let [count, empty, characters] = [0, 0, 0];
  for await (const bytes of jsonItems(await rangesOf(file))) {
    await tools.pause();
    const name = `Conversation ${++count}`;
    if (!bytes && notes.length === 0) throw new Problem('It is cut off. Download the export again.');
    const isTooLong = bytes !== null && bytes.length > LARGEST_DATA_BYTES;
    const decoded = bytes && !isTooLong ? decodeText(bytes) : null;
    const conversation = decoded && (await parse(jsonIn(decoded.text)));
    const note = conversation && (await noteOf(conversation, assistant));
    if (decoded?.guessed) note?.remarks?.push(guessedEncoding(decoded.encoding));
    tools.checkRoom((characters += note?.markdown.length ?? 0));
    if (note) notes.push(note);
    else if (conversation?.remarks.length)
      skipped.push({ name, outcome: 'failed', reason: conversation.remarks.join(' ') });
    else if (conversation) empty++;
    else {
      const reason = bytes
        ? `It is ${isTooLong ? 'too long to read' : 'damaged'}.`
        : 'The file is cut off here. Download the export again for the rest.';
      skipped.push({ name, outcome: 'failed', reason });
    }
  }
  if (notes.length + empty === 0) return null;
  const keepOriginal = skipped.length > 0;
  const reason = `${counted(empty, 'conversation has', 'conversations have')} no messages.`;
  if (notes.length === 0 && !keepOriginal) return { notes, ignored: reason };
  if (empty > 0) skipped.push({ name: 'Empty conversations', outcome: 'ignored', reason });
  return { notes, skipped, keepOriginal };
}
