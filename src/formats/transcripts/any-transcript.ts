import { Problem } from '../../model/problem';
import { readFrontmatter } from '../../notes/frontmatter';
import type { Format, Reading, Tools } from '../format';
import type { InputFile } from '../input-file';
import { isConversation } from './conversation';
import { isMarkdown, textOf, textOpening } from './file-text';
import { cuesIn, fromPlainJson, looksLikeJson, parseJson, segments } from './json';
import { draftOf, headingOf } from './note';
import { fromText, readingOf } from './source';
import { fromLines } from './spoken-lines';
import type { Transcript } from './transcript';

const NAME = 'transcript';
/** Frontmatter, sections or bullets, as in minutes that quote people. Making turns of those would flatten them. */
const OWN_STRUCTURE = /^---\n|\n#{2,6} |\n[-*] .*\n+[-*] .*\n+[-*] /;

/** A Markdown note keeps its body, and gains a transcript's properties. */
function fromMarkdown(text: string, file: InputFile, tools: Tools): Reading {
  const { bodyStart } = readFrontmatter(text);
  const body = text.slice(bodyStart);
  const heading = /^\s*# (.+)/.exec(body)?.[1];
  const draft = draftOf({ ...fromLines(body), title: heading }, NAME, file, tools);
  const title = heading ? '' : `${headingOf(String(draft.properties?.title))}\n\n`;
  return { notes: [{ ...draft, markdown: text.slice(0, bodyStart) + title + body }] };
}

/** Speech recognisers write a list of segments, bare or under a key. */
function fromJson(json: unknown): Transcript {
  const { segments: listed, utterances } = { ...(json as { segments?: unknown; utterances?: unknown }) };
  const cues = cuesIn(segments.safeParse(listed ?? utterances ?? json).data ?? []);
  const plain = fromPlainJson(json);
  if (cues.length > 0) return { ...plain, cues, lossy: true };
  if (plain?.cues.length) return plain;
  throw new Problem('It is JSON, but holds no transcript in a known layout.');
}

/** Plain text with speakers. When the user names it, it reads anything, as one of `sources` if it can. */
export function anyTranscript(sources: Format[]): Format {
  return {
    name: NAME,
    label: 'Transcript',
    extensions: ['txt'],
    recognises: (file) =>
      /^(?:txt|text|vtt|srt|)$/.test(file.extension) &&
      !OWN_STRUCTURE.test(file.opening) &&
      isConversation(fromLines(textOpening(file)), file.name),
    async read(file, tools) {
      const named = tools.choices.format?.toLowerCase() === NAME;
      for (const source of named ? sources : []) {
        const reading = source.recognises(file) && (await source.read(file, tools));
        if (reading) return reading;
      }
      const text = await textOf(file, tools);
      if (isMarkdown(file) && text.trim() !== '') return fromMarkdown(await file.text(), file, tools);
      const transcript = looksLikeJson(text) ? fromJson(parseJson(text, file)) : fromText(text);
      return named || isConversation(transcript, file.name) ? readingOf(transcript, NAME, file, tools) : null;
    },
  };
}
