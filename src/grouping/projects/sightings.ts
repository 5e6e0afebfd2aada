import type { Groupable } from '../../model/cluster';
import type { Project } from '../../model/guide';
import { nameKey, nameSearch, type Hit } from '../../text/name-search';
import { firstOfEach } from '../../text/group-by';
import { isStopWord } from '../../text/stop-words';
import { placesOf } from './places';

/** So much of a line, on each side of a name, tells one line from another. */
const LINE_REACH = 40;

/** One use of a project's name or of an alias. */
export interface Sighting {
  project: Project;
  /** The name or alias, as the user spells it. */
  spelling: string;
  /** A `tag` is the name and nothing more. Any other tag counts as a heading. */
  place: 'stated' | 'tag' | 'heading' | 'text';
  /** What its case shows. A capital that opens a sentence or a heading shows nothing, nor does a file's name. */
  written?: 'as a name' | 'as a word';
  /** It is part of another thing's name, as in "Atlas of the Heart", or may be, as in "Road atlas". */
  inPhrase?: 'surely' | 'perhaps';
  /** For the text: its line without the numbers, by which a footer is known. */
  line?: string;
}

function writtenOf({ text: found, start }: Hit, text: string): Sighting['written'] {
  const before = text.slice(Math.max(start - 2, 0), start);
  if (/^.+\p{Lu}/u.test(found)) return 'as a name';
  if (!/^[\p{L}\p{N},] $/u.test(before) || !/^\p{LC}/u.test(found)) return undefined;
  return /^\p{Lu}/u.test(found) ? 'as a name' : 'as a word';
}

function phraseOf(
  { text: found, start }: Hit,
  text: string,
  spelling: string,
  isHeading: boolean,
): Sighting['inPhrase'] {
  if (!/^\p{Lu}\p{Ll}+$/u.test(spelling)) return undefined;
  if (
    (isHeading ? /^ of \p{L}/iu : /^ of (?:the )?\p{Lu}/u).test(
      text.slice(start + found.length, start + found.length + 10),
    )
  )
    return 'surely';
  const before = isHeading && /^\p{Ll}/u.test(found) && /(?:^|\|)(\p{Lu}\p{Ll}+) $/u.exec(text.slice(0, start))?.[1];
  return before && !isStopWord(before.toLowerCase()) ? 'perhaps' : undefined;
}

function lineOf({ text: found, start }: Hit, text: string): string {
  const before = text.slice(Math.max(start - LINE_REACH, 0), start).split('\n');
  const [after] = text.slice(start, start + found.length + LINE_REACH).split('\n');
  return `${before.at(-1) ?? ''}${after}`.replace(/\d+/g, '');
}

/** Gives a reader of every use that a note makes of these projects' names. */
export function sighter(projects: Project[]): (note: Groupable) => Sighting[] {
  // An alias that is another project's name means that project.
  const all = [
    ...projects.map((project) => ({ project, spelling: project.name })),
    ...projects.flatMap((project) => project.aliases.map((spelling) => ({ project, spelling }))),
  ];
  const spellings = firstOfEach(all, ({ spelling }) => nameKey(spelling));
  const search = nameSearch(spellings.map(({ spelling }) => spelling));
  return (note) => {
    const { stated, tags, headings, text } = placesOf(note);
    return [
      ...search(stated).map(({ name }): Sighting => ({ ...spellings[name], place: 'stated' })),
      ...tags.flatMap((tag) =>
        search(tag).map(({ name, text: found }): Sighting => {
          return { ...spellings[name], place: tag.split('/').includes(found) ? 'tag' : 'heading' };
        }),
      ),
      ...search(headings).map((hit): Sighting => {
        const [named, written] = [
          spellings[hit.name],
          /^.+\p{Lu}/u.test(hit.text) ? ('as a name' as const) : undefined,
        ];
        return { ...named, place: 'heading', written, inPhrase: phraseOf(hit, headings, named.spelling, true) };
      }),
      ...search(text).map((hit): Sighting => {
        const named = spellings[hit.name];
        return {
          ...named,
          place: 'text',
          written: writtenOf(hit, text),
          line: lineOf(hit, text),
          inPhrase: phraseOf(hit, text, named.spelling, false),
        };
      }),
    ];
  };
}
