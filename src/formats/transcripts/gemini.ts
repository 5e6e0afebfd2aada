import { escapeText } from '../../notes/escape';
import type { Tools } from '../format';
import type { InputFile } from '../input-file';
import { secondsOf } from './clock';
import { blocksIn, bracketedName, hasCues } from './cues';
import { isDocx, isMarkdown, openingOf, textOf, textOpening } from './file-text';
import { dateLine, namesIn } from './header';
import { formatOf, speechIn } from './source';
import { fromLines } from './spoken-lines';
import type { Transcript } from './transcript';

const TAB = /^(?:📝|✍\uFE0F?|📖) ?(\p{L}[\p{L} ]{1,30})$/u;
const SECTION = /^(?:Summary|Decisions|Details|(?:Suggested n|N)ext steps)$/;
const ENDED = /^(?:Transcription|Meeting) ended after (\d[\d:]{3,8})/;
const REMINDER = /^You should review Gemini['’]s notes/;
const DISCLAIMER = /^This editable transcript was computer generated/;
const SURVEY =
  /^(?:Please provide feedback about using Gemini|How is the quality of these specific notes|We['’]ve updated the \w+ section using your feedback|Let us know what you think|Get tips and learn how Gemini|Want to see more\? View the full notes|Please rate the new|Did the screenshots in this section)/;
const NO_STEPS = /^No suggested next steps were found/;
const NAMED_FOR_GEMINI = /Notes by Gemini/i;

interface Line {
  raw: string;
  /** Without Markdown, so that the three kinds of download read alike. */
  text: string;
}

function withoutMarkdown(line: string): string {
  return line
    .replace(/^#{1,6} | \{#[^{}]{1,80}\}$/g, '')
    .replace(/\[([^[\]]{0,300})\]\([^()\s]{0,2000}\)/g, '$1')
    .replace(/\\([!-/:-@[-`{-~])|\*\*|^\*(?=\S)|\*$/g, '$1')
    .trim();
}

const hasMarkdown = (text: string): boolean => /^#{1,3} /m.test(text.slice(0, 600));

function linesOf(text: string): Line[] {
  const plain = hasMarkdown(text) ? withoutMarkdown : (line: string): string => line;
  return text.split('\n').map((raw) => ({ raw: raw.trimEnd(), text: plain(raw.trim()) }));
}

/** Whether it opens as the Google Doc does: with a tab's name, a date, or a title over `Attendees`. */
function opensAsDoc(opening: string): boolean {
  const start = opening.slice(0, 600);
  if (!/📝|✍|📖|Transcript|Invited|Attendees|Summary/u.test(start)) return false;
  const [first = '', second = ''] = linesOf(start)
    .map(({ text }) => text)
    .filter(Boolean);
  return TAB.test(first) || /^(?:Notes|Attendees)$/.test(first) || dateLine(first) !== null || second === 'Attendees';
}

/** People open their own notes that way too, so it must also have words that only Google writes. */
function isSigned(lines: Line[], file: InputFile): boolean {
  const has = (sign: RegExp): boolean => lines.some(({ text }) => sign.test(text));
  return (
    NAMED_FOR_GEMINI.test(file.name) ||
    [REMINDER, DISCLAIMER, ENDED].some(has) ||
    (has(/^Invited /) && has(/^Meeting records /))
  );
}

function noteLine({ raw, text }: Line, section: string, markdown: boolean): string {
  if (SECTION.test(text)) return `\n## ${text}\n`;
  const [, indent = '', bullet, rest = text] = /^(\s*)([-*•●]) +(.*)$/.exec(raw) ?? [];
  const isStep = /steps$/.test(section) && text !== '' && !NO_STEPS.test(text);
  // Links to a place in the Doc lead nowhere outside it.
  if (markdown)
    return raw.replace(/\[([^[\]]{0,300})\]\([?#][^()\s]{0,300}\)/g, '$1').replace(/ \{#[^{}]{1,80}\}$/, '');
  if (isStep) return `${indent}- [${/^\[x\] /i.test(rest) ? 'x' : ' '}] ${escapeText(rest.replace(/^\[[ x]\] /i, ''))}`;
  return bullet ? `${indent}- ${escapeText(rest)}` : text && `\n${escapeText(text)}\n`;
}

function notesOf(lines: Line[], markdown: boolean): string {
  let section = '';
  const kept = markdown ? lines : lines.filter(({ text }) => text !== '');
  const shown = kept.map((line) => {
    if (SECTION.test(line.text)) section = line.text;
    return noteLine(line, section, markdown);
  });
  return shown
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

/** Takes the date and the title off the top of a tab. */
function headed(tab: Line[]): { date?: string; title?: string; rest: Line[] } {
  const [first, second] = tab.filter(({ text }) => text !== '');
  const date = (first && dateLine(first.text)) ?? undefined;
  const top = date ? second : first;
  const titled =
    top !== undefined && !SECTION.test(top.text) && !/^(?:Attendees$|Invited |\d\d:\d\d)|: .*[.?!]$/.test(top.text);
  return {
    date,
    title: titled ? top.text : undefined,
    rest: tab.filter((line) => !(date && line === first) && !(titled && line === top)),
  };
}

/** The notes and the transcript. Quick notes repeat the full ones, so they count only where there are no others. */
function tabsOf(lines: Line[]): { notes: Line[]; speech: Line[]; dropped: boolean } {
  const tabs = { quick: [] as Line[], notes: [] as Line[], speech: [] as Line[] };
  const unnamed = !lines.some(({ text }) => SECTION.test(text) || TAB.test(text));
  let tab = unnamed ? tabs.speech : tabs.notes;
  for (const line of lines) {
    const { text } = line;
    if (TAB.test(text)) tab = text.startsWith('📖') ? tabs.speech : text.startsWith('📝') ? tabs.notes : tabs.quick;
    else if (text === 'Transcript' && tab !== tabs.speech) tab = tabs.speech;
    else if (!/^(?:Notes|Transcript|_{5,})$/.test(text)) tab.push(line);
  }
  const hasFull = tabs.notes.some(({ text }) => text !== '');
  return { notes: hasFull ? tabs.notes : tabs.quick, speech: tabs.speech, dropped: hasFull && tabs.quick.length > 0 };
}

function fromDoc(lines: Line[], markdown: boolean): Transcript {
  const tabs = tabsOf(
    lines.filter(({ text }) => ![REMINDER, DISCLAIMER, SURVEY, ENDED].some((sign) => sign.test(text))),
  );
  const [notes, speech] = [headed(tabs.notes), headed(tabs.speech)];
  const said = speech.rest.map(({ text }) => text).filter(Boolean);
  const present = said[0] === 'Attendees' ? said.splice(0, 2).slice(1) : [];
  const spoken = fromLines(said.join('\n'));
  const invited = notes.rest.find(({ text }) => text.startsWith('Invited '))?.raw ?? '';
  // Those who declined are struck out.
  const accepted = invited.replace(/~~[^~]*~~/g, '').matchAll(/\[([^[\]]{1,80})\]\(mailto:/g);
  return {
    title: notes.title ?? speech.title,
    date: notes.date ?? speech.date,
    duration: secondsOf(lines.map(({ text }) => ENDED.exec(text)?.[1]).find(Boolean) ?? ''),
    listed: [...present.flatMap(namesIn), ...Array.from(accepted, ([, name]) => withoutMarkdown(name))],
    notes: [notesOf(notes.rest, markdown), spoken.title && escapeText(spoken.title), spoken.notes]
      .filter(Boolean)
      .join('\n\n'),
    cues: spoken.cues,
    lossy: tabs.dropped,
  };
}

/** Gemini's Doc has notes, and Meet's only a transcript. */
async function readDoc(file: InputFile, tools: Tools, named: boolean, withNotes: boolean): Promise<Transcript | null> {
  if (!named && !opensAsDoc(await openingOf(file))) return null;
  const text = await textOf(file, tools);
  if (!opensAsDoc(text)) return speechIn(text);
  const lines = linesOf(text);
  const hasNotes = lines.some((line) => SECTION.test(line.text) || /^(?:📝|✍)/u.test(line.text));
  return named || (hasNotes === withNotes && isSigned(lines, file)) ? fromDoc(lines, hasMarkdown(text)) : null;
}

const mayBeDoc = (file: InputFile): boolean =>
  isDocx(file) ||
  ((isMarkdown(file) || /^(?:txt|text|)$/.test(file.extension)) &&
    opensAsDoc(file.opening.slice(0, 600).replaceAll('\u00a0', ' ')));

function isMeetCaptions(opening: string): boolean {
  const blocks = hasCues(opening) ? blocksIn(opening).blocks : [];
  return blocks.filter(({ lines }) => lines.length > 1 && bracketedName(lines[0])).length > blocks.length / 2;
}

export const gemini = formatOf({
  name: 'gemini',
  label: 'Gemini meeting notes',
  extensions: ['md', 'txt', 'docx'],
  recognises: mayBeDoc,
  parse: (file, tools, named) => readDoc(file, tools, named, true),
});

export const googleMeet = formatOf({
  name: 'google-meet',
  aliases: ['meet'],
  label: 'Google Meet transcript',
  extensions: ['md', 'txt', 'docx', 'vtt'],
  recognises: (file) => mayBeDoc(file) || isMeetCaptions(textOpening(file)),
  parse: (file, tools, named) => readDoc(file, tools, named || isMeetCaptions(textOpening(file)), false),
});
