import { isCancelled } from '../../model/problem';
import { InputFile } from '../input-file';
import { pastMidnight } from './clock';
import { blocksIn, fromCues, hasCues, isVtt } from './cues';
import { textOf, textOpening } from './file-text';
import { labelled } from './labels';
import { formatOf, speechIn } from './source';
import type { Transcript } from './transcript';

const SAVED_NAME = /^(?:meeting_saved_)?closed_caption/i;
const SAVED_CAPTION = /^\s*\[[^\]\n]{1,80}\] \d\d:\d\d:\d\d[ \t]*\n+[^\n[]/;
const TWIN = /\.(cc|transcript)\.vtt$/i;

/** Zoom numbers its cues and puts each on one line, after the speaker's name. */
function isCloudTranscript(opening: string): boolean {
  if (!/^\s*WEBVTT\s+1[ \t]*\n/.test(opening) || opening.includes('<v ')) return false;
  const { blocks } = blocksIn(opening);
  return blocks.filter(({ lines }) => lines.length === 1 && labelled(lines[0])).length > blocks.length * 0.6;
}

function recognises(file: InputFile): boolean {
  const opening = textOpening(file);
  if (isVtt(opening)) return /^GMT\d{8}-/.test(file.name) || TWIN.test(file.name) || isCloudTranscript(opening);
  return SAVED_CAPTION.test(opening) || (SAVED_NAME.test(file.name) && opening !== '');
}

/** Whole is better than cut off, and with speakers better than without. */
const worthOf = ({ cues, remarks = [] }: Transcript): number =>
  cues.length === 0 ? 0 : 1 + Number(cues.some((cue) => cue.speaker)) + (remarks.length === 0 ? 2 : 0);

/** A recording comes with both a transcript and captions. This is the other one's name, if that makes the better note. */
async function betterTwin(file: InputFile, own: Transcript): Promise<string | null> {
  const isCaptions = TWIN.exec(file.name)?.[1].toLowerCase() === 'cc';
  const twin = TWIN.test(file.name) && file.beside(file.name.replace(TWIN, isCaptions ? '.transcript.vtt' : '.cc.vtt'));
  if (!twin) return null;
  try {
    const other = await InputFile.open(twin);
    const lead = isVtt(other.opening) ? worthOf(fromCues(await other.text())) - worthOf(own) : -1;
    return lead > 0 || (lead === 0 && isCaptions) ? other.name : null;
  } catch (error) {
    if (isCancelled(error)) throw error;
    // The twin's own reading reports its fault.
    return null;
  }
}

export const zoom = formatOf({
  name: 'zoom-transcript',
  aliases: ['zoom'],
  label: 'Zoom transcript',
  extensions: ['vtt', 'txt'],
  recognises,
  async parse(file, tools) {
    const text = await textOf(file, tools);
    const transcript = speechIn(text);
    if (!transcript) return null;
    if (!hasCues(text)) return { ...transcript, cues: pastMidnight(transcript.cues), wallClock: true };
    const twin = await betterTwin(file, transcript);
    return twin ? { notes: [], ignored: `It repeats ${twin}, which is imported instead.` } : transcript;
  },
});
