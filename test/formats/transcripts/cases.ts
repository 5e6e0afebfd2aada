import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import { read } from '../read';

const clock = (seconds, mark) => new Date(seconds * 1000).toISOString().slice(11, 23).replace('.', mark);
const blocks = (texts, mark) =>
  texts.map((text, at) => `${at + 1}\n${clock(at * 4, mark)} --> ${clock(at * 4 + 4, mark)}\n${text}\n`).join('\n');

/** A cue every four seconds. */
export const vtt = (...texts) => `WEBVTT\n\n${blocks(texts, '.')}`;
export const srt = (...texts) => blocks(texts, ',');

export function docx(...paragraphs) {
  const body = paragraphs.map((text) => `<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`).join('');
  const space = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';
  return zipSync({
    '[Content_Types].xml': strToU8('<Types/>'),
    'word/document.xml': strToU8(`<w:document xmlns:w="${space}"><w:body>${body}</w:body></w:document>`),
  });
}

export async function noteOf(name, content, choices = {}) {
  const { documents } = await read({ [name]: content }, choices);
  expect(documents).toHaveLength(1);
  return documents[0];
}

/** A note's paragraphs, without its heading. */
export const turnsOf = (note) => note.markdown.trim().split('\n\n').slice(1);
