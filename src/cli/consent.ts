import type { Planning } from '../features/seed/planning';
import { assist } from '../features/taxonomy/assist';
import { offerFor, type Scope } from '../features/taxonomy/offer';
import type { Plan } from '../model/plan';
import { Cancelled } from '../model/problem';
import { spentText } from '../plan/assistance';
import { dollars } from '../text/wording';
import { ask, tell, withProgress } from './terminal';

const QUESTION = '[u]se the model, show a [s]ample of the text, or stay [o]ffline?';
const ANSWERS = { u: 'use', use: 'use', s: 'sample', sample: 'sample', o: 'offline', offline: 'offline' };

/** Says what `--ai` would send and cost, and does it if that is `agreed` already or the user agrees. */
export async function withModel(planning: Planning, plan: Plan, scope: Scope, agreed: boolean): Promise<Plan> {
  const declined = { ...plan, assistance: plan.assistance && { ...plan.assistance, author: undefined } };
  const material = await withProgress((job) => planning.material(job));
  const offer = await offerFor(plan, material, scope);
  if (!offer) {
    tell('Nothing is sent: there are no notes that a service may read, or no model is chosen.');
    return declined;
  }
  const uses = offer.uses.map(({ purpose, sends, cost }) => `${purpose}, ${dollars(cost)}: ${sends}`);
  tell([...uses, offer.total, ...offer.cautions].join('\n'));
  let answer = agreed ? 'use' : await ask(QUESTION, ANSWERS);
  for (; answer === 'sample'; answer = await ask(QUESTION, ANSWERS)) tell(offer.sample);
  if (answer !== 'use') return declined;
  return withProgress(async (job) => {
    const assisted = await assist(plan, material, scope, job);
    if (!job.signal?.aborted) return assisted;
    tell(spentText(assisted.assistance?.spent ?? 0));
    throw new Cancelled('Cancelled.');
  });
}
