export const sum = (values) => values.reduce((total, value) => total + value, 0);

export function countsOf(values) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Adjusted mutual information between two labellings (Vinh, Epps and Bailey, 2010), over their mean entropy. */
export function agreement(first, second) {
  const all = first.length;
  const pairs = first.map((label, at) => JSON.stringify([label, second[at]]));
  const sizes = [first, second, pairs].map((labels) => [...countsOf(labels).values()]);
  const [inFirst, inSecond, inPairs] = sizes.map((list) => sum(list.map((n) => (n / all) * Math.log(all / n))));
  const logs = new Float64Array(all + 1);
  for (let n = 2; n <= all; n++) logs[n] = logs[n - 1] + Math.log(n);
  const byChance = (a, b) => {
    const margins = logs[a] + logs[b] + logs[all - a] + logs[all - b] - logs[all];
    let information = 0;
    for (let n = Math.max(a + b - all, 1); n <= a && n <= b; n++) {
      const odds = Math.exp(margins - logs[n] - logs[a - n] - logs[b - n] - logs[all - a - b + n]);
      information += odds * (n / all) * Math.log((all * n) / (a * b));
    }
    return information;
  };
  const chance = sum(sizes[0].flatMap((a) => sizes[1].map((b) => byChance(a, b))));
  return (inFirst + inSecond - inPairs - chance) / ((inFirst + inSecond) / 2 - chance);
}
