import type { Format, Reading, Tools } from '../format';
import type { InputFile } from '../input-file';
import { fromCues, hasCues } from './cues';
import { isDocx, isPdf } from './file-text';
import { draftOf } from './note';
import { fromLines } from './spoken-lines';
import type { Transcript } from './transcript';

type Found = Transcript | Reading | null;

/** A format that only has to say what a file holds. */
interface Source extends Omit<Format, 'read'> {
  /** `named` is true when the user chose this format, so that the file need not prove what it is. */
  parse(file: InputFile, tools: Tools, named: boolean): Promise<Found>;
}

const RECORDINGS = ['mp4', 'm4a', 'mp3', 'mov', 'mkv', 'webm', 'wav', 'ogg'];

/** Beside its recording, a caption file is of use to a player, which needs the time of every cue. */
function captionsRecording(file: InputFile): boolean {
  const stems = [file.stem, file.stem.replace(/\.[\w-]{2,10}$/, '')];
  return hasCues(file.opening) && stems.some((stem) => RECORDINGS.some((ending) => file.beside(`${stem}.${ending}`)));
}

export function readingOf(transcript: Transcript, format: string, file: InputFile, tools: Tools): Reading {
  return {
    notes: [draftOf(transcript, format, file, tools)],
    keepOriginal: transcript.lossy === true || isDocx(file) || isPdf(file) || captionsRecording(file),
  };
}

export function formatOf(source: Source): Format {
  const { name, aliases = [], label, extensions } = source;
  return {
    name,
    aliases,
    label,
    extensions,
    recognises: (file) => source.recognises(file),
    async read(file, tools) {
      const named = [name, ...aliases].includes(tools.choices.format?.toLowerCase() ?? '');
      const found = await source.parse(file, tools, named);
      return found && 'cues' in found ? readingOf(found, name, file, tools) : found;
    },
  };
}

/** Reads text in whichever layout it has. */
export const fromText = (text: string): Transcript => (hasCues(text) ? fromCues(text) : fromLines(text));

/** The same, but null for text in which nobody is named and nothing is timed. */
export function speechIn(text: string): Transcript | null {
  const transcript = fromText(text);
  return hasCues(text) || transcript.cues.some((cue) => cue.speaker ?? cue.start !== undefined) ? transcript : null;
}
