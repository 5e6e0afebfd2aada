import { LOW_CONFIDENCE } from '../../model/plan';
import { NONE } from '../groups/subjects';
import type { Corpus } from '../likeness/corpus';
import { stretch, type Pace } from '../progress';
import { topicsCalled } from '../topics/topics';
import { Pull, totalOf } from './pull';
import { Strays, type Support } from './strays';
import { cluesOf, FAINT_CLUE, seedsOf, type Wish } from './wish';

/** What each witness adds to a folder's score, beside a note's likeness to the notes that are filed there so far. */
const WEIGHT = { clue: 0.21, likeSeeds: 0.2, spread: 0.075, ties: 0.1 };
/** Before any note is filed, the witnesses count this much more, and likeness to the seeds stands in for the rest. */
const AT_FIRST = { witnesses: 1.5, likeSeeds: 0.7 };
/** More rounds let a folder drift away from what was asked for. */
const ROUNDS = 2;
/** A note counts towards each folder whose score is within about this much of its best. */
const CLOSE = 0.03;
/** Higher sends more notes that show only a parent's words down into its sub-folders. */
const INHERITED = 0.5;
const LEAST_SHARE = 0.02;
const EXAMPLE_WEIGHT = 2;
/** A note that scores less than this has only chance words in common with its best folder. */
const LEAST_SCORE = 0.04;
/** A lead of this much over the next folder is as often right as wrong. */
const EVEN_LEAD = 0.04;

/** A folder without examples has only its words to go by. What it takes from a subject must fit them, or needs a look. */
const FIT_BY_NAME = { least: 0.3, leastWhenFew: 0.8, sure: 0.9 };

export interface Filed {
  /** For each note, the index of its folder, or `NONE` if it suits none. */
  labels: Int32Array;
  /** From 0 to 1, and 1 only for an example. */
  confidences: Float32Array;
}

/** For each folder, a number for each note. */
type Table = Float32Array[];

async function tableOf<Item>(
  items: Item[],
  pace: Pace,
  work: (item: Item, folder: number) => Float32Array,
): Promise<Table> {
  const table: Table = [];
  for (const [folder, item] of items.entries()) {
    await pace(folder / items.length);
    table.push(work(item, folder));
  }
  return table;
}

function byNote(table: Table, join: (soFar: number, value: number) => number): Float32Array {
  const result = new Float32Array(table[0].length);
  for (const values of table) values.forEach((value, note) => (result[note] = join(result[note], value)));
  return result;
}

const plus = (a: number, b: number): number => a + b;

/** A note that shows the words of several folders is shared among them. A parent leaves it to its sub-folders. */
function seedTable(wishes: Wish[], clues: Table, fixed: Int32Array): Table {
  const own = clues.map((shown) => shown.slice());
  wishes.forEach(({ parent }, folder) => {
    for (let above = parent; above !== undefined; above = wishes[above].parent)
      own[above] = own[above].map((value, note) => value * (1 - clues[folder][note]));
  });
  const all = byNote(own, plus);
  return own.map((shown, folder) =>
    seedsOf(
      shown.map((value, note) => (fixed[note] === NONE && value > FAINT_CLUE ? value ** 2 / all[note] : 0)),
      wishes[folder].examples,
    ),
  );
}

/** What the words and examples alone say. A sub-folder has a share of its parent's words, the more as it shows its own. */
async function witnessesOf(wishes: Wish[], clues: Table, seeds: Table, pull: Pull, pace: Pace): Promise<Table> {
  const spreads = await tableOf(seeds, pace, (weights) => {
    const reached = pull.spread(weights);
    const scale = Math.sqrt(totalOf(reached)) || 1;
    return reached.map((value) => value / scale);
  });
  const reach = byNote(spreads, plus);
  const shown: Table = [];
  for (const [folder, { parent }] of wishes.entries()) {
    const own = clues[folder];
    // A broad name such as “Work” only holds its sub-folders together, where “Python” is a subject itself.
    const least = parent !== undefined && topicsCalled(wishes[parent].phrases[0]).length > 0 ? 1 : INHERITED;
    shown.push(
      parent === undefined ? own : own.map((value, note) => value + Math.max(value, least) * shown[parent][note]),
    );
  }
  return spreads.map((reached, folder) =>
    reached.map((value, note) => WEIGHT.spread * (value && value / reach[note]) + WEIGHT.clue * shown[folder][note]),
  );
}

