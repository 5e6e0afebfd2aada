import { wordsOf } from '../../text/tokens';
import { countUsage, type Usage } from './grammar';
import { isAcronym, partsOf, type Phrase, type PhraseReader } from './phrases';
import { capitalised, countIn } from './spelling';
import { subjectRoot } from '../likeness/terms';

/** A part of this many different names is their family's name: "PDF" for PDFPage, PDFFont and PDFLink. */
const FAMILY_SIZE = 3;

export interface Uses extends Usage {
  /** The notes that have the phrase there, by their place in the sample. */
  headings: number[];
  bodies: number[];
  code: number[];
  forms: Map<string, number>;
  /** Set for a part of longer names: whether the headings never have it as a word of its own. */
  partOnly?: boolean;
  /** Set for one of those longer names. */
  inFamily?: boolean;
}

export function collect(
  uses: Map<string, Uses>,
  phrase: Phrase,
  place: 'headings' | 'bodies' | 'code',
  note: number,
): Uses {
  let entry = uses.get(phrase.key);
  if (!entry) {
    entry = {
      headings: [],
      bodies: [],
      code: [],
      forms: new Map(),
      all: 0,
      alone: 0,
      asVerb: 0,
      asOneOfMany: 0,
      asName: 0,
    };
    uses.set(phrase.key, entry);
  }
  if (!entry[place].includes(note)) entry[place].push(note);
  countIn(entry.forms, phrase.text);
  countUsage(entry, phrase);
  return entry;
}

/** The phrases in some notes' headings, with the parts that their names in camel case share. */
export function headingUses(
  headings: string[],
  languages: (string | undefined)[],
  read: PhraseReader,
): Map<string, Uses> {
  const uses = new Map<string, Uses>();
  const families = new Map<string, { part: Phrase; name: string; note: number }[]>();
  headings.forEach((heading, note) => {
    const language = languages[note];
    // "Go" is a stop word, except above code in Go.
    const bare = { before: '', after: '', opens: true, closes: true };
    if (language && subjectRoot(language) === null && wordsOf(heading).includes(language))
      collect(uses, { ...bare, key: language, text: capitalised(language) }, 'headings', note);
    else if (language) collect(uses, { ...bare, key: subjectRoot(language) ?? language, text: language }, 'code', note);
    for (const phrase of read(heading)) {
      collect(uses, phrase, 'headings', note);
      // The last part says what sort of thing it is, and the first ones what it is about.
      const parts = partsOf(phrase.text).slice(0, -1).slice(0, 2);
      if (parts.length === 0) continue;
      for (const part of read(parts.join(' '))) {
        const family = families.get(part.key) ?? [];
        families.set(part.key, family);
        family.push({ part, name: phrase.key, note });
      }
    }
  });
  // Two acronyms in a row show no join, so "PDFXFAForm" goes with "PDFPage".
  const acronyms = [...families].filter(([, [{ part }]]) => isAcronym(part.text));
  for (const [key, family] of acronyms) {
    const head = acronyms.find(([other]) => other !== key && key.startsWith(other))?.[1];
    head?.push(...family.map((member) => ({ ...member, part: head[0].part })));
  }
  for (const family of families.values()) {
    if (new Set(family.map(({ name }) => name)).size < FAMILY_SIZE) continue;
    const whole = uses.get(family[0].part.key)?.headings.length ?? 0;
    for (const { part, name, note } of family) {
      collect(uses, part, 'headings', note).partOnly = whole === 0;
      const member = uses.get(name);
      if (member) member.inFamily = true;
    }
  }
  return uses;
}
