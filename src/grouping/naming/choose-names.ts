import type { Groupable } from '../../model/cluster';
import { pathKey } from '../../notes/paths';
import type { GroupPhrases } from './key-phrases';
import type { KeyPhrase } from './phrase-ranking';
import { capitalised } from './spelling';

/** For notes with no word in common. */
const LAST_RESORT = 'Notes';
/** A phrase that this share of the notes use names them alone. */
const ENOUGH_COVER = 0.65;
/** The second half of a name must bring in this share of the notes, and have this share of the first half's score. */
const [LEAST_GAIN, LEAST_SCORE] = [0.13, 0.35];
const LONGEST_PAIR = 40;
/** This share of a series, at each end, may be strays, and does not stretch its years. */
const STRAY_SHARE = 0.05;

type Years = [first: number, last: number];

export interface Offer extends GroupPhrases {
  size: number;
  /** What the notes are, when that names them better than any of their words. */
  kind: string | undefined;
  /** For a series of meetings. */
  years: Years | undefined;
}

/** The years that the notes' names or `date` properties span, if most have one. */
export function yearsOf(notes: Groupable[]): Years | undefined {
  const years = notes
    .map(({ title, properties: { date } }) => `${title} ${typeof date === 'string' ? date : ''}`)
    .map((text) => Number(/(?:^|\D)((?:19|20)\d\d)(?:\d{4})?(?!\d)/.exec(text)?.[1]))
    .filter(Boolean)
    .sort((a, b) => a - b);
  const strays = Math.floor(STRAY_SHARE * years.length);
  return years.length > notes.length / 2 ? [years[strays], years[years.length - 1 - strays]] : undefined;
}

/** One series that was cut by time keeps its name in each part: "Board 2019–2021" and "Board 2022". */
function seriesName(offer: Offer, offers: Offer[]): string | undefined {
  const subjectOf = ({ phrases }: Offer): string | undefined => phrases.at(0)?.roots.join(' ');
  if (!offer.years || !subjectOf(offer)) return undefined;
  const [first, last] = offer.years;
  const parts = offers.flatMap((other) =>
    other !== offer && other.years && subjectOf(other) === subjectOf(offer) ? [other.years] : [],
  );
  const overlaps = ([from, to]: Years): boolean =>
    Math.min(to, last) - Math.max(from, first) > 1 || (from === first && to === last);
  if (parts.length === 0 || parts.some(overlaps)) return undefined;
  return `${capitalised(offer.phrases[0].text)} ${first === last ? first : `${first}–${last}`}`;
}

/** "Navigator" and "navigation" say one thing twice. */
function areAkin(a: string, b: string): boolean {
  const has = (whole: string, part: string): boolean =>
    whole.toLowerCase().includes(part.toLowerCase().replace(/s$/, '').slice(0, 5));
  return has(a, b) || has(b, a);
}

/** The phrase that best covers the notes which `first` leaves out, if they are many. A name pairs best with a name. */
function partnerOf(first: KeyPhrase, others: KeyPhrase[]): KeyPhrase | undefined {
  const shareOf = (uses: boolean[]): number => uses.filter(Boolean).length / uses.length;
  const covered = first.usedBy();
  if (shareOf(covered) >= ENOUGH_COVER) return undefined;
  return others
    .filter(({ isSubject, score }) => isSubject && score >= LEAST_SCORE * first.score)
    .filter(({ text }) => (first.text + text).length <= LONGEST_PAIR && !areAkin(first.text, text))
    .map((phrase) => ({ phrase, gain: shareOf(phrase.usedBy().map((uses, note) => uses && !covered[note])) }))
    .filter(({ phrase, gain }) => gain >= (first.isName && !phrase.isName ? 2 : 1) * LEAST_GAIN)
    .sort((a, b) => b.gain * b.phrase.score ** 2 - a.gain * a.phrase.score ** 2)
    .at(0)?.phrase;
}

/**
 * A different name for each group, from its phrases. When two want the same one, the larger or better fitted gets
 * it, and the other takes its next phrase, or adds that in brackets. A group that no phrase covers is named after two.
 */
export function chooseNames(offers: Offer[], reserved: string[]): string[] {
  const taken = new Set(reserved.map(pathKey));
  // The roots stop "Recipe" from standing beside "Recipes".
  const keysOf = ({ text, roots }: KeyPhrase): string[] => [pathKey(text), roots.join('/')];
  const isFree = (phrase: KeyPhrase): boolean => !keysOf(phrase).some((key) => taken.has(key));
  const claim = (name: string | undefined): string | undefined => {
    if (!name || taken.has(pathKey(name))) return undefined;
    taken.add(pathKey(name));
    return name;
  };

  const settled = offers.map((offer) => claim(offer.kind ?? seriesName(offer, offers)));
  const firsts = new Map<number, KeyPhrase>();
  const bids = offers.flatMap(({ phrases, size }, group) =>
    phrases.map((phrase) => ({ group, phrase, bid: phrase.score * Math.sqrt(size) })),
  );
  for (const { group, phrase } of bids.sort((a, b) => b.bid - a.bid)) {
    if (settled[group] || firsts.has(group) || !isFree(phrase)) continue;
    firsts.set(group, phrase);
    for (const key of keysOf(phrase)) taken.add(key);
  }

  return offers.map(({ phrases, and }, group) => {
    const first = firsts.get(group);
    if (first) {
      const [wanted] = phrases;
      const name = capitalised(first.text);
      if (first !== wanted && wanted.isTitle && !areAkin(wanted.text, name) && !(first.isTitle && first.isSubject))
        return claim(`${capitalised(wanted.text)} (${first.text})`) ?? name;
      const second = partnerOf(first, phrases.filter(isFree));
      return claim(second && name + and + second.text) ?? name;
    }
    const base = capitalised(phrases.at(0)?.text ?? LAST_RESORT);
    let name = settled[group] ?? claim(base);
    for (let number = 2; !name; number++) name = claim(`${base} ${number}`);
    return name;
  });
}
