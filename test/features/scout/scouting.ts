import { fakeDirectories } from '../../fakes/directories';
import { onlineContext } from '../../fakes/online';
import { MemoryVault } from '../../memory-vault';
import { engineOn, job } from '../garden/garden';

export async function scouting(types?: string[]) {
  const places = await fakeDirectories(new MemoryVault().now);
  const context = onlineContext({ ...places.settings, ...(types && { scoutSources: types.map(places.source) }) });
  const engine = engineOn(context);
  const find = (text = 'convert PDF to Markdown', more = {}) =>
    engine.scoutFor({ text, budget: 'medium', kind: '', afresh: false, ...more }, job);
  const tool = async (id: string) => (await engine.scoutCatalogue()).find((each) => each.id === id);
  return { places, engine, find, tool, vault: context.vault };
}
export const idsOf = ({ best }) => best.map(({ tool }) => tool.id);
