import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Tally } from '../../src/grouping/likeness/tally';

test('the strongest sums are those that a stable sort puts first, and the rest are forgotten', () => {
  const values = fc.array(fc.integer({ min: 1, max: 400 }), { maxLength: 1500, size: 'max' });
  const property = fc.property(values, fc.integer({ min: 1, max: 90 }), fc.constantFrom(1, 20), (all, count, gap) => {
    const tally = new Tally(all.length * gap);
    all.forEach((value, at) => tally.add(at * gap, value));
    tally.keepStrongest(count);
    const best = [...all.keys()]
      .sort((a, b) => all[b] - all[a])
      .slice(0, count)
      .sort((a, b) => a - b);
    const { ids, values } = tally.take();
    expect([[...ids], [...values]]).toEqual([best.map((at) => at * gap), best.map((at) => all[at])]);
    expect(tally.sums.some(Boolean)).toBe(false);
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
});
