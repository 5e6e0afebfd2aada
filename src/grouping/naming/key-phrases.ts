import type { Cluster } from '../../model/cluster';
import { UNSPACED } from '../../text/tokens';
import { bodiesOf, codeLanguageOf, headingsOf } from './excerpts';
import { conjunctionOf, usualNumber } from './grammar';
import type { Pace } from '../progress';
import { rankPhrases, type Evidence, type KeyPhrase } from './phrase-ranking';
import { collect, headingUses, type Uses } from './phrase-uses';
import { isAcronym, phraseReader, type PhraseReader } from './phrases';
import type { Corpus } from '../likeness/corpus';
import { sampleOf } from '../likeness/sparse';
import { commonest, countIn, spellerFor } from './spelling';
import { Tally } from '../likeness/tally';

/** How many notes are read: in all, and at least and at most for one group. More give steadier names, slowly. */
const HEADINGS_READ = { all: 3000, least: 30, most: 200 };
const BODIES_READ = { all: 500, least: 3, most: 40 };
/** A phrase that opens with a word in this share of the other notes' headings names the whole corpus, not a group. */
const CORPUS_WIDE_SHARE = 0.3;
/** Rarer phrases than this cannot name a group, and are not worth weighing. */
const LEAST_SHARE = 0.04;
/** How much of a note is searched for a plural. */
const TEXT_LENGTH = 3000;

export interface GroupPhrases {
  /** Best first. */
  phrases: KeyPhrase[];
  /** What joins two of them in the notes' language. */
  and: string;
}

/** What was read in the headings of a sample of a group. */
interface Reading {
  members: number[];
  sample: number[];
  headings: string[];
  uses: Map<string, Uses>;
  /** The language of each note's code. */
  languages: (string | undefined)[];
}

/** What the groups are weighed against. */
interface Background {
  corpus: Corpus;
  read: PhraseReader;
  /** About how many of the corpus's notes have each phrase in a heading, and code in each language. */
  headingSpread: Map<string, number>;
  codeSpread: Map<string, number>;
  termOf: (word: string) => number;
  inGroup: Tally;
}

function readHeadings(
  members: number[],
  count: number,
  { corpus, read, headingSpread, codeSpread }: Background,
): Reading {
  const sample = sampleOf(members, count);
  const headings = sample.map((note) => headingsOf(corpus.notes[note]));
  const languages = sample.map((note) => codeLanguageOf(corpus.notes[note]));
  const uses = headingUses(headings, languages, read);
  const weight = members.length / sample.length;
  for (const [key, entry] of uses) countIn(headingSpread, key, weight * entry.headings.length);
  for (const language of languages) if (language) countIn(codeSpread, language, weight);
  return { members, sample, headings, uses, languages };
}

