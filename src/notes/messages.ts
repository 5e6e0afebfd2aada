import type { MessagePlace } from '../model/message';

export type MessageText = Omit<MessagePlace, 'line' | 'lines'> & { text: string };

/** FNV-1a. It only has to tell a message from its own edit. */
export function fingerprintOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** An id that sorts by time, for a service whose own ids do not. */
export const timedId = (epochMs: number | null, id: string): string =>
  `${String(Math.floor((epochMs ?? 0) / 1000)).padStart(10, '0')} ${fingerprintOf(id)}`;

/** The message as it reads without the one above it. */
export function withHead({ head, text, ...about }: MessageText): MessageText {
  return { ...about, text: head === undefined ? text : `${head}\n${text}` };
}

/** A note's body, and the place of each message in it. */
export function joinMessages(texts: MessageText[]): { markdown: string; messages: MessagePlace[] } {
  const parts: string[] = [];
  const seen = new Map<string, number>();
  let line = 0;
  const add = (text: string): number => {
    const lines = text.split('\n').length;
    parts.push(text);
    line += lines;
    return lines;
  };
  const messages = texts.map(({ text, id, ...about }, at): MessagePlace => {
    const above = at > 0 ? texts[at - 1] : undefined;
    const opensSection = about.section !== undefined && about.section !== above?.section;
    if (above) add(about.reply && above.reply && !opensSection ? '>' : '');
    if (opensSection) add(`${about.section}\n`);
    const times = (seen.get(id) ?? 0) + 1;
    seen.set(id, times);
    return { ...about, id: times > 1 ? `${id} ${times}` : id, line, lines: add(text) };
  });
  return { markdown: `${parts.join('\n')}\n`, messages };
}

/** Null if the body does not end where its last message should. */
export function splitMessages(markdown: string, messages: MessagePlace[]): MessageText[] | null {
  const all = markdown.split('\n');
  const last = messages.at(-1);
  if (!last || last.line + last.lines !== all.length - 1) return null;
  return messages.map(({ line, lines, ...about }) => ({ ...about, text: all.slice(line, line + lines).join('\n') }));
}
