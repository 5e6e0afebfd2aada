import { isChatter } from './chatter';
import { groupBy } from './group-by';
import { searchRoot } from './roots';
import { isStopWord } from './stop-words';
import { wordsOf } from './tokens';

/** A sentence that could stand in a summary. */
export interface Pickable {
  text: string;
  roots: Set<string>;
  /** The note that it is from. Only its identity counts. */
  source: object;
  /** What its place and its wording are worth, before its words are weighed. */
  worth: number;
}

/** An opening that leans on the sentence before it. */
export const DEPENDENT =
  /^(?:it|its|this|that|these|those|he|she|they|their|his|her|but|and|so|or|also|however|then|here|there|otherwise|see|for example|yes|no|yeah|okay)\b/i;
/** Two sentences that share more of their words than this say the same thing. */
const SAME = 0.6;
/** A sentence that this many notes have word for word came from a template. */
const TEMPLATE_COPIES = 3;

/** Gives a reader of the roots of a text's words, stop words aside. It remembers the words that it has met. */
export function rootReader(): (text: string) => Set<string> {
  const known = new Map<string, string>();
  const rootFor = (word: string): string => {
    let root = known.get(word);
    if (root === undefined) known.set(word, (root = searchRoot(word)));
    return root;
  };
  return (text) =>
    new Set(
      wordsOf(text)
        .filter((word) => word.length > 1 && !isStopWord(word))
        .map(rootFor),
    );
}

const repeats = (a: Pickable, b: Pickable): boolean =>
  [...a.roots].filter((root) => b.roots.has(root)).length > SAME * Math.max(Math.min(a.roots.size, b.roots.size), 3) ||
  a.text === b.text;

function worthQuoting<Each extends Pickable>(sentences: Each[]): Each[] {
  const copied = [...groupBy(sentences, ({ text }) => text)].flatMap(([text, copies]) =>
    new Set(copies.map(({ source }) => source)).size >= TEMPLATE_COPIES ? text : [],
  );
  const template = new Set(copied);
  return sentences.filter(({ text }) => !template.has(text) && !isChatter(text));
}

/** Picks sentences in the words that the whole keeps using. Each pick makes its words count less, so the next is about something else. */
export class SentencePicker {
  private readonly weights = new Map<string, number>();
  private readonly taken: Pickable[] = [];

  /** A root weighs more the more `parts` of the whole have it, be they sentences or notes, and if the title has it. */
  constructor(parts: { roots: Set<string> }[], title: string) {
    for (const { roots } of parts) for (const root of roots) this.weights.set(root, (this.weights.get(root) ?? 0) + 1);
    for (const [root, count] of this.weights) this.weights.set(root, Math.log(1 + count));
    for (const root of rootReader()(title)) this.weights.set(root, 1.5 * (this.weights.get(root) ?? 0));
  }

  /** The best first. None repeats another, or one that was taken earlier, and none is chatter or from a template. */
  take<Each extends Pickable>(among: Each[], count: number, mostPerSource = Infinity): Each[] {
    const chosen: Each[] = [];
    let left = worthQuoting(among).filter((sentence) => this.taken.every((other) => !repeats(sentence, other)));
    while (chosen.length < count && left.length > 0) {
      const scores = left.map((sentence) => this.scoreOf(sentence));
      const best = left[scores.indexOf(scores.reduce((most, score) => Math.max(most, score)))];
      chosen.push(best);
      this.taken.push(best);
      for (const root of best.roots) this.weights.set(root, 0.6 * (this.weights.get(root) ?? 0));
      left = left.filter((sentence) => !repeats(sentence, best) && this.takenFrom(sentence.source) < mostPerSource);
    }
    return chosen;
  }

  /** The same choice, in the order of `among`. */
  takeInOrder<Each extends Pickable>(among: Each[], count: number): Each[] {
    const chosen = this.take(among, count);
    return among.filter((sentence) => chosen.includes(sentence));
  }

  private takenFrom(source: object): number {
    return this.taken.filter((other) => other.source === source).length;
  }

  private scoreOf({ roots, worth, source }: Pickable): number {
    let sum = 0;
    for (const root of roots) sum += this.weights.get(root) ?? 0;
    return (worth * sum) / (roots.size + 6) / (1 + this.takenFrom(source));
  }
}
