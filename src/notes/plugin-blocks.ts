import { languageOf, mapRegions } from './code-regions';
/** The fenced blocks whose text another plugin shows as Markdown, by their language. */
export const holdsProse = (language: string): boolean =>
  /^(?:ad-.+|col(?:-md)?|columns|tabs|tab-panels|multi-column-markdown|timeline-labeled|spoiler|aside|sidebar)$/.test(
    language,
  );

/** Those in which a wikilink names a note or a picture, and shows no label. */
const holdsTargets = (language: string): boolean =>
  /^(?:dataview(?:js)?|leaflet|statblock|button|meta-bind(?:-[a-z]+)?|[a-z-]*gallery|image-layout[a-z-]*|audio-player|timeline)$/.test(
    language,
  );

/** Stands for each character of a block in which a link is a bare target. */
export const IN_PLUGIN_BLOCK = '\u0001';

/** The note with its code turned to spaces, but for the blocks in which other plugins read links. Every offset holds. */
export function withoutPlainCode(markdown: string, isDrawing: boolean, depth = 0): string {
  const filled = (code: string, mark: string): string => code.replace(/[^\n]+/g, (line) => mark.repeat(line.length));
  return mapRegions(
    markdown,
    (text) => text,
    (code, kind) => {
      const language = kind === 'fence' ? languageOf(code) : '';
      const from = code.indexOf('\n') + 1;
      const to = /\n[ \t>]*[`~]{3,}\s*$/.exec(code)?.index ?? code.length;
      if (holdsProse(language) && from > 0 && from <= to && depth < 3)
        return (
          filled(code.slice(0, from), ' ') +
          withoutPlainCode(code.slice(from, to), false, depth + 1) +
          filled(code.slice(to), ' ')
        );
      const hasTargets =
        kind === 'inline' ? /^`+\$?=/.test(code) : holdsTargets(language) || (isDrawing && language === 'json');
      return filled(code, hasTargets ? IN_PLUGIN_BLOCK : ' ');
    },
  );
}
