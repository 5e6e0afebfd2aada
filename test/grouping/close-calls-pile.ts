import { seededRandom } from '../../src/grouping/likeness/sparse';

const SUBJECTS = {
  bread: 'flour yeast dough oven crust loaf starter rye crumb steam salt knead',
  stars: 'telescope nebula galaxy comet orbit planet eclipse lens meteor moon zenith dusk',
  bees: 'hive queen honey swarm pollen nectar drone comb wax brood smoker apiary',
  boats: 'hull mast rudder keel anchor harbour tide sail mooring deck buoy cabin',
  chess: 'pawn rook bishop knight gambit castle endgame opening tempo fork blunder rank',
  violin: 'bow rosin string scale vibrato bridge sonata tuning peg fingering etude concerto',
  piano: 'pedal keyboard hammer chord octave nocturne ivory stool prelude damper arpeggio waltz',
};

/**
 * Files whose notes draw words from their subject's list. Bread is large enough to be cut in two by its grain, and the
 * violin and the piano are small enough, and share enough, to be taken for one subject.
 */
export function closeCallFiles(): Record<string, string> {
  const random = seededRandom(1);
  const sizes = { bread: 56, stars: 38, bees: 38, boats: 38, chess: 38, violin: 9, piano: 9 };
  return Object.fromEntries(
    Object.entries(SUBJECTS).flatMap(([subject, list]) =>
      Array.from({ length: sizes[subject] }, (_, index) => {
        const words = list.split(' ').filter(() => random() < 0.6);
        if (subject === 'bread') words.push(index % 2 ? 'spelt' : 'barley');
        if (subject === 'violin' || subject === 'piano') words.push('music', 'lesson');
        return [`${subject} ${index + 1}.md`, `${words.join(', ')}.\n`];
      }),
    ),
  );
}
