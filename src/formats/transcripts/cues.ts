import { decodeHTMLStrict } from 'entities/decode';
import { secondsOf } from './clock';
import { labelled, speakersAmong } from './labels';
import { shapeOf, withFullNames } from './speakers';
import type { Cue, Transcript } from './transcript';

const TIME = String.raw`\d{1,4}:\d\d?(?::\d\d?)?(?:[.,]\d{1,9})?`;
const TIMING = new RegExp(`^(${TIME}) {0,9}--> {0,9}(${TIME})(?:\\s|$)`);
const FIRST_CUE = new RegExp(`^\\s*(?:\\d{1,6}[ \\t]*\\n\\s*)?${TIME} {0,9}--> {0,9}\\d`);
/** Only the tags that caption files use, so that a spoken `a <div> b` stays. */
const TAG = /<\/?(?:[biuc]|v|lang|ruby|rt|font)(?:[ .][^<>]{0,200})?>|<\d[\d:.]{4,14}>|\{\\an?\d\}/gi;
const VOICE = /<v(?:\.[^\s<>]{1,80})? ([^<>]{1,200})>/i;

export const isVtt = (text: string): boolean => /^\s*WEBVTT(?:\s|$)/.test(text);
/** WebVTT, SubRip, or the time ranges of an older Teams document. */
export const hasCues = (text: string): boolean => isVtt(text) || FIRST_CUE.test(text);

const decoded = (text: string): string =>
  decodeHTMLStrict(text.replace(/&(?:lrm|rlm);/g, '').replaceAll('&nbsp;', ' '));

interface Block {
  start?: number;
  end?: number;
  lines: string[];
}

interface Blocks {
  blocks: Block[];
  /** Some text belongs to no cue. */
  lossy: boolean;
  cutOff: boolean;
}

const isCueId = (line: string): boolean => /^(?:\d{1,9}|[\da-f]{8}-[\da-f-]{0,28}(?:\/[\d-]{0,12})?)$/i.test(line);
const MACHINE_NOTE = /^NOTE (?:duration|language|recognizability|confidence):/i;

/** Forgives what players forgive: missing counters, missing or doubled blank lines, and unpadded times. */
export function blocksIn(text: string): Blocks {
  const lines = text.split('\n').map((line) => line.trim());
  const vtt = isVtt(text);
  const found: Blocks = { blocks: [], lossy: false, cutOff: false };
  const last = lines.length - 1 - [...lines].reverse().findIndex(Boolean);
  let aside = false;
  lines.forEach((line, at) => {
    const block = found.blocks.at(-1);
    const opens = !lines[at - 1];
    const timing = TIMING.exec(line);
    if (timing) found.blocks.push({ start: secondsOf(timing[1]), end: secondsOf(timing[2]), lines: [] });
    if (timing || line === '') aside = false;
    if (timing || line === '' || aside) return;
    const spoken = block !== undefined && block.lines.length > 0;
    const next = lines[at + 1] || (isCueId(line) && lines[at + 2]) || '';
    if (TIMING.test(next) && (isCueId(line) ? opens || (spoken && Boolean(lines[at + 1])) : vtt && opens)) {
      // A cue's id may be a chapter's title or a speaker's name.
      found.lossy ||= /^\p{Lu}\D*$|\p{L} | \p{L}/u.test(line) && !/^WEBVTT/.test(line);
      return;
    }
    if (vtt && opens && /^(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)/.test(line)) {
      aside = true;
      found.lossy ||= line.startsWith('NOTE') && !MACHINE_NOTE.test(line);
    } else if (opens && (spoken || !block) && at >= last - 1 && lines.slice(at, last + 1).every(isCueStart)) {
      found.cutOff = aside = true;
    } else if (block) block.lines.push(line);
    else found.blocks.push({ lines: [line] });
  });
  found.cutOff ||= found.blocks.at(-1)?.lines.length === 0;
  return found;
}

const isCueStart = (line: string): boolean =>
  isCueId(line) || /^\d[\d:.,]{0,12}(?: -{0,2}>? ?[\d:.,]{0,12})?$/.test(line);

