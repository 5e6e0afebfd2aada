import { startJob } from '../../../src/model/job';
import { createService } from '../../../src/worker/service';
import { KEY } from '../../fakes/anthropic';
import { fakeStudio, PROFILE_FILE } from '../../fakes/connected/studio';
import { onlineContext } from '../../fakes/online';
import { MemoryVault } from '../../memory-vault';

export const job = startJob();

/** The engine's calls by name, as the page has them. */
export function engineOn(context) {
  const call = createService(context);
  return new Proxy({} as ReturnType<typeof JSON.parse>, {
    get: (_, name: string) => (name === 'then' ? undefined : async (...given) => call(name, given)),
  });
}

/** A vault with the studio's sources connected. */
export async function connected({ files = {}, settings = {} } = {}) {
  const studio = await fakeStudio(new MemoryVault().now);
  const context = onlineContext(
    { ...studio.settings, ...settings },
    { files: { ...PROFILE_FILE, ...files }, secrets: { ...studio.secrets, claude: KEY } },
  );
  const { vault } = context;
  const engine = engineOn(context);

  /** From the survey to the vault. Each option stands for the user at one step. */
  async function pull({
    keep = (item) => item.wanted,
    add = [],
    options = {},
    confidential = [],
    withModel = false,
    apply = true,
    edit = (plan) => plan,
  } = {}) {
    const proposal = await engine.proposePull(job);
    const items = proposal.items.filter(keep);
    for (const [source, words, label = words] of add)
      items.push((await engine.findToPull(source, words, job)).items.find((item) => item.label.includes(label)));
    const sizes = await engine.listPull(
      { items, options: { ...proposal.options, ...options }, directMessages: true },
      job,
    );
    const held = await engine.fetchPull(
      sizes.map(() => null),
      withModel,
      job,
    );
    const fetched = await engine.finishPull(confidential);
    if (fetched.notes === 0) return { proposal, held, ...fetched };
    await engine.keepPull();
    const plan = edit(await engine.propose({ regroup: false }, job));
    const summary = await engine.prepare(plan, { regroup: false }, job);
    return { proposal, held, ...fetched, plan, summary, outcome: apply && (await engine.apply(job)) };
  }
  const pathOf = (ending: string) => Object.keys(vault.snapshot()).find((path) => path.endsWith(`${ending}.md`));
  return {
    studio,
    context,
    vault,
    engine,
    pull,
    pathOf,
    note: (ending: string) => vault.text(pathOf(ending) ?? ending),
  };
}
