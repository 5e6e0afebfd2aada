import * as z from 'zod/mini';
import { escapeText } from '../../notes/escape';
import { maybe, type Unread } from '../lenient';
import { words } from './json';

const node = z.object({
  type: words,
  text: words,
  attrs: maybe(z.object({ checked: maybe(z.boolean()), label: words })),
  marks: maybe(z.array(z.object({ type: words, attrs: maybe(z.object({ href: words })) }))),
  content: maybe(z.array(z.unknown())),
});
type Node = z.infer<typeof node>;

const childrenOf = ({ content = [] }: Node): Node[] => content.flatMap((child) => node.safeParse(child).data ?? []);

function inline(one: Node): string {
  if (one.type === 'hardBreak') return '\n';
  const text = one.text ?? one.attrs?.label;
  if (text === undefined) return childrenOf(one).map(inline).join('');
  const core = text.trim();
  if (core === '') return text;
  const marked = (one.marks ?? []).reduce((shown, { type, attrs }) => {
    if (type === 'bold') return `**${shown}**`;
    if (type === 'italic') return `*${shown}*`;
    if (type === 'strike') return `~~${shown}~~`;
    const address = /^(?:https?|mailto):[^\s<>]+$/.test(attrs?.href ?? '') && attrs?.href;
    return address ? `[${shown.replace(/\\?([[\]])/g, '\\$1')}](<${address}>)` : shown;
  }, escapeText(core));
  return text.replace(core, () => marked);
}

function item(one: Node, marker: string): string {
  const box = one.attrs?.checked === undefined ? '' : `[${one.attrs.checked ? 'x' : ' '}] `;
  return marker + box + blocks(one, '\n').replaceAll('\n', `\n${' '.repeat(marker.length)}`);
}

function block(one: Node): string {
  if (one.type === 'heading') return `### ${inline(one).trim()}`;
  if (one.type === 'horizontalRule') return '***';
  if (one.type === 'blockquote') return blocks(one, '\n\n').replace(/^/gm, '> ');
  if (one.type?.endsWith('List')) {
    return childrenOf(one)
      .map((child, at) => item(child, one.type === 'orderedList' ? `${at + 1}. ` : '- '))
      .join('\n');
  }
  return one.text !== undefined || /^(?:paragraph|codeBlock)$/.test(one.type ?? '')
    ? inline(one).trim()
    : blocks(one, '\n\n');
}

const blocks = (parent: Node, between: string): string => childrenOf(parent).map(block).filter(Boolean).join(between);

/** Nodes that rightly hold no words. */
const WORDLESS =
  /^(?:doc|paragraph|heading|hardBreak|horizontalRule|blockquote|codeBlock|text|table\w*|\w+(?:List|Item))$/;

/** Counts the nodes of a tree that give nothing, such as pictures. */
export function countUnshown(tree: unknown, unread: Unread): void {
  const { type, text, attrs, content = [] } = node.safeParse(tree).data ?? {};
  if (type && !WORDLESS.test(type) && !text && !attrs?.label && content.length === 0) unread.add('block', type);
  for (const child of content) countUnshown(child, unread);
}

/** A ProseMirror tree as Markdown, with its headings at the third level. */
export const fromTree = (tree: unknown): string => blocks(node.safeParse(tree).data ?? {}, '\n\n');