/** The name that Google Meet puts in brackets on a line of its own. */
export function bracketedName(line: string): string | undefined {
  const name = /^\((.{1,80})\)$/.exec(line)?.[1];
  return name !== undefined && shapeOf(name) === 'name' ? name : undefined;
}

/** A block holds several cues where the voice changes inside it. */
function cuesOf({ start, end, lines }: Block, brackets: boolean): Cue[] {
  const cues: Cue[] = [];
  const add = (speaker: string | undefined, text: string): void => {
    cues.push({ start, end, speaker, text: decoded(text.replace(TAG, '')).trim() });
  };
  let speaker: string | undefined;
  for (const line of lines) {
    const name = brackets ? bracketedName(line) : undefined;
    if (name) speaker = name;
    else {
      line.split(VOICE).forEach((piece, at) => {
        if (at % 2 === 1) speaker = decoded(piece);
        else add(speaker, piece);
      });
    }
  }
  return cues.filter((cue) => cue.text !== '');
}

/** Finds `Name: ` prefixes. Where a file names a speaker only at a change, the name carries forward. */
function withLabels(byBlock: Cue[][]): Cue[] {
  const firsts = byBlock.map((cues) => labelled(cues[0].text));
  const speakers = speakersAmong(firsts);
  const names = firsts.map((first) => (first && speakers.has(first.label) ? first.label : undefined));
  const named = names.filter(Boolean).length;
  const repeats = names.filter((name, at) => name && name === names[at - 1]).length;
  const everyCue = named > names.length * 0.7 && repeats > 0;
  let speaker: string | undefined;
  const cues = byBlock.flatMap((lines) => {
    if (everyCue) speaker = undefined;
    return lines.map((cue, at) => {
      const line = labelled(cue.text);
      // `- Name:` is how subtitles change speaker inside a cue.
      const dashed = at > 0 && named > 0 && /^(?:-|>>)/.test(cue.text) && shapeOf(line?.label ?? '') === 'name';
      if (!line || !(speakers.has(line.label) || dashed)) return { ...cue, speaker };
      speaker = line.label;
      return { ...cue, speaker, text: line.rest };
    });
  });
  return everyCue ? cues : withFullNames(cues);
}

/** Captions that roll up the screen show each line again in the next cue. */
function unrolled(byBlock: Cue[][]): Cue[][] {
  return byBlock
    .map((cues, at) => (cues[0].text === byBlock[at - 1]?.at(-1)?.text ? cues.slice(1) : cues))
    .filter((cues) => cues.length > 0);
}

/** Whether a speaker has finished a sentence of any kind, a question too. */
export const endsSentence = (text: string): boolean => /[.?!…。？！؟।]["'”’)]?$/.test(text.slice(-2));

export function cuesRemarks(cutOff: boolean): Pick<Transcript, 'remarks' | 'lossy'> {
  return cutOff ? { lossy: true, remarks: ['It is cut off. The note holds what comes before the cut.'] } : {};
}

/** Reads WebVTT or SubRip. */
export function fromCues(text: string): Transcript {
  const { blocks, lossy, cutOff } = blocksIn(text);
  const brackets = blocks.filter(({ lines }) => lines.length > 1 && bracketedName(lines[0])).length > blocks.length / 2;
  let byBlock = blocks
    .sort((a, b) => (a.start ?? 0) - (b.start ?? 0))
    .map((block) => cuesOf(block, brackets))
    .filter((cues) => cues.length > 0);
  if (/<\d[\d:.]{4,14}><c>/.test(text)) byBlock = unrolled(byBlock);
  const voiced = byBlock.some((cues) => cues.some((cue) => cue.speaker));
  const cues = voiced ? byBlock.flat() : withLabels(byBlock);
  const finished = byBlock.map((lines) => endsSentence(lines.at(-1)?.text ?? ''));
  const stopsShort =
    !text.endsWith('\n') && finished.at(-1) === false && finished.filter(Boolean).length >= finished.length / 2;
  const remarks = stopsShort ? ['It ends in the middle of a sentence, so it may be cut off.'] : [];
  return { cues, lossy, remarks, ...cuesRemarks(cutOff) };
}
