import { mapPaced, stretch, type Pace } from '../progress';
import { seededRandom } from '../likeness/sparse';
import { Model, type Example } from './model';

const FOLDS = 5;
const PASSES = 3;
/** This many held-out notes are enough to tell which lead can be trusted. */
const ENOUGH_TRIALS = 500;
/** Above the 95 in 100 that users should see, since a limit that is fitted to a sample flatters it. */
const PRECISION = 0.96;
/** A vault too small or too easy to show mistakes still asks for this much. */
const LEAST_LEAD = 0.12;
/** The lead that is trusted where the trials support no smaller one. */
const PLAIN_LEAD = 0.6;

/** How far the best folder is ahead of the next, or of no folder at all. */
export const leadOf = (ranked: { score: number }[]): number =>
  (ranked.at(0)?.score ?? 0) - Math.max(ranked.at(1)?.score ?? 0, 0);

function trustedLead(trials: { lead: number; right: boolean }[]): number {
  let [trusted, rights] = [PLAIN_LEAD, 0];
  trials
    .sort((a, b) => b.lead - a.lead)
    .forEach(({ lead, right }, at) => {
      if (right) rights++;
      if (right && rights >= PRECISION * (at + 1.25)) trusted = Math.min(lead, PLAIN_LEAD);
    });
  return Math.max(trusted, LEAST_LEAD);
}

async function fitAll(model: Model, examples: Example[], passes: number, pace: Pace): Promise<void> {
  for (let pass = 0; pass < passes; pass++) {
    await mapPaced(examples, stretch(pace, pass / passes, (pass + 1) / passes), (example) => model.fit(example));
  }
}

/** Fits a model, and finds from notes that were held out how large a lead makes it sure in this vault. */
export async function train(given: Example[], pace: Pace): Promise<{ model: Model; sureLead: number }> {
  const random = seededRandom(1);
  const examples = given
    .map((example) => ({ example, place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ example }) => example);
  const size = Math.min(Math.ceil(examples.length / FOLDS), ENOUGH_TRIALS);
  const folds = Math.min(FOLDS, Math.ceil(ENOUGH_TRIALS / size));
  const trials: { lead: number; right: boolean }[] = [];
  let model = new Model();
  let held: Example[] = [];
  for (let fold = 0; fold < folds; fold++) {
    const step = stretch(pace, (0.7 * fold) / folds, (0.7 * (fold + 1)) / folds);
    const rest = [...examples];
    held = rest.splice(fold * size, size);
    model = new Model();
    await mapPaced(rest, stretch(step, 0, 0.2), (example) => model.add(example));
    await fitAll(model, rest, PASSES, stretch(step, 0.2, 0.9));
    await mapPaced(held, stretch(step, 0.9, 1), ({ row, folder }) => {
      const ranked = model.rank(row);
      trials.push({ lead: leadOf(ranked), right: ranked.at(0)?.folder === folder });
    });
  }
  for (const example of held) model.add(example);
  await fitAll(model, held, 1, stretch(pace, 0.7, 0.75));
  await fitAll(model, examples, folds > 1 ? PASSES : 1, stretch(pace, 0.75, 1));
  return { model, sureLead: trustedLead(trials) };
}