function decide(scores: Table, fixed: Int32Array, foreign: Set<number>): Filed {
  const confidences = new Float32Array(fixed.length).fill(1);
  const labels = fixed.map((label, note) => {
    if (label !== NONE) return label;
    let [best, highest, next] = [NONE, 0, 0];
    scores.forEach(({ [note]: score }, folder) => {
      if (score > highest) [best, highest, next] = [folder, score, highest];
      else next = Math.max(next, score);
    });
    const lead = highest - Math.max(next, LEAST_SCORE);
    const suits = highest >= LEAST_SCORE && !foreign.has(note);
    confidences[note] = suits ? lead / (lead + EVEN_LEAD) : 0;
    return suits ? best : NONE;
  });
  return { labels, confidences };
}

/** Files each note in the folder that it suits best: by the folders' words and examples, and by the notes that those draw. */
export async function fileNotes(corpus: Corpus, wishes: Wish[], pace: Pace): Promise<Filed> {
  const pull = new Pull(corpus);
  const fixed = new Int32Array(corpus.notes.length).fill(NONE);
  if (wishes.length === 0) return { labels: fixed, confidences: new Float32Array(fixed.length) };
  wishes.forEach(({ examples }, folder) => examples.forEach((note) => (fixed[note] = folder)));
  const isExample = (note: number): boolean => fixed[note] !== NONE;

  const clues = await tableOf(wishes, stretch(pace, 0, 0.3), (wish) => cluesOf(corpus, pull, wish));
  const seeds = seedTable(wishes, clues, fixed);
  const witnesses = await witnessesOf(wishes, clues, seeds, pull, stretch(pace, 0.3, 0.4));
  const likeSeeds = await tableOf(seeds, stretch(pace, 0.4, 0.5), (weights) => pull.likeness(weights));
  const strays = await Strays.in(corpus, pull, stretch(pace, 0.5, 0.7));
  const foreign = strays.foreign({ likeness: byNote(likeSeeds, Math.max), clue: byNote(clues, Math.max) }, isExample);
  const standing = witnesses.map((values, folder) =>
    values.map((value, note) => value + WEIGHT.likeSeeds * likeSeeds[folder][note]),
  );

  let scores: Table = standing.map((values, folder) =>
    values.map((value, note) => AT_FIRST.witnesses * value + AT_FIRST.likeSeeds * likeSeeds[folder][note]),
  );
  for (let round = 0; round < ROUNDS; round++) {
    const best = byNote(scores, Math.max);
    for (const values of scores)
      values.forEach((score, note) => (values[note] = score && Math.exp((score - best[note]) / CLOSE)));
    const all = byNote(scores, plus);
    const step = stretch(pace, 0.7 + (0.3 * round) / ROUNDS, 0.7 + (0.3 * (round + 1)) / ROUNDS);
    scores = await tableOf(scores, step, (odds, folder) => {
      const shares = odds.map((value, note) => {
        if (isExample(note)) return fixed[note] === folder ? EXAMPLE_WEIGHT : 0;
        return value > LEAST_SHARE * all[note] && !foreign.has(note) ? value / all[note] : 0;
      });
      const ties = pull.ties(shares);
      return pull.likeness(shares).map((value, note) => value + WEIGHT.ties * ties[note] + standing[folder][note]);
    });
  }
  const filed = decide(scores, fixed, foreign);
  const byName = (folder: number): Support | undefined => {
    const { examples, parent }: Partial<Wish> = wishes[folder] ?? {};
    const clue = parent === undefined ? clues[folder] : byNote([clues[folder], clues[parent]], Math.max);
    return examples?.length === 0 ? { likeness: likeSeeds[folder], clue } : undefined;
  };
  const { labels, confidences } = filed;
  // An outline with far fewer folders than the notes have subjects is not meant to hold them all.
  const least = 2 * wishes.length < strays.subjects.length ? FIT_BY_NAME.leastWhenFew : FIT_BY_NAME.least;
  for (const note of strays.drifted(labels, byName, FIT_BY_NAME.sure)) confidences[note] *= LOW_CONFIDENCE;
  for (const note of strays.drifted(labels, byName, least)) [labels[note], confidences[note]] = [NONE, 0];
  return filed;
}
