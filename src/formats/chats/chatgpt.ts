import * as z from 'zod/mini';
import type { Format } from '../format';
import type { InputFile } from '../input-file';
import { embedOf, linkTo } from '../links';
import { plausible } from '../moments';
import { inline } from '../plain-lines';
import { jsonIn } from '../../text/json';
import { assetPath } from './chatgpt-assets';
import { branchTo, opensWithKeys, readConversations, type Conversation, type Turn } from './conversation';
import { listOf, maybe, text } from '../lenient';
import { fenced, webLink } from './markup';
import { safeMarkdown } from './safe-markdown';

const seconds = maybe(z.number());
const Source = z.object({ url: z.string(), title: text });
const Part = z.union([z.string(), z.object({ content_type: text, text, asset_pointer: text })]);
const Message = z.object({
  author: z.object({ role: z.string() }),
  create_time: seconds,
  recipient: text,
  content: z.object({ content_type: text, parts: listOf(Part), text, language: text }),
  metadata: maybe(
    z.object({
      is_visually_hidden_from_conversation: maybe(z.boolean()),
      attachments: listOf(z.object({ id: z.string(), name: text })),
      citations: listOf(z.object({ metadata: Source })),
      content_references: listOf(z.object({ items: listOf(Source) })),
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
  mapping: z.record(z.string(), maybe(z.object({ parent: text, message: maybe(Message) }))),
});
/** A document written in a canvas, or the passages that replaced parts of it. */
const Canvas = z.object({
  name: text,
  type: text,
  content: text,
  updates: listOf(z.object({ replacement: z.string() })),
});
type Message = z.infer<typeof Message>;

const SHOWN = ['text', 'multimodal_text', 'code'];

/** A mark of the kind `entity` stands for a name in the sentence, so that name stays. */
function withoutMarks(said: string): string {
  return said
    .replace(/\ue200(?:entity|product_entity)\ue202([^\ue200\ue201]*)\ue201/g, (_, json: string) => {
      return listOf(z.string()).parse(jsonIn(json))[1] ?? '';
    })
    .replace(/ ?(?:\ue200[^\ue200\ue201]*\ue201|【\d[^【】†\n]{0,30}†[^【】\n]*】)|[\ue200-\ue206]/g, '');
}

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
      typeof part !== 'string' && part.content_type === 'image_asset_pointer'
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

function sourcesOf({ metadata }: Message): string {
  const cited = [
    ...(metadata?.citations.map((citation) => citation.metadata) ?? []),
    ...(metadata?.content_references.flatMap((reference) => reference.items) ?? []),
  ];
  const links = new Map(cited.map(({ url, title }) => [url, `- ${webLink(url, title)}`]));
  return links.size > 0 ? `**Sources:**\n\n${[...links.values()].join('\n')}` : '';
}

function turnOf(message: Message | undefined, file: InputFile): Turn | null {
  if (!message || message.metadata?.is_visually_hidden_from_conversation) return null;
  const { author, content, recipient = 'all' } = message;
  if (/^canmore\.(?:create|update)_textdoc$/.test(recipient)) return canvasTurn(message);
  if (recipient !== 'all' || !SHOWN.includes(content.content_type ?? 'text')) return null;
  // A generated picture comes from a tool, whose words are meant for the model.
  if (author.role === 'tool') return { byUser: false, said: '', blocks: filesOf(message, file) };
  if (author.role !== 'user' && author.role !== 'assistant') return null;
  const pieces = content.parts.flatMap((part) => (typeof part === 'string' ? part : (part.text ?? [])));
  const said = withoutMarks(content.text ?? pieces.join('\n\n'));
  const body = content.content_type === 'code' ? fenced(said, content.language) : safeMarkdown(said);
  return { byUser: author.role === 'user', said, blocks: [body, ...filesOf(message, file), sourcesOf(message)] };
}

function conversationOf(item: unknown, file: InputFile): Conversation | null {
  const { data } = Export.safeParse(item);
  if (!data) return null;
  const nodes = new Map(Object.entries(data.mapping));
  const parents = new Set([...nodes.values()].map((node) => node?.parent));
  const leaves = [...nodes].flatMap(([id, node]) => (node && !parents.has(id) ? [node] : []));
  leaves.sort((a, b) => (a.message?.create_time ?? 0) - (b.message?.create_time ?? 0));
  const branch = branchTo(nodes.get(data.current_node ?? '') ?? leaves.at(-1), (node) => nodes.get(node.parent ?? ''));
  const live = new Set(branch);
  const others = [...nodes.values()].filter((node) => node && !live.has(node));
  return {
    id: data.conversation_id ?? data.id,
    title: data.title,
    created: plausible((data.create_time ?? 0) * 1000),
    updated: plausible((data.update_time ?? 0) * 1000),
    turns: branch.flatMap((node) => turnOf(node.message, file) ?? []),
    replaced: others.filter((node) => turnOf(node?.message, file)?.said).length,
  };
}

export const chatGpt: Format = {
  name: 'chatgpt',
  label: 'ChatGPT conversations',
  extensions: ['json'],
  readsInChunks: true,
  recognises: (file) => opensWithKeys(file, [/"mapping"\s*:\s*\{/, /"(?:create_time|current_node|author)"\s*:/]),
  read: (file, tools) => readConversations(file, tools, 'ChatGPT', (item) => conversationOf(item, file)),
};
