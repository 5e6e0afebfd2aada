import type { SettingDefinitionList } from 'obsidian';
import { SCOUT_SOURCE_TYPES, USUAL_SCOUT_SOURCES, type ScoutSource } from '../../model/extra-settings';
import { Problem } from '../../model/problem';
import { isAddress } from '../../services/address';
import type { Tab } from '../settings/section';
import { showFailure } from '../ui/messages';
import { askName, pick } from '../ui/prompts';

export const SOURCE_NAMES: Record<ScoutSource['type'], string> = {
  obsidian: 'Obsidian’s plugin directory',
  github: 'GitHub',
  mcp: 'MCP registry',
  npm: 'Package registry (npm-style)',
};

export function sourceList({ app, stored }: Tab): SettingDefinitionList {
  const sources = stored.current.scoutSources;
  const save = (scoutSources: ScoutSource[]): void =>
    void stored.change({ scoutSources }).then(stored.onReshaped, (error: unknown) => showFailure(app, error));
  const checked = (given: string): string => {
    const address = given.replace(/\/+$/, '');
    if (!isAddress(address))
      throw new Problem('Enter an address that starts with https://, with no password or query.');
    if (sources.some((source) => source.address === address)) throw new Problem('That source is in the list already.');
    return address;
  };
  const add = async (): Promise<void> => {
    const type = await pick(app, 'Choose a kind of source', [...SCOUT_SOURCE_TYPES], (each) => SOURCE_NAMES[each]);
    if (!type) return;
    const value = USUAL_SCOUT_SOURCES.find((usual) => usual.type === type)?.address ?? '';
    const address = await askName(
      app,
      { title: 'Its address', action: 'Add', value, placeholder: 'https://' },
      checked,
    );
    if (address) save([...sources, { type, address }]);
  };
  const without = (index: number): ScoutSource[] => sources.filter((_, at) => at !== index);
  return {
    type: 'list',
    heading: 'Sources, in the order they are asked',
    emptyState: 'None, so the scout looks only in its catalogue.',
    visible: () => stored.current.scoutOn,
    items: sources.map(({ type, address }) => ({ name: SOURCE_NAMES[type], desc: address })),
    addItem: { name: 'Add a source', action: () => void add() },
    onDelete: (index) => save(without(index)),
    onReorder: (from, to) => save([...without(from).slice(0, to), sources[from], ...without(from).slice(to)]),
  };
}
