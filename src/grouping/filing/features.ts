import type { Groupable } from '../../model/cluster';
import { fenceLanguages } from '../../notes/code-regions';
import { Lexicon } from '../../text/lexicon';
import { tokensOf, UNSPACED } from '../../text/tokens';
import { lengthOf, type Row } from '../likeness/sparse';
import { Tally } from '../likeness/tally';
import { subjectRoot, subjectProperties } from '../likeness/terms';

const READ_LIMIT = 12_000;
const OPENING_LENGTH = 200;
const MOST_FEATURES = 1 << 19;
const FEATURES_KEPT = 200;
/** What a word counts for in each place, on top of 1 in the body. `form` is for the pattern of a name. */
const WEIGHT = { title: 3, opening: 3, property: 3, form: 2 };
const REPEAT_POWER = 0.4;
const RARITY_POWER = 0.8;
/** Its parts help to file a note, but “https” is no reason to give. */
const WEB_ADDRESS = /https?:\/\/[!-~]+/g;

/** How a note is named and laid out: `Board 2024-03-01` has the form `a 0-0-0`. Signs keep these apart from words. */
function formsOf({ title, text, properties }: Groupable): string[] {
  const name = title.toLowerCase().replace(/\d+/g, '0');
  const words = name.match(/[\p{L}\p{M}]+|0/gu) ?? [];
  return [
    `=${name.replace(/[\p{L}\p{M}]+(?:[-_ ][\p{L}\p{M}]+)*/gu, 'a')}`,
    `^${words[0] ?? ''}`,
    `$${UNSPACED.test(name.slice(-1)) ? name.slice(-1) : (words.at(-1) ?? '')}`,
    ...words.map((word) => `~${word}`),
    ...fenceLanguages(text.slice(0, READ_LIMIT)).map((language) => `\`${language}`),
    ...Object.keys(properties).flatMap((key) => (/^(?:generated_|source_|last_user_edit)/.test(key) ? [] : `:${key}`)),
  ];
}

/** Turns notes into weighted features: the roots of their words, and their forms. */
export class Features {
  private readonly lexicon = new Lexicon();
  private readonly ids = new Map<string, number>();
  private readonly idsByWord: number[] = [];
  private readonly tally = new Tally(MOST_FEATURES);
  private readonly spread = new Int32Array(MOST_FEATURES);
  private readonly forms = new Uint8Array(MOST_FEATURES);
  private notes = 0;

  count(note: Groupable): Row {
    const text = note.text.slice(0, READ_LIMIT);
    this.read(note.title, WEIGHT.title);
    this.read(text.trimStart().slice(0, OPENING_LENGTH), WEIGHT.opening);
    this.read(subjectProperties(note).join('\n').slice(0, READ_LIMIT), WEIGHT.property);
    this.read(text, 1);
    for (const id of formsOf(note).map((form) => this.idOf(form))) {
      if (id < 0) continue;
      this.forms[id] = 1;
      this.tally.add(id, WEIGHT.form);
    }
    return this.tally.take();
  }

  /** Counts a note towards how common its features are. */
  meet({ ids }: Row): void {
    this.notes++;
    for (const id of ids) this.spread[id]++;
  }

  /** A vector of length one, less what only this note has. `own` is 1 for a note that was met, else 0. */
  weigh({ ids, values }: Row, own: number): Row {
    let squares = 0;
    for (let at = 0; at < ids.length; at++) {
      const others = this.spread[ids[at]] - own;
      const weight = values[at] ** REPEAT_POWER * Math.log(1 + (this.notes + 1) / (others + 1)) ** RARITY_POWER;
      // In a small vault the next note may well share a word that no other has.
      if (others > 0 || (own > 0 && ids.length <= FEATURES_KEPT)) this.tally.add(ids[at], weight);
      else squares += weight * weight;
    }
    this.tally.keepStrongest(FEATURES_KEPT);
    const row = this.tally.take();
    const length = Math.sqrt(squares + lengthOf(row) ** 2);
    for (let at = 0; at < row.values.length; at++) row.values[at] /= length;
    return row;
  }

  readonly isWord = (id: number): boolean => this.forms[id] === 0;

  /** The note's words that weigh most, each as the note first spells it. */
  spell(note: Groupable, weights: Map<number, number>, count: number): string[] {
    const text = [note.title, ...subjectProperties(note), note.text.slice(0, READ_LIMIT)].join('\n');
    const found = new Map<number, string>();
    for (const { word } of tokensOf(text.normalize('NFC').replace(WEB_ADDRESS, ' '))) {
      const id = this.ids.get(subjectRoot(word.toLowerCase()) ?? '') ?? -1;
      if ((weights.get(id) ?? 0) > 0 && !found.has(id)) found.set(id, word);
    }
    return [...found]
      .sort(([a], [b]) => (weights.get(b) ?? 0) - (weights.get(a) ?? 0))
      .slice(0, count)
      .map(([, word]) => word);
  }

  private idOf(key: string | null): number {
    if (key === null) return -1;
    if (!this.ids.has(key) && this.ids.size < MOST_FEATURES) this.ids.set(key, this.ids.size);
    return this.ids.get(key) ?? -1;
  }

  private read(text: string, weight: number): void {
    const { lexicon, idsByWord, tally } = this;
    const words = lexicon.scan(text);
    while (idsByWord.length < lexicon.words.length)
      idsByWord.push(this.idOf(subjectRoot(lexicon.words[idsByWord.length])));
    for (let at = 0; at < words.length; at++) if (idsByWord[words[at]] >= 0) tally.add(idsByWord[words[at]], weight);
  }
}
