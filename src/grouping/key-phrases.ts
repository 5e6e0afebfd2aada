import { UNSPACED } from '../text/tokens';
import { mapPaced, stretch, type Pace } from './pace';
import { rankPhrases, type Evidence, type KeyPhrase } from './phrase-ranking';
import { headingsOf, phraseReader, proseOf, type Phrase } from './phrases';
import type { Pile } from './pile';
import { sampleOf } from './sparse';
import { Tally } from './tally';
import { countIn, spellerFor, usualForm } from './spelling';

/** How many bodies are read for phrases, in all and for one group. More give steadier names, slowly. */
const [BODIES_IN_ALL, BODIES_A_GROUP] = [700, 40];
/** A phrase that opens with a word in this share of the other notes' headings names the whole pile, not a group. */
const PILE_WIDE_SHARE = 0.3;

interface Uses {
  words: string[];
  headings: number;
  bodies: number;
  forms: Map<string, number>;
}

function collect(uses: Map<string, Uses>, phrases: Phrase[], place: 'headings' | 'bodies'): void {
  const seen = new Set<string>();
  for (const { key, text, words } of phrases) {
    const entry = uses.get(key) ?? { words, headings: 0, bodies: 0, forms: new Map<string, number>() };
    uses.set(key, entry);
    if (!seen.has(key)) entry[place]++;
    seen.add(key);
    countIn(entry.forms, text, place === 'headings' ? 10 : 1);
  }
}

/**
 * For each group, the phrases that most of its notes use and few others do, best first.
 * `peopled` marks the groups in which a capitalised word is most likely somebody's name.
 */
export async function findKeyPhrases(
  pile: Pile,
  groups: number[][],
  peopled: boolean[],
  pace: Pace,
): Promise<KeyPhrase[][]> {
  const read = phraseReader();
  const headingSpread = new Map<string, number>();
  const headingPhrases = await mapPaced(pile.notes, stretch(pace, 0, 0.3), (note) => {
    const phrases = read(headingsOf(note));
    for (const key of new Set(phrases.map((phrase) => phrase.key))) countIn(headingSpread, key);
    return phrases;
  });
  const bodiesRead = Math.min(Math.max(Math.ceil(BODIES_IN_ALL / groups.length), 3), BODIES_A_GROUP);
  const inGroup = new Tally(pile.terms.spread.length);

  /** Scripts without spaces are counted by pairs of characters. */
  const termOf = (word: string): number => pile.terms.termOf(UNSPACED.test(word) ? word.slice(0, 2) : word);

  const evidenceFor = (members: number[]): Evidence[] => {
    const sample = sampleOf(members, bodiesRead).map((note) => pile.notes[note]);
    const bodies = sample.map(proseOf);
    const uses = new Map<string, Uses>();
    inGroup.clear();
    for (const note of members) {
      collect(uses, headingPhrases[note], 'headings');
      const { ids } = pile.terms.counts[note];
      for (let at = 0; at < ids.length; at++) inGroup.add(ids[at], 1);
    }
    for (const body of bodies) collect(uses, read(body), 'bodies');
    const spell = spellerFor(sample.map(headingsOf), bodies);
    const isPileWide = (root: string): boolean =>
      (headingSpread.get(root) ?? 0) - (uses.get(root)?.headings ?? 0) >
      PILE_WIDE_SHARE * Math.max(pile.notes.length - members.length, 30);
    return [...uses]
      .filter(
        ([key, entry]) =>
          Math.max(entry.headings, entry.bodies) >= Math.min(2, members.length) && !isPileWide(key.split(' ')[0]),
      )
      .map(([key, entry]) => {
        const terms = entry.words.map(termOf).filter((term) => term >= 0);
        // A single word was counted in every note, in its code and addresses too.
        const counted = entry.words.length === 1 && terms.length === 1 && !UNSPACED.test(key);
        return {
          ...spell(usualForm(entry.forms)),
          roots: key.split(' '),
          headings: entry.headings,
          inHeadings: entry.headings / members.length,
          inProse: entry.bodies / sample.length,
          inNotes: counted ? inGroup.sums[terms[0]] / members.length : entry.bodies / sample.length,
          ownsHeadings: entry.headings / (headingSpread.get(key) ?? 1),
          ownsNotes: Math.max(0, ...terms.map((term) => inGroup.sums[term] / pile.terms.spread[term])),
        };
      });
  };

  const ranked: KeyPhrase[][] = [];
  for (const [label, members] of groups.entries()) {
    await pace(0.3 + (0.7 * label) / groups.length);
    ranked.push(rankPhrases(evidenceFor(members), peopled[label]));
  }
  return ranked;
}
