import type { Indexed } from './indexed';
import { countAt, placeOf } from './postings';

/** A note that shares terms with another. */
export interface Neighbour {
  source: Indexed;
  /** The cosine of the two notes' weighted terms, from 0 to 1. */
  likeness: number;
}

/** A note's outline depends on every other note, and is worked out again once this share of them has changed. */
const DRIFT = 0.02;
/** Counted as if the vault had them, or a word that most of a handful of notes share would be worth nothing. */
const UNSEEN_NOTES = 20;
/** So many notes are compared in full, picked by their key terms. Comparing all of a large vault takes too long. */
const MOST_COMPARED = 300;
/** A note of fewer terms than this keeps more of them as keys. */
const SHORT_NOTE = 150;
/** Terms are sieved by their top bits, so that most of a vault's postings cost one look at a small table. */
const SIEVE_SHIFT = 16;

/** Each repeat of a term adds less, and past the last of these nothing. */
const STRESSES = Float64Array.from({ length: 256 }, (_, count) => 1 + Math.log(count));

/** How much a source speaks of the term at this place of its postings. */
function stressAt({ terms, places }: Indexed, first: number): number {
  let count = 0;
  for (let at = first; at < terms.length && terms[at] === terms[first]; at++) count += countAt(places[at]);
  return STRESSES[Math.min(count, STRESSES.length - 1)];
}

interface Sought {
  /** In order. */
  terms: Uint32Array;
  weights: Float64Array;
  /** By top bits, where the terms with them start, counted from 1. */
  sieve: Uint32Array;
}

/** The sum, over the terms that both have, of the sought weight times what `weightAt` gives for the term's place. */
function product(
  terms: Uint32Array,
  weightAt: (at: number) => number,
  { terms: sought, weights, sieve }: Sought,
): number {
  let sum = 0;
  for (let at = 0; at < terms.length; at++) {
    let place = sieve[terms[at] >>> SIEVE_SHIFT] - 1;
    if (place < 0 || (at > 0 && terms[at - 1] === terms[at])) continue;
    while (place < sought.length - 1 && sought[place] < terms[at]) place++;
    if (sought[place] === terms[at]) sum += weights[place] * weightAt(at);
  }
  return sum;
}

interface Outline {
  /** Of its weighted terms. */
  length: number;
  /** The terms that weigh more than is usual in it, and how much it speaks of each. */
  keys: Uint32Array;
  stresses: Float32Array;
}

/** Compares whole notes by the postings of the search index. It counts the notes that hold each term. */
export class Neighbours {
  private readonly holders = new Map<number, number>();
  /** Every counted note, with its outline once that is known. */
  private readonly outlines = new Map<Indexed, Outline | null>();
  private changed = 0;

  /** The index replaces a source that changes, so only those are counted again. */
  follow(notes: Indexed[]): void {
    for (const note of notes) if (!this.outlines.has(note)) this.count(note, 1);
    if (this.outlines.size > notes.length) {
      const present = new Set(notes);
      for (const note of this.outlines.keys()) if (!present.has(note)) this.count(note, -1);
    }
    if (this.changed <= DRIFT * notes.length) return;
    for (const note of notes) this.outlines.set(note, null);
    this.changed = 0;
  }

  /** The other notes that hold some of these terms of a note, the most alike first. */
  of(note: Indexed, wanted: Iterable<number>, least: number): Neighbour[] {
    const terms = Uint32Array.from(new Set(wanted)).sort();
    const weights = Float64Array.from(terms, (term) => this.weight(note, term) * this.rarity(term));
    const sieve = new Uint32Array(2 ** (32 - SIEVE_SHIFT));
    for (let at = terms.length; at > 0; at--) sieve[terms[at - 1] >>> SIEVE_SHIFT] = at;
    const sought = { terms, weights, sieve };
    const rough = [...this.outlines.keys()].map((source) => {
      const { keys, stresses, length } = this.outline(source);
      return { source, likeness: length > 0 ? product(keys, (at) => stresses[at], sought) / length : 0 };
    });
    const bar =
      Float64Array.from(rough, ({ likeness }) => likeness)
        .sort()
        .at(-MOST_COMPARED) ?? -1;
    const found = rough.flatMap(({ source, likeness: first }) => {
      if (first < bar || (first === 0 && bar === 0) || source === note) return [];
      const sum = product(source.terms, (at) => stressAt(source, at), sought);
      const likeness = sum / this.outline(note).length / this.outline(source).length;
      return likeness >= least ? { source, likeness } : [];
    });
    return found.sort((a, b) => b.likeness - a.likeness || (a.source.id < b.source.id ? -1 : 1));
  }

  /** What a term adds to the likeness of two notes. */
  share(a: Indexed, b: Indexed, term: number): number {
    return (this.weight(a, term) * this.weight(b, term)) / this.outline(a).length / this.outline(b).length;
  }

  private weight(note: Indexed, term: number): number {
    const at = placeOf(note.terms, term);
    return note.terms[at] === term ? stressAt(note, at) * this.rarity(term) : 0;
  }

  private rarity(term: number): number {
    return Math.log((this.outlines.size + UNSEEN_NOTES) / (this.holders.get(term) ?? 1));
  }

  private outline(note: Indexed): Outline {
    const known = this.outlines.get(note);
    if (known) return known;
    const { terms } = note;
    const firsts: number[] = [];
    const squares: number[] = [];
    let sum = 0;
    for (let at = 0; at < terms.length; at++) {
      if (at > 0 && terms[at - 1] === terms[at]) continue;
      const square = (stressAt(note, at) * this.rarity(terms[at])) ** 2;
      firsts.push(at);
      squares.push(square);
      sum += square;
    }
    const kept = firsts.filter((_, at) => squares[at] >= sum / Math.max(firsts.length, SHORT_NOTE));
    const keys = new Uint32Array(kept.map((at) => terms[at]));
    const outline = { length: Math.sqrt(sum), keys, stresses: new Float32Array(kept.map((at) => stressAt(note, at))) };
    if (known === null) this.outlines.set(note, outline);
    return outline;
  }

  private count(note: Indexed, step: 1 | -1): void {
    const { terms } = note;
    for (let at = 0; at < terms.length; at++) {
      if (at > 0 && terms[at - 1] === terms[at]) continue;
      const count = (this.holders.get(terms[at]) ?? 0) + step;
      if (count > 0) this.holders.set(terms[at], count);
      else this.holders.delete(terms[at]);
    }
    if (step > 0) this.outlines.set(note, null);
    else this.outlines.delete(note);
    this.changed++;
  }
}
