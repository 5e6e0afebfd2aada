// Measures what naming projects does to the folders. The names of some of the author's folders stand for the projects.
// Usage: node scripts/bench/projects.mjs <folder of .jsonl.gz corpora>
import { agreement, countsOf, sum } from './agreement.mjs';
import { corporaIn, job, load } from './corpora.mjs';

const SMALLEST = 5;
const PROJECTS = 4;

const { studyNotes, Mentions, paceOf } = await load(
  'grouping/study',
  'grouping/projects/mentions',
  'grouping/progress',
);

async function grouped(notes, projects) {
  const mentions = await Mentions.among(notes, projects, paceOf(job));
  const named = notes.map((note) => ({ ...note, mentions: mentions.in(note) }));
  const { clusters } = await (
    await studyNotes(named, { regroup: true, guide: { projects, people: [] } }, job)
  ).group(0, job);
  const found = notes.map(({ path }) => path);
  clusters.forEach(({ members }, group) => members.forEach(({ note }) => (found[note] = group)));
  return {
    clusters,
    score: agreement(
      notes.map(({ label }) => label),
      found,
    ),
  };
}

/** The F1 score of a group as the folder with this label. */
function matchOf({ members }, notes, label) {
  const right = members.filter(({ note }) => notes[note].label === label).length;
  return (2 * right) / (members.length + notes.filter((note) => note.label === label).length);
}

const mean = (values) => (sum(values) / values.length).toFixed(2);
const { files, corpora } = await corporaIn(process.argv[2]);
const [scores, matches] = [[], []];
for (const [at, notes] of corpora.entries()) {
  const bySize = [...countsOf(notes.map(({ label }) => label))]
    .filter(([, size]) => size >= SMALLEST)
    .sort((a, b) => b[1] - a[1]);
  const labels = Array.from(
    { length: PROJECTS },
    (_, turn) => bySize[Math.floor(((turn + 0.5) * bySize.length) / PROJECTS)][0],
  );
  const projects = labels.map((label) => ({ name: label.replace(/^.*[/:]/, '').replace(/[-_]/g, ' '), aliases: [] }));
  const both = [await grouped(notes, []), await grouped(notes, projects)];
  scores.push(both.map(({ score }) => score));
  console.log(`${files[at]}: AMI ${both.map(({ score }) => score.toFixed(2)).join(' to ')}`);
  for (const [turn, label] of labels.entries()) {
    const best = both.map(({ clusters }) => Math.max(...clusters.map((each) => matchOf(each, notes, label))));
    const made = both[1].clusters.find(({ project }) => project === projects[turn].name);
    matches.push(best);
    console.log(
      `  ${projects[turn].name}: best match ${best.map((each) => each.toFixed(2)).join(' to ')}, its own folder ${made ? `${matchOf(made, notes, label).toFixed(2)} (${made.members.length} notes)` : 'not made'}`,
    );
  }
}
const change = (pairs) => [0, 1].map((side) => mean(pairs.map((pair) => pair[side]))).join(' to ');
console.log(`Mean AMI ${change(scores)}. Mean best match of ${matches.length} named folders ${change(matches)}.`);
