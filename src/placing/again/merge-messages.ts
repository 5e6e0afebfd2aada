import { quoted } from '../../formats/plain-lines';
import type { Properties } from '../../model/document';
import type { MessagePlace } from '../../model/message';
import { readFrontmatter, setProperties } from '../../notes/frontmatter';
import { fingerprintOf, joinMessages, splitMessages, withHead, type MessageText } from '../../notes/messages';
import { lostWords } from './lost-text';

/** A note, and where its messages stand in its body. */
export interface MessageNote {
  text: string;
  messages?: MessagePlace[];
}

const bodyOf = (note: string): string => note.slice(readFrontmatter(note).bodyStart);
const unquoted = (text: string): string => text.replace(/^> ?/gm, '');

/**
 * For a note whose messages were never recorded: finds in it the messages of the newer export, by their text and in
 * their order. What lies between them is kept whole.
 */
function recognised(body: string, newer: MessageText[]): MessageText[] {
  const lines = body.trimEnd().split('\n');
  const found: MessageText[] = [];
  const starts = new Map<string, number[]>();
  for (const [at, line] of lines.entries()) starts.set(line, [...(starts.get(line)?.slice(-99) ?? []), at]);
  const isSection = (line: string): boolean => /^## (?:\d{4}-\d\d-\d\d|You|ChatGPT|Claude)$/.test(line);
  let [done, section]: [number, string | undefined] = [0, undefined];

  const keepUpTo = (end: number): void => {
    let from = done;
    for (let at = done; at <= end; at++) {
      if (at < end && !isSection(lines[at])) continue;
      const text = lines
        .slice(from, at)
        .join('\n')
        .replace(/^(?:>?\n)+|(?:\n>?)+$/g, '');
      const id = `${found.at(-1)?.id.split('~')[0] ?? ''}~${fingerprintOf(text)}`;
      if (/[^>\s]/.test(text)) found.push({ id: found.length > 0 ? id : ` ${id}`, said: '', section, text });
      if (at < end) section = lines[at];
      from = at + 1;
    }
  };
  const sectionAt = (at: number): string | undefined => lines.slice(done, at).filter(isSection).at(-1) ?? section;

  for (const [place, message] of newer.entries()) {
    const follows = place > 0 && found.at(-1)?.id === newer[place - 1].id;
    // Without its head a message could be anybody's, unless it follows the one that it followed before.
    const forms = [withHead(message), ...(follows || newer.length === 1 ? [message] : [])];
    for (const form of forms) {
      const own = form.text.split('\n');
      const at = starts.get(own[0])?.find((start) => {
        const isNear = form === forms[0] || newer.length === 1 || start <= done + 1;
        const isWhole =
          own.every((line, step) => lines[start + step] === line) && /^>?$/.test(lines[start + own.length] ?? '');
        return start >= done && isNear && isWhole && sectionAt(start) === message.section;
      });
      if (at === undefined) continue;
      keepUpTo(at);
      found.push(form);
      done = at + own.length;
      break;
    }
  }
  keepUpTo(lines.length);
  return found;
}

/** What an edit took out of a message stays below it. */
function formerText(old: MessageText, next: MessageText): MessageText[] {
  if (old.said === next.said || lostWords(withHead(old).text, withHead(next).text) === 0) return [];
  const callout = `> [!note]- Before it was changed\n${quoted(old.reply ? unquoted(old.text) : old.text)}`;
  const { section, reply } = next;
  return [{ id: `${old.id}~${old.said}`, said: old.said, section, reply, text: reply ? quoted(callout) : callout }];
}

/** In the newer order, with each forgotten message behind the one that it followed, and otherwise by time. */
export function union(older: MessageText[], newer: MessageText[]): MessageText[] {
  const places = new Map(newer.map(({ id }, at) => [id, at]));
  const known = new Set(older.map(({ id }) => id));
  const all: MessageText[] = [];
  let next = 0;
  for (const old of older) {
    const at = places.get(old.id);
    if (at === undefined) {
      while (next < newer.length && !known.has(newer[next].id) && newer[next].id < old.id) all.push(newer[next++]);
      all.push(old);
    } else {
      while (next <= at) all.push(newer[next++]);
      all.push(...formerText(old, newer[at]).filter(({ id }) => !known.has(id)));
    }
  }
  const above = new Map([older, newer].flatMap((some) => some.map((each, at) => [each, some[at - 1]?.id] as const)));
  return [...all, ...newer.slice(next)].map((message, at, merged) =>
    merged.length === 1 || (at > 0 && above.get(message) === merged[at - 1].id) ? message : withHead(message),
  );
}

/** The note began with its first message, and everybody who wrote in it still has. */
export function mergedProperties(before: Record<string, unknown>, after: Record<string, unknown>): Properties {
  const merged: Properties = {};
  if (typeof before.created === 'string' && before.created < String(after.created)) merged.created = before.created;
  for (const name of ['participants', 'tags', 'aliases']) {
    const [was, is] = [before[name], after[name]].map((list) => (Array.isArray(list) ? list.map(String) : []));
    if (was.some((item) => !is.includes(item))) merged[name] = [...new Set([...was, ...is])];
  }
  return merged;
}

/** Whether only the labels of a single mail are missing, as when it has had an answer. */
const isContained = (old: string, next: string): boolean =>
  lostWords(unquoted(old).replace(/^\*\*Date:\*\*.*/m, ''), unquoted(next)) === 0;

/** A note with every message of both, once. Null if the newer note's messages cannot be found in it. */
export function mergeMessages(old: MessageNote, next: MessageNote): Required<MessageNote> | null {
  const [before, after] = [bodyOf(old.text), bodyOf(next.text)];
  const newer = splitMessages(after, next.messages ?? []);
  if (!newer) return null;
  const older =
    splitMessages(before, old.messages ?? []) ?? (isContained(before, after) ? [] : recognised(before, newer));
  const { markdown, messages } = joinMessages(union(older, newer));
  const head = next.text.slice(0, next.text.length - after.length);
  const [was, is] = [old, next].map(({ text }) => readFrontmatter(text).properties);
  return { text: setProperties(head, mergedProperties(was, is)) + markdown, messages };
}
