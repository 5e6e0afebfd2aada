import type { Pace } from '../progress';
import { membersByLabel, seededRandom, sumOf, type Row } from '../likeness/sparse';
import { Tally } from '../likeness/tally';

/** Later sweeps move next to nothing. */
const MOST_SWEEPS = 12;

function shuffled(count: number, random: () => number): Int32Array {
  const order = new Int32Array(count);
  for (let at = 0; at < count; at++) {
    const swap = Math.floor(random() * (at + 1));
    order[at] = order[swap];
    order[swap] = at;
  }
  return order;
}

/** Numbers the labels from zero with no gaps. */
function renumber(labels: Int32Array): Int32Array {
  const numbers = new Map<number, number>();
  for (const label of labels) if (!numbers.has(label)) numbers.set(label, numbers.size);
  return labels.map((label) => numbers.get(label) ?? 0);
}

/** Moves each node to the neighbouring community that raises modularity most, until none moves. */
async function settle(
  graph: Row[],
  start: Int32Array,
  resolution: number,
  random: () => number,
  pause: () => Promise<void>,
): Promise<Int32Array> {
  const labels = start.slice();
  const degrees = Float64Array.from(graph, sumOf);
  const cost = resolution / (degrees.reduce((sum, degree) => sum + degree, 0) || 1);
  const volumes = new Float64Array(graph.length);
  labels.forEach((label, node) => (volumes[label] += degrees[node]));
  const order = shuffled(graph.length, random);
  const tally = new Tally(graph.length);
  const unsettled = new Uint8Array(graph.length).fill(1);
  const move = (node: number): void => {
    const { ids, values } = graph[node];
    for (let at = 0; at < ids.length; at++) if (ids[at] !== node) tally.add(labels[ids[at]], values[at]);
    let best = labels[node];
    volumes[best] -= degrees[node];
    let bestGain = tally.sums[best] - cost * degrees[node] * volumes[best] + 1e-9;
    for (let at = 0; at < tally.size; at++) {
      const label = tally.ids[at];
      const gain = tally.sums[label] - cost * degrees[node] * volumes[label];
      if (gain <= bestGain) continue;
      best = label;
      bestGain = gain;
    }
    tally.clear();
    volumes[best] += degrees[node];
    if (best !== labels[node])
      for (let at = 0; at < ids.length; at++) if (labels[ids[at]] !== best) unsettled[ids[at]] = 1;
    labels[node] = best;
    unsettled[node] = 0;
  };
  for (let sweep = 0; sweep < MOST_SWEEPS && unsettled.includes(1); sweep++) {
    await pause();
    for (const node of order) if (unsettled[node]) move(node);
  }
  return renumber(labels);
}

/** The graph between communities. The edges inside one become a loop. */
export function collapse(graph: Row[], labels: Int32Array): Row[] {
  const members = membersByLabel(labels);
  const tally = new Tally(members.length);
  return members.map((nodes) => {
    for (const node of nodes) {
      const { ids, values } = graph[node];
      for (let at = 0; at < ids.length; at++) if (labels[ids[at]] >= 0) tally.add(labels[ids[at]], values[at]);
    }
    return tally.take();
  });
}

/** The Louvain method, with each level settled again on the way back down. */
async function louvain(
  graph: Row[],
  resolution: number,
  random: () => number,
  pause: () => Promise<void>,
): Promise<Int32Array> {
  const labels = await settle(graph, Int32Array.from(graph.keys()), resolution, random, pause);
  const coarse = collapse(graph, labels);
  if (coarse.length === graph.length) return labels;
  const merged = await louvain(coarse, resolution, random, pause);
  return settle(
    graph,
    labels.map((label) => merged[label]),
    resolution,
    random,
    pause,
  );
}

/** A community number for each node. A higher resolution gives more and smaller communities. */
export function findCommunities(graph: Row[], resolution: number, pace: Pace): Promise<Int32Array> {
  let sweeps = 0;
  return louvain(graph, resolution, seededRandom(1), () => pace(++sweeps / (sweeps + MOST_SWEEPS)));
}
