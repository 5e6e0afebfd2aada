import { isStopWord } from '../text/stop-words';
import { compareText } from '../text/wording';
import type { FiledNote } from './contents';
import { fieldOf, PEOPLE } from './cues';
import { GIVEN_NAMES } from './given-names';
import { plainText } from '../notes/plain-text';
import type { ParsedNote } from './parsed-note';

export interface ProjectPerson {
  name: string;
  /** Newest first. */
  notes: FiledNote[];
}

const PART = String.raw`(?:[OD]['’]|Ma?c)?\p{Lu}\p{Ll}{1,20}(?:-\p{Lu}\p{Ll}{1,20})?`;
const PARTICLE = '(?:(?:van|von|de|der|den|da|di|del|la|bin|al) ){0,2}';
const CAPITALISED = new RegExp(`${PART}(?: ${PARTICLE}${PART}){1,5}(?![\\p{L}\\d])`, 'gu');
/** In a list of people, a single name will do, and so will a script without capitals. */
const LISTED = new RegExp(
  `^(?:${PART}(?: ${PARTICLE}(?:${PART}|\\p{Lu}\\.?)){0,3}|\\p{Lo}{2,4}|\\p{Lo}{2,12} \\p{Lo}{2,12})$`,
  'u',
);
const BEFORE_A_PERSON =
  /\b(?:(?:mrs?|ms|dr|prof|herr|frau|mme)\.?|(?:spoke|talked|speak) (?:to|with)|met|thanks to) $/i;
const AFTER_A_PERSON = /^(?: (?:said|says|told|thinks|suggested|asked|replied|agreed|wrote|sagte|dijo)|, who)\b/;
const NO_PERSON =
  /\b(?:Inc|Ltd|Corp|Company|Group|Team|Bank|Trust|Council|Committee|Foundation|Institute|University|College|School|Hospital|Street|Road|Avenue|Park|Hall|Station|Day|Award|Unknown|Speaker|Everyone|None|Guests?)\b/;

/** `Ann Lee (chair), Bo Chan <bo@example.org>` gives both names. */
function namesListed(list: string): string[] {
  return list
    .slice(0, 1000)
    .replace(/\([^()]*\)|<[^<>]*>|（[^（）]*）/g, '')
    .split(/[,;，、]| (?:and|und|et|&) /)
    .map((entry) =>
      entry
        .split(/ [-–—/] |: /)[0]
        .trim()
        .replace(/(\p{Ll})\.$/u, '$1'),
    )
    .filter((name) => LISTED.test(name) && !NO_PERSON.test(name));
}

function namesStated({ note, blocks }: ParsedNote): string[] {
  const properties = Object.entries(note.properties).flatMap(([key, value]) => (PEOPLE.test(key) ? value : []));
  // An unquoted wikilink in a property reads as a list within a list.
  const values = properties.flat(2).filter((value) => typeof value === 'string');
  return values
    .flatMap((value) => namesListed(plainText(value.slice(0, 1000))))
    .concat(
      blocks.flatMap(({ kind, plain, section }) => {
        const field = fieldOf(plain);
        if (field && PEOPLE.test(field.label)) return namesListed(field.value);
        if (!PEOPLE.test(section) || kind === 'heading') return [];
        // What follows the comma in `Ann Lee, Acme Software` is her employer.
        const names = namesListed(plain);
        return kind === 'item' && plain.split(',').length < 4 ? names.slice(0, 1) : names;
      }),
    );
}

/** Capitals prove nothing, so a name in prose needs a known given name, or words that are said only of people. */
function namesInProse(text: string, isOrdinary: (word: string) => boolean): string[] {
  return [...text.matchAll(CAPITALISED)].flatMap(({ 0: run, index }) => {
    const words = run.split(' ');
    const first = words.findIndex((word) => GIVEN_NAMES.has(word.toLowerCase()));
    const start = first >= 0 ? first : Number(BEFORE_A_PERSON.test(`${words[0]} `));
    const name = words.slice(start);
    const capitalised = name.filter((word) => word !== word.toLowerCase());
    if (start > 1 || capitalised.length < 2 || capitalised.length > 3 || NO_PERSON.test(run)) return [];
    if (capitalised.slice(first >= 0 ? 1 : 0).some(isOrdinary)) return [];
    const after = text.slice(index + run.length, index + run.length + 12);
    const introduced = start > 0 || BEFORE_A_PERSON.test(text.slice(Math.max(index - 14, 0), index));
    return first >= 0 || introduced || AFTER_A_PERSON.test(after) ? [name.join(' ')] : [];
  });
}

/** The people of a project, those in most notes first. */
export function peopleOf(parsedNotes: ParsedNote[]): ProjectPerson[] {
  const texts = parsedNotes.map(({ blocks }) => blocks.map(({ plain }) => plain).join('\n'));
  // A word that these notes also write in lower case is an ordinary word.
  const lowerCase = new Set(texts.flatMap((text) => text.match(/ \p{Ll}{2,20}(?= )/gu) ?? []));
  const isOrdinary = (word: string): boolean => lowerCase.has(` ${word.toLowerCase()}`);

  const found = parsedNotes.map((parsed, index) => {
    const listed = namesStated(parsed).filter((name) => {
      return !name
        .split(' ')
        .every((word) => (isOrdinary(word) || isStopWord(word.toLowerCase())) && !GIVEN_NAMES.has(word.toLowerCase()));
    });
    const speakers = parsed.note.people.filter((name) => name.trim() && !NO_PERSON.test(name));
    return [...speakers, ...listed, ...namesInProse(texts[index], isOrdinary)].map((name) => name.replace(/'/g, '’'));
  });

  const people = new Map(found.flat().map((name) => [name, new Set<FiledNote>()]));
  const fullNames = new Map<string, string[]>();
  for (const name of people.keys()) {
    const [given, family] = name.split(' ');
    if (family) fullNames.set(given, [...(fullNames.get(given) ?? []), name]);
  }
  parsedNotes.forEach(({ note }, index) => {
    const mentions = (texts[index].match(CAPITALISED) ?? []).flatMap((run) => [run, run.slice(run.indexOf(' ') + 1)]);
    for (const name of [...found[index], ...mentions.filter((run) => run.includes(' '))]) {
      // A given name alone counts only if exactly one person has it.
      const owners = fullNames.get(name) ?? [name];
      if (owners.length === 1) people.get(owners[0])?.add(note);
    }
  });
  return [...people]
    .map(([name, notes]) => ({ name, notes: [...notes] }))
    .filter(({ notes }) => notes.length > 0)
    .sort((a, b) => b.notes.length - a.notes.length || compareText(a.name, b.name));
}
