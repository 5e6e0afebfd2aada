import { seededRandom } from '../../src/grouping/likeness/sparse';
import { note } from './piles';

/** Sentences of words drawn from each list in turn, so that notes on a subject are alike and none is a copy. */
export function writer(seed = 7) {
  const random = seededRandom(seed);
  const pick = (list: string) => list.split(' ')[Math.floor(random() * list.split(' ').length)];
  return (...lists: string[]) =>
    lists
      .flatMap((list) => [0, 1, 2].map(() => `The ${pick(list)} has a ${pick(list)} and a ${pick(list)}.`))
      .join(' ');
}

export const times = <T>(count: number, make: (at: number) => T): T[] =>
  Array.from({ length: count }, (_, at) => make(at));
export const day = (first: string, after: number) =>
  new Date(Date.parse(first) + after * 86_400_000).toISOString().slice(0, 10);

export const WORDS = {
  boat: 'hull mast keel rudder cockpit tiller cleat halyard boom mooring',
  wayfarer: 'centreboard trailer spinnaker buoyancy thwart gunwale',
  catalina: 'galley berth bilge inboard winch lifeline',
  loom: 'warp weft heddle shuttle treadle bobbin selvedge yarn reed skein',
  kiln: 'glaze bisque clay cone shelf slip wheel stoneware oxide trimming',
  choir: 'soprano alto rehearsal anthem organist descant carol tenor',
  hall: 'boiler booking caretaker kitchen licence gutter heating hirer',
};

const TITLES = 'care repair cost trouble winter spares history advice kit checks jobs habits'.split(' ');

/** Notes that are headed with a name and speak of it in mid-sentence. */
export const about = (name: string, count: number, write: () => string) =>
  times(count, (at) =>
    note(`${name} ${TITLES[at]}.md`, `# ${name} ${TITLES[at]}\n\nThis is on my ${name}. ${write()}`),
  );
