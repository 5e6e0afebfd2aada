import * as z from 'zod/mini';
import { Problem } from '../../model/problem';
import { escapeText, tagFrom } from '../../notes/escape';
import { stemOf } from '../../notes/paths';
import { checkJsonSize } from '../../text/json';
import type { Draft, Format } from '../format';
import { InputFile, type StoredFile } from '../input-file';
import { Unread } from '../lenient';
import { labelProperties } from './labels';
import { shownOrLinked, webLink, withoutPaths } from './linking';
import { asTitle } from './titles';
import { dated } from '../moments';

const text = z.catch(z.string(), '');
const flag = z.catch(z.boolean(), false);
const microseconds = z.catch(z.coerce.number(), 0);
const noteSchema = z.looseObject({
  title: text,
  textContent: z.nullish(z.string()),
  listContent: z.nullish(z.array(z.object({ text, isChecked: flag }))),
  labels: z.nullish(z.array(z.object({ name: text }))),
  attachments: z.nullish(z.array(z.object({ filePath: text }))),
  annotations: z.nullish(z.array(z.object({ url: text, title: text, description: text }))),
  sharees: z.nullish(z.array(z.object({ email: text }))),
  color: text,
  isTrashed: flag,
  isPinned: flag,
  isArchived: flag,
  createdTimestampUsec: microseconds,
  userEditedTimestampUsec: microseconds,
});
type KeepNote = z.infer<typeof noteSchema>;

/** Fields that say something and that the note does not show. `tasks` holds only ids. */
function unreadOf(note: KeepNote): string[] {
  const unread = new Unread();
  for (const [name, value] of Object.entries(note)) {
    const isKnown =
      name in noteSchema.shape || name === 'tasks' || (name === 'textContentHtml' && note.textContent != null);
    if (!isKnown && !/^(?:""|\[\]|\{\}|null|false|0)$/.test(JSON.stringify(value))) unread.add('field', name);
  }
  return unread.remarks();
}