function weigh(reading: Reading, bodyCount: number, type: Cluster['type'], background: Background): GroupPhrases {
  const { members, sample, headings, uses, languages } = reading;
  const { corpus, read, headingSpread, codeSpread, inGroup } = background;
  const { bodies, template } = bodiesOf(sampleOf(sample, bodyCount).map((note) => corpus.notes[note]));
  bodies.forEach((body, note) => read(body).forEach((phrase) => collect(uses, phrase, 'bodies', note)));
  const inTemplate = new Set(read(template).map(({ key }) => key));
  const texts = sampleOf(sample, BODIES_READ.most).map((note) => corpus.notes[note].text.slice(0, TEXT_LENGTH));
  const and = conjunctionOf(bodies.join('\n'));
  const spell = spellerFor(headings, bodies);
  inGroup.clear();
  for (const note of members) {
    const { ids } = corpus.terms.counts[note];
    for (let at = 0; at < ids.length; at++) inGroup.add(ids[at], 1);
  }
  const weight = members.length / sample.length;
  const isCorpusWide = (root: string): boolean =>
    (headingSpread.get(root) ?? 0) - weight * (uses.get(root)?.headings.length ?? 0) >
    CORPUS_WIDE_SHARE * Math.max(corpus.notes.length - members.length, 30);
  const isCommon = (notes: number[], of: number): boolean =>
    notes.length >= Math.max(Math.min(2, members.length), LEAST_SHARE * of);

  const evidence: Evidence[] = [];
  for (const [key, entry] of uses) {
    if (!isCommon(entry.headings, sample.length) && !isCommon(entry.bodies, bodies.length)) continue;
    const roots = key.split(' ');
    if (isCorpusWide(roots[0])) continue;
    const form = commonest(entry.forms);
    const terms = form
      .toLowerCase()
      .split(/[ -]/)
      .map(background.termOf)
      .filter((term) => term >= 0);
    // A part of longer names must be a word somewhere.
    if (entry.partOnly && (isAcronym(form) ? terms.length === 0 : entry.bodies.length < 2)) continue;
    // A single word was counted in every note, in its code, addresses and template too.
    const counted = roots.length === 1 && terms.length === 1 && !UNSPACED.test(key) && !inTemplate.has(key);
    const inHeadings = entry.headings.length / sample.length;
    const inProse = entry.bodies.length / bodies.length;
    const language = form.toLowerCase();
    const coded = codeSpread.has(language) ? languages.filter((each) => each === language).length : 0;
    const ownsHeadings = (weight * entry.headings.length) / (headingSpread.get(key) ?? 1);
    const ownsWords = Math.max(0, ...terms.map((term) => inGroup.sums[term] / corpus.terms.spread[term]));
    const spelling = spell(form);
    evidence.push({
      ...spelling,
      inFamily: entry.inFamily === true,
      asFolder: () =>
        (type === 'reference' || inHeadings === 0) && !spelling.proper && !UNSPACED.test(key)
          ? usualNumber(spelling.text, entry, and, texts)
          : spelling.text,
      roots,
      inTemplate: inTemplate.has(key),
      usage: entry,
      headings: entry.headings.length,
      inHeadings,
      inProse,
      inNotes: Math.max(inHeadings, counted ? inGroup.sums[terms[0]] / members.length : inProse),
      inCode: coded / sample.length,
      ownsHeadings,
      ownsNotes: entry.partOnly !== undefined || terms.length === 0 ? Math.max(ownsWords, ownsHeadings) : ownsWords,
      ownsCode: (weight * coded) / (codeSpread.get(language) ?? 1),
      usedBy: () =>
        sample.map(
          (note, place) =>
            entry.headings.includes(place) ||
            languages[place] === language ||
            (terms.length > 0 && terms.every((term) => corpus.terms.counts[note].ids.includes(term))),
        ),
    });
  }
  return { phrases: rankPhrases(corpus.usable?.(evidence, type) ?? evidence, type), and };
}

/** For each group, the phrases that most of its notes use and few others do. */
export async function findKeyPhrases(
  corpus: Corpus,
  groups: number[][],
  types: Cluster['type'][],
  pace: Pace,
): Promise<GroupPhrases[]> {
  const terms = new Map<string, number>();
  const background: Background = {
    corpus,
    read: phraseReader(),
    headingSpread: new Map(),
    codeSpread: new Map(),
    inGroup: new Tally(corpus.terms.spread.length),
    termOf: (word) => {
      // Scripts without spaces are counted by pairs of characters.
      if (!terms.has(word)) terms.set(word, corpus.terms.termOf(UNSPACED.test(word) ? word.slice(0, 2) : word));
      return terms.get(word) ?? -1;
    },
  };
  const ration = ({ all, least, most }: typeof BODIES_READ): number =>
    Math.min(Math.max(Math.ceil(all / groups.length), least), most);

  const grouped = new Set(groups.flat());
  const others = [...corpus.notes.keys()].filter((note) => !grouped.has(note));
  readHeadings(others, HEADINGS_READ.most, background);
  const readings: Reading[] = [];
  for (const [label, members] of groups.entries()) {
    await pace((0.3 * label) / groups.length);
    readings.push(readHeadings(members, ration(HEADINGS_READ), background));
  }
  const found: GroupPhrases[] = [];
  for (const [label, reading] of readings.entries()) {
    await pace(0.3 + (0.7 * label) / groups.length);
    found.push(weigh(reading, ration(BODIES_READ), types[label], background));
  }
  return found;
}
