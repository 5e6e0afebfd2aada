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
 * violin and the piano are taken for one project, which is too small for sub-folders.
 */
export function closeCallFiles(): Record<string, string> {
  const random = seededRandom(1);
  const sizes = { bread: 56, stars: 38, bees: 38, boats: 38, chess: 38, violin: 14, piano: 14 };
  let count = 0;
  return Object.fromEntries(
    Object.entries(SUBJECTS).flatMap(([subject, list]) =>
      Array.from({ length: sizes[subject] }, (_, index) => {
        const words = list.split(' ').filter((_, at) => random() < 0.65 && at % 9 !== index % 9);
        const isMusic = subject === 'violin' || subject === 'piano';
        const title = subject === 'bread' ? ['barley', 'spelt'][index % 2] : isMusic ? 'recital' : subject;
        if (subject === 'bread' && index % 3 === 0) words.push(index % 2 ? 'nutty' : 'malty');
        if (isMusic) words.push('music', subject);
        // Numbers in order would make each subject a series.
        return [
          `${title} ${count++}x.md`,
          `${words.join(', ')}.\n${isMusic ? '\n- [ ] Practise before the deadline\n' : ''}`,
        ];
      }),
    ),
  );
}
