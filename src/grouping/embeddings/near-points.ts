import { findThemes, themeLikeness, type Themes } from './themes';
import { dot } from './meaning';
import { mapPaced, stretch, type Pace } from '../progress';
import { seededRandom, type Row } from '../likeness/sparse';
import { Tally } from '../likeness/tally';

/** A point is compared only with those in its cell of each cutting. More or larger cells miss fewer, and cost more. */
const CELLS = { cuttings: 5, size: 200 };
/** Neighbours and themes grow with the square root of the count, up to these limits. */
const [MOST_NEAR, MOST_THEMES] = [60, 32];

/** Halves the points again and again, each time across the line between two of them. Gives each point's cell. */
async function cut(themes: Themes, count: number, random: () => number, pace: Pace): Promise<Int32Array[]> {
  const cells = new Array<Int32Array>(count);
  const along = new Float32Array(count);
  const left = [Int32Array.from(along.keys())];
  for (let cell = left.pop(); cell; cell = left.pop()) {
    if (cell.length <= CELLS.size) {
      for (const point of cell) cells[point] = cell;
      continue;
    }
    await pace(0);
    const [a, b] = [cell[Math.floor(random() * cell.length)], cell[Math.floor(random() * cell.length)]];
    for (const point of cell) along[point] = themeLikeness(themes, point, a) - themeLikeness(themes, point, b);
    cell.sort((one, other) => along[one] - along[other]);
    left.push(cell.subarray(0, cell.length >> 1), cell.subarray(cell.length >> 1));
  }
  return cells;
}

/** For each point, the nearest others and their likeness to it. They are sought by theme, which is cheap. */
export async function nearPoints(points: Float32Array[], pace: Pace): Promise<Row[]> {
  const count = points.length;
  const wanted = Math.min(Math.ceil(1.5 * Math.sqrt(count)), MOST_NEAR);
  const ids = Int32Array.from(points[0].keys());
  const vectors = { rows: points.map((values) => ({ ids, values })), width: ids.length };
  const themes = await findThemes(vectors, Math.min(wanted, MOST_THEMES), stretch(pace, 0, 0.4));
  const random = seededRandom(1);
  const cuttings: Int32Array[][] = [];
  while (cuttings.length < CELLS.cuttings) cuttings.push(await cut(themes, count, random, stretch(pace, 0.4, 0.4)));
  const seenBy = new Int32Array(count).fill(-1);
  const [shortlist, nearest] = [new Tally(count), new Tally(count)];
  return mapPaced(points, stretch(pace, 0.4, 1), (point, self) => {
    seenBy[self] = self;
    for (const cells of cuttings) {
      for (const other of cells[self]) {
        if (seenBy[other] === self) continue;
        seenBy[other] = self;
        const theme = themeLikeness(themes, self, other);
        if (theme > 0) shortlist.add(other, theme);
      }
    }
    shortlist.keepStrongest(wanted);
    for (let at = 0; at < shortlist.size; at++) {
      const likeness = dot(point, points[shortlist.ids[at]]);
      if (likeness > 0) nearest.add(shortlist.ids[at], likeness);
    }
    shortlist.clear();
    return nearest.take();
  });
}
