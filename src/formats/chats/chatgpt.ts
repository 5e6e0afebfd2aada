import * as z from 'zod/mini';
import type { Format } from '../format';
import type { InputFile } from '../input-file';
import { embedOf, linkTo } from '../links';
import { plausible } from '../moments';
import { inline } from '../plain-lines';
import { jsonIn } from '../../text/json';
import { assetPath } from './chatgpt-assets';
import { Cited, sourcesOf, withMarksRead } from './chatgpt-marks';
import { branchTo, opensWithKeys, readConversations, type Conversation, type Turn } from './conversation';
import { Unread, itemsOf, listOf, maybe, text } from '../lenient';
import { fenced } from './markup';
import { safeMarkdown } from './safe-markdown';
import { Workings } from './workings';

const seconds = maybe(z.number());
const Part = z.union([z.string(), z.object({ content_type: text, text, asset_pointer: text })]);
const Message = z.object({
  author: z.object({ role: z.string() }),
  create_time: seconds,
  recipient: text,
  content: z.object({ content_type: text, parts: itemsOf(Part), text, language: text }),
  metadata: maybe(
    z.object({
      is_visually_hidden_from_conversation: maybe(z.boolean()),
      attachments: listOf(z.object({ id: z.string(), name: text })),
      ...Cited.shape,
    }),
  ),
});
const Export = z.object({
  id: text,
  conversation_id: text,
  title: text,
  create_time: seconds,
  update_time: seconds,
  current_node: text,
  mapping: z.record(z.string(), maybe(z.object({ parent: text, message: z.optional(z.unknown()) }))),
});
/** A document written in a canvas, or the passages that replaced parts of it. */
const Canvas = z.object({
  name: text,
  type: text,
  content: text,
  updates: listOf(z.object({ replacement: z.string() })),
});
type Message = z.infer<typeof Message>;

/** What is counted while a conversation is read. */
interface Counts {
  unread: Unread;
  workings: Workings;
}

const WORKINGS = /^(?:thoughts|reasoning_recap|execution_output|system_error|(?:user|model)_editable_context)$/;

function canvasTurn({ content }: Message): Turn | null {
  const canvas = Canvas.safeParse(
    jsonIn(content.text ?? content.parts.filter((part) => typeof part === 'string').join('')),
  ).data;
  const said = canvas?.content ?? canvas?.updates.map((update) => update.replacement).join('\n\n');
  if (!canvas || !said) return null;
  const body = canvas.type?.startsWith('code/') ? fenced(said, canvas.type.slice(5)) : safeMarkdown(said);
  return { byUser: false, said, blocks: [`**Canvas:** ${inline(canvas.name ?? 'changed text')}`, body] };
}

function filesOf({ content, metadata }: Message, file: InputFile): string[] {
  const pictures = new Set(
    content.parts.flatMap((part) =>
      typeof part !== 'string' && part?.content_type === 'image_asset_pointer'
        ? (part.asset_pointer?.split('://').at(-1) ?? [])
        : [],
    ),
  );
  const names = new Map(metadata?.attachments.map(({ id, name }) => [id, name]));
  return [...new Set([...pictures, ...names.keys()])].map((id) => {
    const [path, name] = [assetPath(file, id), names.get(id) ?? (pictures.has(id) ? 'a picture' : 'a file')];
    if (!path) return `**File:** ${inline(name)} (not in the export)`;
    return pictures.has(id) ? embedOf(path) : `**File:** ${linkTo(path, name)}`;
  });
}

/** The words of a message. A part that is neither words nor a picture, such as sound, is counted. */
function wordsOf({ content }: Message, unread: Unread): string {
  const pieces = content.parts.flatMap((part) => {
    if (typeof part === 'string') return part;
    const isPicture = part?.content_type === 'image_asset_pointer' && part.asset_pointer;
    if (part?.text === undefined && !isPicture) unread.add('part', part?.content_type);
    return part?.text ?? [];
  });
  return content.text ?? pieces.join('\n\n');
}

function turnOf(message: Message | undefined, file: InputFile, { unread, workings }: Counts): Turn | null {
  if (!message || message.metadata?.is_visually_hidden_from_conversation) return null;
  const { author, content, metadata, recipient = 'all' } = message;
  const kind = content.content_type ?? 'text';
  if (/^canmore\.(?:create|update)_textdoc$/.test(recipient)) {
    const turn = canvasTurn(message);
    if (!turn) unread.add('canvas edit');
    return turn;
  }
  // A generated picture comes from a tool, whose words are meant for the model.
  const made = author.role === 'tool' && recipient === 'all' ? filesOf(message, file) : [];
  if (made.length > 0) return { byUser: false, said: '', blocks: made };
  if (author.role === 'system' && !content.text && !content.parts.some(Boolean)) return null;
  if (recipient !== 'all' || WORKINGS.test(kind) || /^(?:tool|system)$/.test(author.role)) {
    workings.count++;
    return null;
  }
  if (author.role !== 'user' && author.role !== 'assistant') {
    unread.add('message', author.role);
    return null;
  }
  if (content.text === undefined && content.parts.length === 0 && !/^(?:multimodal_)?text$/.test(kind)) {
    unread.add('message', kind);
  }
  const said = withMarksRead(wordsOf(message, unread), metadata, unread);
  const body = kind === 'code' ? fenced(said, content.language) : safeMarkdown(said);
  return { byUser: author.role === 'user', said, blocks: [body, ...filesOf(message, file), sourcesOf(metadata)] };
}

function conversationOf(item: unknown, file: InputFile, workings: Workings): Conversation | null {
  const { data } = Export.safeParse(item);
  if (!data) return null;
  const unread = new Unread();
  const nodes = new Map(
    Object.entries(data.mapping).map(([id, node]) => {
      const message = Message.safeParse(node?.message).data;
      if (node?.message && !message) unread.add('damaged message');
      return [id, node && { id, parent: node.parent, message }];
    }),
  );
  const parents = new Set([...nodes.values()].map((node) => node?.parent));
  const leaves = [...nodes].flatMap(([id, node]) => (node && !parents.has(id) ? [node] : []));
  leaves.sort((a, b) => (a.message?.create_time ?? 0) - (b.message?.create_time ?? 0));
  const branch = branchTo(nodes.get(data.current_node ?? '') ?? leaves.at(-1), (node) => nodes.get(node.parent ?? ''));
  const live = new Set(branch);
  const others = [...nodes.values()].filter((node) => node && !live.has(node));
  const turns = branch.flatMap(({ id, message }) => {
    const turn = turnOf(message, file, { unread, workings });
    return turn ? { ...turn, id, sent: plausible((message?.create_time ?? 0) * 1000) } : [];
  });
  const uncounted = { unread: new Unread(), workings: new Workings() };
  return {
    id: data.conversation_id ?? data.id,
    title: data.title,
    created: plausible((data.create_time ?? 0) * 1000),
    updated: plausible((data.update_time ?? 0) * 1000),
    turns,
    remarks: unread.remarks(),
    replaced: others.filter((node) => turnOf(node?.message, file, uncounted)?.said).length,
  };
}

export const chatGpt: Format = {
  name: 'chatgpt',
  label: 'ChatGPT conversations',
  extensions: ['json'],
  readsInChunks: true,
  recognises: (file) => opensWithKeys(file, [/"mapping"\s*:\s*\{/, /"(?:create_time|current_node|author)"\s*:/]),
  async read(file, tools) {
    const workings = new Workings();
    return workings.reportedIn(
      await readConversations(file, tools, 'ChatGPT', (item) => conversationOf(item, file, workings)),
    );
  },
};
