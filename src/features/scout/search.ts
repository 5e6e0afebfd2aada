import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { isProblem, Problem } from '../../model/problem';
import { needWordsOf, relevanceTo, scoresOf, totalOf, type Scores } from './scores';
import { DIRECTORIES, publicReader } from './sources/list';
import type { Candidate, Tool, ToolKind } from './tool';

/** How many queries each budget may make, over all the sources. */
const QUERIES = { low: 5, medium: 10, high: 20 };
export type Budget = keyof typeof QUERIES;

export interface Need {
  text: string;
  budget: Budget;
  /** Empty for any. */
  kind: ToolKind | '';
  /** Asks the sources even if the catalogue has a good match. */
  afresh: boolean;
}

export interface Found {
  from: 'catalogue' | 'sources';
  best: { tool: Tool; scores: Scores }[];
  /** The sources that failed. */
  warnings: string[];
}

/** The relevance at which the catalogue answers by itself, and below which nothing is shown. */
const RELEVANT = { enough: 70, least: 35 };
const SHOWN = 3;

function bestOf(tools: Tool[], words: string[], least: number, now: number): Found['best'] {
  const relevanceOf = relevanceTo(words, tools);
  const scored = tools.map((tool) => ({ tool, scores: scoresOf(tool, relevanceOf(tool), now) }));
  const ranked = scored
    .filter(({ scores }) => scores.relevance >= least)
    .sort((a, b) => totalOf(b.scores) - totalOf(a.scores));
  // A plugin is also a repository, and its listing in the directory is the one that can be installed.
  const rival = ({ tool }: Found['best'][number]): Tool | undefined =>
    tool.repository
      ? (
          ranked.find((other) => other.tool.repository === tool.repository && other.tool.kind === 'plugin') ??
          ranked.find((other) => other.tool.repository === tool.repository)
        )?.tool
      : tool;
  return ranked
    .slice(0, 10 * SHOWN)
    .filter((each) => rival(each) === each.tool)
    .slice(0, SHOWN);
}

/** Each source gets a query in its turn, until the budget is spent. One that fails gives its turns to the others. */
async function listedFor(
  context: Context,
  { kind, budget }: Need,
  words: string[],
  warnings: string[],
  job: Job,
): Promise<Candidate[]> {
  const asked = kind === 'skill' || kind === 'prompt' ? [kind, ...words] : words;
  const turns = context.settings.scoutSources
    .filter(({ type }) => kind === '' || DIRECTORIES[type].kinds.includes(kind))
    .map(({ type, address }) => {
      const { name, perMinute } = DIRECTORIES[type];
      return {
        directory: DIRECTORIES[type],
        address,
        queries: DIRECTORIES[type].queries(asked),
        reader: publicReader(context, name, address, perMinute),
      };
    });
  if (turns.length === 0) warnings.push('None of your sources lists that kind of tool. Add one in Seedbed’s settings.');
  const found = new Map<string, Candidate>();
  for (let spent = 0, turn = turns.shift(); turn && spent < QUERIES[budget]; turn = turns.shift()) {
    await job.report('surveying', spent++, QUERIES[budget]);
    try {
      for (const candidate of await turn.directory.search(turn.reader, turn.queries.shift() ?? '', job))
        if (!found.has(candidate.id)) found.set(candidate.id, { ...candidate, listedAt: turn.address });
      if (turn.queries.length > 0) turns.push(turn);
    } catch (error) {
      if (!isProblem(error)) throw error;
      warnings.push(error.message);
    }
  }
  return [...found.values()];
}

/** The catalogue first, and then the sources. */
export async function search(context: Context, catalogue: Tool[], need: Need, job: Job): Promise<Found> {
  const words = needWordsOf(need.text);
  if (words.length === 0) throw new Problem('Say what the tool should do, such as “turn PDFs into Markdown”.');
  const now = context.clock.now();
  const fits = ({ kind }: Candidate): boolean => need.kind === '' || kind === need.kind;
  const known = bestOf(
    catalogue.filter((tool) => fits(tool) && tool.status !== 'removed'),
    words,
    RELEVANT.enough,
    now,
  );
  if (known.length > 0 && !need.afresh) return { from: 'catalogue', best: known, warnings: [] };
  const warnings: string[] = [];
  const byId = new Map(catalogue.map((tool) => [tool.id, tool]));
  const listed = (await listedFor(context, need, words, warnings, job)).filter(fits);
  const tools = listed.map((candidate): Tool => ({
    status: 'discovered',
    files: [],
    ...byId.get(candidate.id),
    ...candidate,
    kind: byId.get(candidate.id)?.kind ?? candidate.kind,
  }));
  return { from: 'sources', best: bestOf(tools, words, RELEVANT.least, now), warnings };
}
