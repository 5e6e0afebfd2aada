import type { Groupable } from '../../model/cluster';
import { plainName } from '../../notes/left-alone';
import { rootCalled } from '../../notes/root-names';
import { recordsMeeting } from '../groups/group-type';
import type { Corpus } from '../likeness/corpus';
import { isRecipe, RECIPE_NAMES } from '../naming/recipes';
import { mapPaced, type Pace } from '../progress';

const DAY = /^(?:19|20)\d\d[-_. ]?[01]\d[-_. ]?[0-3]\d(?:[-_ ]\p{L}{3,9})?$/u;
const RECIPES = new RegExp(`^(?:${RECIPE_NAMES.join('|')}|recipe|cooking|cookery|food)$`, 'iu');
const JOURNAL = /^(?:daily(?: notes?)?|dailies|journals?|diary|tagebuch|diario|日记)$/;

interface Kind {
  isCalled: (name: string) => boolean;
  test: (note: Groupable) => boolean;
  known: WeakMap<Corpus, boolean[]>;
}

const kind = (isCalled: Kind['isCalled'], test: Kind['test']): Kind => ({ isCalled, test, known: new WeakMap() });

/** Kinds of note that show in their form, and seldom say what they are. */
const KINDS = [
  kind((name) => RECIPES.test(plainName(name)), isRecipe),
  kind((name) => rootCalled(name) === 'meeting', recordsMeeting),
  kind(
    (name) => JOURNAL.test(plainName(name)),
    (note) => DAY.test(note.title) && !recordsMeeting(note),
  ),
];

/** Which notes are of the kind that a folder of this name holds, if it is a kind that shows. */
export function kindClue(corpus: Corpus, name: string): boolean[] | undefined {
  const found = KINDS.find(({ isCalled }) => isCalled(name));
  if (found && !found.known.has(corpus)) found.known.set(corpus, corpus.notes.map(found.test));
  return found?.known.get(corpus);
}

/** Tells the kinds beforehand, for those who cannot wait for it later. */
export async function learnKinds(corpus: Corpus, pace: Pace): Promise<void> {
  for (const { test, known } of KINDS)
    if (!known.has(corpus)) known.set(corpus, await mapPaced(corpus.notes, pace, test));
}
