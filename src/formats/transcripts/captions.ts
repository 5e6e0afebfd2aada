import type { Tools } from '../format';
import type { InputFile } from '../input-file';
import { fromCues, hasCues, isVtt } from './cues';
import { textOf, textOpening } from './file-text';
import { formatOf } from './source';
import type { Transcript } from './transcript';

async function parse(file: InputFile, tools: Tools): Promise<Transcript | null> {
  const text = await textOf(file, tools);
  return hasCues(text) || /^\d[\d:.,]{3,14} --> \d/m.test(text) ? fromCues(text) : null;
}

export const webVtt = formatOf({
  name: 'vtt',
  aliases: ['webvtt'],
  label: 'WebVTT transcript',
  extensions: ['vtt'],
  recognises: (file) => isVtt(textOpening(file)) || (file.extension === 'vtt' && !hasCues(file.opening)),
  parse,
});

export const subRip = formatOf({
  name: 'srt',
  aliases: ['subrip'],
  label: 'SRT transcript',
  extensions: ['srt'],
  recognises: (file) => file.extension === 'srt' || hasCues(textOpening(file)),
  parse,
});