/** Keep writes its flags before a note's text and its times after it, in an order that has changed over the years. */
const isNote = (opening: string): boolean =>
  /^\s*\{/.test(opening) &&
  (/"userEditedTimestampUsec"\s*:/.test(opening) ||
    (/"isTrashed"\s*:/.test(opening) && /"isPinned"\s*:/.test(opening)));

async function isStoredNote(stored: StoredFile | undefined): Promise<boolean> {
  return stored !== undefined && isNote((await InputFile.open(stored)).opening);
}

const oneLine = (words: string): string => words.replace(/\s+/g, ' ').trim();

function firstWords(note: KeepNote): string {
  const lines = [
    ...(note.textContent ?? '').split('\n'),
    ...(note.listContent ?? []).map((item) => item.text),
    ...(note.annotations ?? []).map((link) => link.title),
  ];
  const written = lines.map(oneLine).filter(Boolean);
  const line = written.find((words) => !/^https?:\S+$/.test(words)) ?? written[0]?.replace(/^https?:\/\//, '') ?? '';
  return asTitle(line);
}

/** People type lists into Keep, so their marks stay. Indented text would show as code. */
function textAsMarkdown(typed: string): string {
  let inList = false;
  const lines = typed.split(/\r\n?|\n/).map((line) => {
    const marker = /^ {0,8}(?:[-*]|\d{1,3}[.)]) (?=\S)/.exec(line)?.[0];
    const kept = inList ? marker : marker?.trimStart();
    inList = marker !== undefined;
    return (kept ?? '') + escapeText(line.slice(marker?.length).trimStart());
  });
  return lines.join('\n').trim();
}

/** A `#label` typed into a note is a label in Keep too, so it stays a tag where it spells the same one. */
function withLiveLabels(markdown: string, labels: string[]): string {
  const tags = new Set(labels.map(tagFrom));
  return markdown.replace(/(^|\s)\\#([\p{L}\p{N}/-]+)(?=[.,;:!?]?\s)/gu, (whole, before: string, word: string) =>
    tags.has(word.toLowerCase()) ? `${before}#${word}` : whole,
  );
}

/** A note may say `.jpeg` of a file that ends in `.jpg`, or the other way round. */
function attachmentOf(file: InputFile, name: string): StoredFile | undefined {
  return file.beside(name) ?? ['jpg', 'jpeg', 'png'].map((end) => file.beside(`${stemOf(name)}.${end}`)).find(Boolean);
}

function draftOf(file: InputFile, note: KeepNote): Draft {
  const remarks = unreadOf(note);
  const files = (note.attachments ?? []).map(({ filePath }) => {
    const found = attachmentOf(file, filePath);
    if (found) return shownOrLinked(found.path, filePath);
    remarks.push(`Its attachment ${filePath} is not in the export.`);
    return `Missing attachment: ${escapeText(filePath)}`;
  });
  const items = (note.listContent ?? []).map(
    (item) => `- [${item.isChecked ? 'x' : ' '}] ${escapeText(oneLine(item.text))}`,
  );
  const links = (note.annotations ?? [])
    .map(({ url, title, description }) => [
      /^https?:/i.test(url) ? webLink(url, escapeText(oneLine(title))) : escapeText(oneLine(`${title} ${url}`)),
      escapeText(oneLine(description)),
    ])
    .flatMap((pieces) => (pieces.some(Boolean) ? `- ${pieces.filter(Boolean).join(': ')}` : []));
  const linkList = links.length > 0 ? ['## Links', links.join('\n')] : [];
  const blocks = [textAsMarkdown(note.textContent ?? ''), items.join('\n'), ...files, ...linkList].filter(Boolean);
  const labels = (note.labels ?? []).map((label) => label.name);
  const markdown = withLiveLabels(blocks.map((block) => `${block}\n`).join('\n'), labels);

  const sharedWith = (note.sharees ?? []).map((person) => person.email).filter(Boolean);
  const milliseconds = (time: number): number | undefined =>
    time > 0 && time < 1e17 ? Math.floor(time / 1000) : undefined;
  const { times, properties } = dated({
    created: milliseconds(note.createdTimestampUsec),
    modified: milliseconds(note.userEditedTimestampUsec),
  });
  return {
    title: oneLine(note.title) || firstWords(note) || 'Untitled',
    markdown,
    topic: [withoutPaths(markdown), ...labels].join('\n'),
    // Keep has no folders, and a note's only label is the nearest thing to one.
    shelf: labels.length === 1 ? labels[0] : '',
    times,
    remarks,
    properties: {
      ...properties,
      ...labelProperties(labels),
      ...(note.isPinned && { pinned: true }),
      ...(note.isArchived && { archived: true }),
      ...(!['', 'DEFAULT'].includes(note.color) && { colour: note.color.toLowerCase() }),
      ...(sharedWith.length > 0 && { shared_with: sharedWith }),
    },
  };
}

function noteIn(json: string): KeepNote | undefined {
  checkJsonSize(json);
  try {
    const value: unknown = JSON.parse(json);
    const isKeep = z.object({ userEditedTimestampUsec: z.union([z.number(), z.string()]) }).safeParse(value).success;
    return isKeep ? noteSchema.safeParse(value).data : undefined;
  } catch {
    throw new Problem('It is a Google Keep note that is cut off or damaged.');
  }
}

const isLabelList = (file: InputFile): boolean => file.name.toLowerCase() === 'labels.txt';
const twinOf = (file: InputFile): StoredFile | undefined =>
  file.extension === 'html' ? file.beside(`${file.stem}.json`) : undefined;

export const keep: Format = {
  name: 'keep',
  aliases: ['google-keep'],
  label: 'Google Keep note',
  extensions: ['json'],
  recognises: (file) => isLabelList(file) || twinOf(file) !== undefined || isNote(file.opening),
  async read(file) {
    if (isLabelList(file)) {
      const isKeep = await isStoredNote(file.allBeside().find(({ path }) => /\.json$/i.test(path)));
      return isKeep ? { notes: [], ignored: 'It lists Google Keep’s labels, which are on the notes as tags.' } : null;
    }
    if (await isStoredNote(twinOf(file))) return { notes: [], ignored: 'It repeats the Google Keep note beside it.' };
    const note = isNote(file.opening) ? noteIn(await file.text()) : undefined;
    if (!note) return null;
    if (note.isTrashed) return { notes: [], ignored: 'It was in Google Keep’s bin.' };
    return { notes: [draftOf(file, note)], keepOriginal: unreadOf(note).length > 0 };
  },
};
