// Measures confidence, strays and suggestions against the folders that authors made. Links between notes are not read.
// Usage: node scripts/bench/doubts.mjs <folder of .jsonl.gz corpora, with a {name, label, text} on each line>
import { agreement, countsOf, sum } from './agreement.mjs';
import { corporaIn, job, load } from './corpora.mjs';

const DOUBT = 0.5;
const STRAYS_A_PAIR = 3;
/** Suggestions are few, so they are also counted on random parts of each corpus. */
const SHARES = [1, 0.9, 0.75, 0.6, 0.45];

const { studyNotes, seededRandom } = await load('grouping/study', 'grouping/likeness/sparse');
const random = seededRandom(1);

async function plan(notes) {
  const study = await studyNotes(notes, { regroup: true }, job);
  return { study, ...(await study.group(0, job)) };
}

const share = (items, holds) => `${items.filter(holds).length} of ${items.length}`;

async function placesIn(notes) {
  return (await plan(notes)).clusters.flatMap(({ members }) => {
    const [[usual]] = [...countsOf(members.map(({ note }) => notes[note].label))].sort((a, b) => b[1] - a[1]);
    return members.map(({ note, confidence }) => ({ confidence, wrong: notes[note].label !== usual }));
  });
}

function reportConfidence(name, places) {
  const [wrong, right] = [true, false].map((is) => places.filter((place) => place.wrong === is));
  const ranked = sum(wrong.map((a) => sum(right.map((b) => (1 + Math.sign(b.confidence - a.confidence)) / 2))));
  const [low, high] = [true, false].map((is) => places.filter(({ confidence }) => confidence < DOUBT === is));
  const [below, above] = [low, high].map((list) => share(list, (place) => place.wrong));
  const area = (ranked / wrong.length / right.length).toFixed(2);
  console.log(`${name}: misplaced ${below} below ${DOUBT}, ${above} above, AUC ${area}`);
}

/** The confidence of single notes from another corpus, or undefined for those that go to the inbox. */
async function straysIn(notes, others) {
  const confidences = [];
  for (let turn = 0; turn < STRAYS_A_PAIR; turn++) {
    const stray = others[Math.floor(random() * others.length)];
    const { clusters } = await plan([{ ...stray, path: `stray/${stray.path}` }, ...notes]);
    confidences.push(clusters.flatMap(({ members }) => members).find(({ note }) => note === 0)?.confidence);
  }
  return confidences;
}

/** What accepting each suggestion alone does to the agreement with the author. */
async function gainsIn(notes) {
  const { study, clusters, suggestions } = await plan(notes);
  const authors = notes.map(({ label }) => label);
  const score = (groups) => {
    const found = notes.map(({ path }) => path);
    groups.forEach(({ members }, group) => members.forEach(({ note }) => (found[note] = group)));
    return agreement(authors, found);
  };
  const gains = [];
  for (const { op, cluster, clusters: pair } of suggestions) {
    const members = (pair ?? [cluster]).flatMap((at) => clusters[at].members);
    const indexes = members.map(({ note }) => note);
    const made = op === 'merge' ? [{ members }] : await study.split(indexes, job);
    gains.push({ op, gain: score([...clusters, ...made]) - score(clusters) });
  }
  return gains;
}

const { files, corpora } = await corporaIn(process.argv[2]);
const [places, strays, gains] = [[], [], []];
for (const [at, notes] of corpora.entries()) {
  places.push(await placesIn(notes));
  reportConfidence(files[at], places[at]);
  for (const kept of SHARES) gains.push(...(await gainsIn(notes.filter(() => random() < kept))));
  // A corpus that was drawn from another is not unrelated to it.
  const texts = new Set(notes.map(({ text }) => text.trim()).filter(Boolean));
  for (const others of corpora)
    if (!others.some(({ text }) => texts.has(text.trim()))) strays.push(...(await straysIn(notes, others)));
}
reportConfidence('All', places.flat());
const [inbox, caught] = [0, DOUBT].map((bar) => share(strays, (each) => each === undefined || each < bar));
console.log(`Strays: ${inbox} in the inbox, ${caught} there or below ${DOUBT}`);
for (const op of ['merge', 'split']) {
  const made = gains.filter((each) => each.op === op).map(({ gain }) => gain);
  const mean = (sum(made) / made.length).toFixed(3);
  console.log(`Accepting a ${op} raises agreement in ${share(made, (gain) => gain > 0)}, by ${mean} on average`);
}
