import { READ_NAMES, type Abilities } from './tool';

/** What a tool can do, as rows for a card or a note. What was not found is “not seen”, which is not “does not”. */
export function abilitiesInWords({ reads, sends, addresses, runs }: Abilities): { name: string; items: string[] }[] {
  const hosts = (isContacted: boolean): string[] =>
    addresses.filter(({ contacted }) => contacted === isContacted).map(({ host }) => host);
  const orElse = (items: string[], otherwise = 'Not seen'): string[] => (items.length > 0 ? items : [otherwise]);
  const read = reads.map(({ what, names, file, line }) => {
    const which = names.length > 0 ? `${names.join(', ')}; ` : '';
    return `${READ_NAMES[what]} (${which}${file}, line ${line})`;
  });
  const run =
    runs &&
    `${runs.fetched ? 'Text that it fetches' : 'Text, from a source that was not traced'} (${runs.file}, line ${runs.line})`;
  return [
    { name: 'Reads', items: orElse(read.map((each, at) => (at > 0 ? each : each[0].toUpperCase() + each.slice(1)))) },
    {
      name: 'Contacts',
      items: orElse(hosts(true), sends ? 'An address that was not traced, such as one that you set' : undefined),
    },
    { name: hosts(true).length > 0 ? 'Also names' : 'Names', items: hosts(false) },
    { name: 'Runs as code', items: orElse(run ? [run] : []) },
  ].filter(({ items }) => items.length > 0);
}
