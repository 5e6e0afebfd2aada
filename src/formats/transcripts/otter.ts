import { isConversation } from './conversation';
import { endsSentence, hasCues } from './cues';
import { isDocx, openingOf, textOf, textOpening } from './file-text';
import { formatOf, fromText, speechIn } from './source';
import { isNumbered, shapeOf } from './speakers';
import { fromLines, headingIn } from './spoken-lines';

const FOOTER = /\n[ \t]*Transcribed by (?:https?:\/\/)?otter(?:\.ai)?\S{0,40}\s*$/i;
const ANY_FOOTER = /\n[ \t]*Transcribed by .{1,80}\s*$/;
const NAMED_FOR_OTTER = /otter[_.]ai/i;
const TAIL = 200;

/** Turns under `Name  0:07` headings. An agenda or a list of tracks can have those too, but is no talk. */
function hasOtterLayout(opening: string, fileName: string): boolean {
  if (!opening.split('\n', 24).some((line) => headingIn(line.trim())?.gap === '  ')) return false;
  const transcript = fromLines(opening);
  const turns = transcript.cues.filter((cue) => cue.start !== undefined);
  if (turns.length === 0 || turns.some((cue, at) => (cue.start ?? 0) < (turns[at - 1]?.start ?? 0))) return false;
  const isPerson = (speaker = ''): boolean => speaker.includes(' ') && shapeOf(speaker) === 'name';
  return (
    isConversation(transcript, fileName) ||
    turns.some((cue) => isNumbered(cue.speaker ?? '')) ||
    ((turns[0].start ?? 0) < 60 && turns.every((cue) => isPerson(cue.speaker)) && endsSentence(turns[0].text))
  );
}

/** The blocks above the speech, as the fields that other transcripts have there. */
const withFields = (text: string): string =>
  text.replace(/^SUMMARY KEYWORDS *\n+/m, 'Keywords: ').replace(/^SPEAKERS *\n+/m, 'Speakers: ');

export const otter = formatOf({
  name: 'otter',
  aliases: ['otter-vtt', 'otter-ai'],
  label: 'Otter transcript',
  extensions: ['txt', 'srt'],
  // Its surest sign is its last line, so `parse` decides.
  recognises: (file) => isDocx(file) || (/^(?:txt|text|srt|vtt|)$/.test(file.extension) && textOpening(file) !== ''),
  async parse(file, tools, named) {
    const known =
      named || NAMED_FOR_OTTER.test(file.name) || hasOtterLayout(withFields(await openingOf(file)), file.name);
    if (!known && isDocx(file)) return null;
    const text = await textOf(file, tools);
    const footer = FOOTER.exec(text.slice(-TAIL)) ?? (known && ANY_FOOTER.exec(text.slice(-TAIL)));
    if (!known && !footer) return null;
    if (!footer) return named ? fromText(withFields(text)) : speechIn(withFields(text));
    const speech = text.slice(0, -footer[0].length);
    // In captions the footer may be a cue of its own.
    return fromText(
      hasCues(speech) ? `${speech.replace(/\n(?:\d+\n)?[\d:.,]{5,14} --> [\d:.,]{5,14}$/, '')}\n` : withFields(speech),
    );
  },
});
