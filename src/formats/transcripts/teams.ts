import { blocksIn, cuesRemarks, fromCues, hasCues, isVtt } from './cues';
import { isDocx, openingOf, textOf, textOpening } from './file-text';
import { formatOf, speechIn } from './source';
import { headingIn } from './spoken-lines';
import type { Transcript } from './transcript';

const VTT_SIGNS = /^[\da-f]{8}-[\da-f-]{27}(?:\/\d+-\d+)?$|<\/v>|^\d:\d:\d\d?\.\d+ --> /m;
const OLDER = /^\s*\d\d?:\d\d?:\d\d?\.\d{1,3} --> [\d:.]+[ \t]*\n/;
const SIGNS = /-\d{8}_\d{6}(?:UTC)?-| started transcription *$|^(?:\d+h )?\d+m \d+s *$/m;
const SWITCHED = /^.{0,100} (?:started|stopped) transcription *$/gm;

/** A `.vtt` or `.srt` without its header starts with a time range too, but pads its times. */
const isOlder = (opening: string, docx: boolean): boolean =>
  OLDER.test(opening) && (docx || /^\s*\d:\d:/.test(opening));

function isCurrent(opening: string): boolean {
  const lines = SIGNS.test(opening.slice(0, 600)) ? opening.split('\n', 24) : [];
  return lines.some((line) => (headingIn(line.trim())?.gap.length ?? 0) > 1);
}

/** Three lines a turn: the time range, the name and the speech. */
function fromOlder(text: string): Transcript {
  if (VTT_SIGNS.test(text) && text.includes('<v ')) return fromCues(text);
  const { blocks, cutOff } = blocksIn(text);
  const cues = blocks.map(({ start, end, lines }) => {
    const speaker = lines.length > 1 ? lines[0] : undefined;
    return { start, end, speaker, text: lines.slice(speaker ? 1 : 0).join(' ') };
  });
  return { cues: cues.sort((a, b) => (a.start ?? 0) - (b.start ?? 0)), ...cuesRemarks(cutOff) };
}

export const teams = formatOf({
  name: 'teams-transcript',
  aliases: ['teams'],
  label: 'Teams transcript',
  extensions: ['vtt', 'docx'],
  recognises(file) {
    if (isDocx(file)) return true;
    const opening = textOpening(file);
    return isVtt(opening) ? VTT_SIGNS.test(opening) : isOlder(opening, false) || isCurrent(opening);
  },
  async parse(file, tools, named) {
    const opening = await openingOf(file);
    if (isOlder(opening, isDocx(file) || named)) return fromOlder(await textOf(file, tools));
    if (!named && isDocx(file) && !isCurrent(opening)) return null;
    const text = await textOf(file, tools);
    return speechIn(hasCues(text) ? text : text.replace(SWITCHED, ''));
  },
});
