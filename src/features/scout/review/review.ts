import type { Job } from '../../../model/job';
import { decodeText } from '../../../text/decode';
import { firstOfEach, groupBy } from '../../../text/group-by';
import { counted, inSeries, singleLine } from '../../../text/wording';
import type { Download } from '../fetch';
import { READ_NAMES, type Abilities, type Finding, type Review } from '../tool';
import { signsIn } from './file';
import { checkFor, type Sign, type Signs } from './signs';

/** More of one finding in one file, or of one check in all, would only bury the others. */
const MOST = { alike: 3, ofACheck: 20, keyNames: 12 };
const EXCERPT = { before: 30, after: 110 };
const ORDER = ['high', 'medium', 'low'];
const USES = ['contacted', 'held', 'named'];

interface Seen {
  file: string;
  text: string;
  signs: Signs;
}

function placeIn({ file, text }: Seen, at: number): { file: string; line: number } {
  let line = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < at; end = text.indexOf('\n', end + 1)) line++;
  return { file, line };
}

function findingOf(seen: Seen, { at, ...sign }: Sign): Finding {
  const before = seen.text
    .slice(Math.max(at - EXCERPT.before, 0), at)
    .split('\n')
    .at(-1)!;
  const [after] = seen.text.slice(at, at + EXCERPT.after).split('\n');
  return { ...sign, ...placeIn(seen, at), excerpt: singleLine((before + after).replace(/\p{Cf}/gu, '·')) };
}

/** What every file shows of one kind, each with its file. */
const inAll = <Item>(all: Seen[], itemsOf: (signs: Signs) => Item[]): (Item & { seen: Seen })[] =>
  all.flatMap((seen) => itemsOf(seen.signs).map((item) => ({ ...item, seen })));

function abilitiesOf(all: Seen[]): Abilities {
  const reads = groupBy(
    inAll(all, (signs) => signs.reads),
    ({ what }) => what,
  );
  const addresses = inAll(all, (signs) => signs.addresses).sort((a, b) => USES.indexOf(a.use) - USES.indexOf(b.use));
  const runs = inAll(all, (signs) => (signs.runs ? [signs.runs] : []));
  const run = runs.find(({ fetched }) => fetched) ?? runs.at(0);
  return {
    reads: Array.from(reads, ([what, places]) => ({
      what,
      names: [...new Set(places.flatMap(({ name }) => name ?? []))].slice(0, MOST.keyNames),
      ...placeIn(places[0].seen, places[0].at),
    })),
    sends: all.some(({ signs }) => signs.sends),
    addresses: firstOfEach(addresses, ({ host }) => host).map(({ host, use }) => ({
      host,
      contacted: use === 'contacted',
    })),
    runs: run && { fetched: run.fetched, ...placeIn(run.seen, run.at) },
  };
}

/** A value cannot be followed everywhere, so abilities that are harmful together are findings by themselves. */
function addCombinations(all: Seen[], { reads, sends, runs }: Abilities): void {
  if (!sends) return;
  const fixed = inAll(all, (signs) => signs.addresses.filter(({ use }) => use !== 'named'));
  const address = fixed.find(({ use }) => use === 'contacted') ?? fixed.at(0);
  const isTraced = all.some(({ signs }) => signs.hasLeak);
  if (address && reads.length > 0 && !isTraced) {
    const read = inSeries(reads.map(({ what }) => READ_NAMES[what]));
    const sending = address.use === 'contacted' ? 'contacts' : 'makes requests, and holds the address';
    const said = `It reads ${read}, and ${sending} ${address.host}. The review cannot tell what goes there.`;
    address.seen.signs.find(checkFor(reads[0].what), 'medium', address.at, said);
  }
  const runner = runs && !runs.fetched && all.find(({ file }) => file === runs.file)?.signs;
  if (runner)
    runner.find(
      'supply-chain',
      'medium',
      runner.runs!.at,
      'It runs text as code, and makes requests. The review cannot tell whether the text is fetched.',
    );
}

function findingsOf(all: Seen[]): Finding[] {
  const few = <Item>(items: Item[], most: number, keyOf: (item: Item) => string): Item[] =>
    [...groupBy(items, keyOf).values()].flatMap((alike) => alike.slice(0, most));
  const gravestFirst = (a: Sign, b: Sign): number => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity);
  const found = inAll(all, ({ findings }) =>
    firstOfEach(findings.sort(gravestFirst), ({ at, check }) => `${at} ${check}`),
  );
  const distinct = few(found, MOST.alike, ({ seen, text }) => `${seen.file} ${text}`);
  return few(distinct.sort(gravestFirst), MOST.ofACheck, ({ check }) => check)
    .sort(gravestFirst)
    .map(({ seen, ...sign }) => findingOf(seen, sign));
}

/** Reads the files as text, and runs nothing. */
export async function review({ files, unseen }: Download, at: number, job: Job): Promise<Review> {
  const all: Seen[] = [];
  const binary: string[] = [];
  for (const [done, { path, bytes }] of files.entries()) {
    await job.report('reading', done, files.length);
    const text = decodeText(bytes)?.text;
    if (text === undefined) binary.push(path);
    else all.push({ file: path, text, signs: signsIn(path, text) });
  }
  const gaps = [
    ...unseen,
    ...(binary.length > 0 ? [`${counted(binary.length, 'file is', 'files are')} not text, such as ${binary[0]}.`] : []),
  ];
  const can = abilitiesOf(all);
  addCombinations(all, can);
  const findings = findingsOf(all);
  const has = (severity: Finding['severity']): boolean => findings.some((finding) => finding.severity === severity);
  return {
    at,
    verdict: has('high') ? 'red' : has('medium') || gaps.length > 0 ? 'yellow' : 'green',
    findings,
    unseen: gaps,
    can,
  };
}
