import * as z from 'zod/mini';
import { extensionOf } from '../../notes/paths';
import { bytesOf, hashOf } from '../../text/bytes';
import type { Format, Tools } from '../format';
import { linkTo } from '../links';
import { plausible } from '../moments';
import { inline } from '../plain-lines';
import { branchTo, opensWithKeys, readConversations, type Conversation, type Turn } from './conversation';
import { Unread, itemsOf, listOf, maybe, text } from '../lenient';
import { fenced, webLink } from './markup';
import { safeMarkdown } from './safe-markdown';
import { Workings } from './workings';

const Artifact = z.object({
  title: text,
  type: text,
  language: text,
  content: text,
  new_str: text,
  path: text,
  file_text: text,
});
const Block = z.object({
  type: z.string(),
  text,
  name: text,
  input: maybe(Artifact),
  citations: listOf(z.object({ url: text, details: maybe(z.object({ url: text })) })),
});
const Message = z.object({
  uuid: text,
  parent_message_uuid: text,
  sender: text,
  text,
  created_at: text,
  content: itemsOf(z.union([z.string(), Block])),
  attachments: listOf(z.object({ file_name: text, extracted_content: text })),
  files: listOf(z.object({ file_name: z.string() })),
  files_v2: listOf(z.object({ file_name: z.string() })),
});
const Export = z.object({
  uuid: text,
  name: text,
  created_at: text,
  updated_at: text,
  current_leaf_message_uuid: text,
  chat_messages: z.array(z.unknown()),
});
type Message = z.infer<typeof Message>;

/** Older exports have an artifact as a tag in the text, beside the model's private reasoning about it. */
const OLD_TAG = /<(antArtifact|antThinking)\b([^<>]*)>((?:(?!<ant[AT])[^])*?)<\/\1>/g;

const WORKINGS = /^(?:(?:redacted_)?thinking|\w*tool_(?:use|result))$/;
/** Blocks that the app keeps for itself. */
const WORDLESS = /^(?:text|token_budget)$/;

const timeOf = (stamp = ''): number | null => plausible(Date.parse(stamp));

function artifactBlocks({
  title,
  type,
  language,
  content,
  new_str,
  path,
  file_text,
}: z.infer<typeof Artifact>): string[] {
  const written = content ?? file_text ?? new_str;
  if (!written) return [];
  const name = title ?? path?.split('/').at(-1) ?? (written === new_str ? 'changed text' : 'untitled');
  const kind = language ?? (extensionOf(path ?? '') || /html|svg|mermaid/.exec(type ?? '')?.[0]);
  const isProse = type === 'text/markdown' || kind === 'md';
  return [`**Artifact:** ${inline(name)}`, isProse ? safeMarkdown(written) : fenced(written, kind)];
}

function textBlocks(said: string): string[] {
  const blocks: string[] = [];
  let done = 0;
  for (const match of said.matchAll(OLD_TAG)) {
    const [whole, tag, attributes, content] = match;
    const [title, type, language] = ['title', 'type', 'language'].map(
      (name) => new RegExp(`\\b${name}="([^"]*)"`).exec(attributes)?.[1],
    );
    blocks.push(safeMarkdown(said.slice(done, match.index)));
    if (tag === 'antArtifact') blocks.push(...artifactBlocks({ title, type, language, content }));
    done = match.index + whole.length;
  }
  return [...blocks, safeMarkdown(said.slice(done))];
}

/** The export holds the text that was read from an upload, and never the upload itself. */
async function filesOf({ attachments, files, files_v2 }: Message, tools: Tools): Promise<string[]> {
  const lines: string[] = [];
  const missing = new Set([...files, ...files_v2].map((file) => file.file_name).filter(Boolean));
  for (const { file_name, extracted_content } of attachments) {
    const label = file_name || 'Pasted text';
    if (extracted_content) {
      const [name, bytes] = [extensionOf(label) === 'txt' ? label : `${label}.txt`, bytesOf(extracted_content)];
      lines.push(
        `**File:** ${linkTo(await tools.attach({ id: `${await hashOf(bytes)} ${name}`, name, bytes }), label)}`,
      );
      missing.delete(label);
    } else missing.add(label);
  }
  return [...lines, ...[...missing].map((name) => `**File:** ${inline(name)} (not in the export)`)];
}

async function turnOf(message: Message, tools: Tools, unread: Unread, workings: Workings): Promise<Turn> {
  const pieces: (string | z.infer<typeof Artifact>)[] = [];
  const blocks = message.content.map((block) =>
    typeof block === 'string' ? Block.parse({ type: 'text', text: block }) : block,
  );
  for (const block of blocks) {
    const { type = '', text: said, name = '', input } = block ?? {};
    const last = pieces.at(-1);
    if (type === 'tool_use' && input && /^(?:artifacts|create_file)$/.test(name)) {
      pieces.push(input);
      if (!(input.content ?? input.file_text ?? input.new_str)) workings.count++;
    } else if (WORKINGS.test(type)) workings.count++;
    else if (!said) {
      if (!WORDLESS.test(type)) unread.add('block', type);
    }
    // A cited passage is a block of its own in the middle of a sentence.
    else if (typeof last === 'string' && (last.endsWith(' ') || /^[ .,;]/.test(said)))
      pieces[pieces.length - 1] = last + said;
    else pieces.push(said);
  }
  // A message's own `text` repeats its blocks, and is all that older exports have.
  if (pieces.length === 0) pieces.push(message.text ?? '');
  const cited = new Set(
    blocks.flatMap((block) => block?.citations ?? []).flatMap(({ url, details }) => details?.url ?? url ?? []),
  );
  return {
    id: message.uuid,
    sent: timeOf(message.created_at),
    byUser: message.sender === 'human',
    said: pieces.map((piece) => (typeof piece === 'string' ? piece : (piece.content ?? ''))).join('\n\n'),
    blocks: [
      ...pieces.flatMap((piece) => (typeof piece === 'string' ? textBlocks(piece) : artifactBlocks(piece))),
      ...(await filesOf(message, tools)),
      cited.size > 0 ? `**Sources:**\n\n${[...cited].map((url) => `- ${webLink(url)}`).join('\n')}` : '',
    ],
  };
}

/** A message from before exports had branches names no parent, and follows the one above it. */
function liveBranch(messages: Message[], leafId: string | undefined): Message[] {
  const byId = new Map(messages.flatMap((message) => (message.uuid ? [[message.uuid, message] as const] : [])));
  if (!messages.some((message) => byId.has(message.parent_message_uuid ?? ''))) return messages;
  const above = new Map(messages.slice(1).map((message, at) => [message, messages[at]]));
  const newest = messages.reduce((a, b) => ((timeOf(b.created_at) ?? 0) >= (timeOf(a.created_at) ?? 0) ? b : a));
  return branchTo(byId.get(leafId ?? '') ?? newest, (message) =>
    message.parent_message_uuid === undefined ? above.get(message) : byId.get(message.parent_message_uuid),
  );
}

async function conversationOf(item: unknown, tools: Tools, workings: Workings): Promise<Conversation | null> {
  const { data } = Export.safeParse(item);
  if (!data) return null;
  const messages = listOf(Message).parse(data.chat_messages);
  if (!messages.some(({ sender }) => sender) && data.chat_messages.length > 0) return null;
  const turns: Turn[] = [];
  const unread = new Unread();
  for (let count = messages.length; count < data.chat_messages.length; count++) unread.add('damaged message');
  const branch = liveBranch(messages, data.current_leaf_message_uuid);
  for (const message of branch) {
    if (message.sender) turns.push(await turnOf(message, tools, unread, workings));
    else unread.add('damaged message');
  }
  const [created, updated] = [timeOf(data.created_at), timeOf(data.updated_at)];
  return {
    id: data.uuid,
    title: data.name,
    created,
    updated,
    turns,
    replaced: messages.length - branch.length,
    remarks: unread.remarks(),
  };
}

export const claude: Format = {
  name: 'claude',
  label: 'Claude conversations',
  extensions: ['json'],
  readsInChunks: true,
  recognises: (file) => opensWithKeys(file, [/"chat_messages"\s*:\s*\[/, /"uuid"\s*:/]),
  async read(file, tools) {
    const workings = new Workings();
    return workings.reportedIn(
      await readConversations(file, tools, 'Claude', (item) => conversationOf(item, tools, workings)),
    );
  },
};
