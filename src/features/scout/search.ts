import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { isProblem, Problem } from '../../model/problem';
import { groupBy } from '../../text/group-by';
import { searchRoot } from '../../text/roots';
import { needWordsOf, rankOf, relevanceTo, scoresOf, type Scores } from './scores';
import { DIRECTORIES, publicReader } from './sources/list';
import type { Candidate, Tool, ToolKind } from './tool';

/** How many queries each budget may make, over all the sources, and how many pages of one query it may read. */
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
  /** The sources that failed, or had more than was read. */
  warnings: string[];
}

/** The relevance at which the catalogue answers by itself, and below which nothing is shown. */
const RELEVANT = { enough: 70, least: 35 };
const SHOWN = 3;
/** The last place goes to a tool whose words fit this much better than those of any other that is shown. */
const FITS_BETTER = 15;

function bestOf(tools: Tool[], relevanceOf: (tool: Tool) => number, now: number): Found['best'] {
  const ranked = tools
    .map((tool) => ({ tool, scores: scoresOf(tool, relevanceOf(tool), now) }))
    .filter(({ scores }) => scores.relevance >= RELEVANT.least)
    .sort((a, b) => rankOf(b.tool, b.scores) - rankOf(a.tool, a.scores));
  const sameTools = groupBy(ranked, ({ tool: { id, repository, folder = '' } }) =>
    repository ? `${repository.toLowerCase()}/${folder}` : id,
  );
  // A plugin is also a repository, and its listing in the directory is the one that can be installed.
  const distinct = Array.from(sameTools.values(), (same) => same.find(({ tool }) => tool.kind === 'plugin') ?? same[0]);
  const best = distinct.slice(0, SHOWN);
  const enough = Math.max(...best.map(({ scores }) => scores.relevance)) + FITS_BETTER;
  const closer = distinct.find(({ scores }) => scores.relevance >= enough);
  return closer ? [...best.slice(0, -1), closer] : best;
}

/**
 * Empty unless it has a good match that the user has fetched, or that much the same search found. What other searches
 * left behind would hide the better tools that the sources have.
 */
function fromCatalogue(tools: Tool[], words: string[], now: number): Found['best'] {
  const roots = words.map(searchRoot);
  const isAskedAgain = ({ foundBy }: Tool): boolean =>
    foundBy !== undefined &&
    roots.every((root) => foundBy.roots.includes(root)) &&
    roots.length > foundBy.roots.length / 2;
  const afresh = relevanceTo(words, tools);
  const relevanceOf = (tool: Tool): number => (isAskedAgain(tool) ? tool.foundBy!.relevance : afresh(tool));
  const known = tools.filter((tool) => isAskedAgain(tool) || tool.status !== 'discovered');
  return known.some((tool) => relevanceOf(tool) >= RELEVANT.enough) ? bestOf(known, relevanceOf, now) : [];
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
    const [{ directory }, query] = [turn, turn.queries.shift() ?? ''];
    const fellShort = (): void =>
      void warnings.push(`${directory.name} has more tools with “${query}” in their name than this search read.`);
    try {
      for (const candidate of await directory.search(turn.reader, query, job, { pages: QUERIES[budget], fellShort }))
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
  const known = fromCatalogue(
    catalogue.filter((tool) => fits(tool) && tool.status !== 'removed'),
    words,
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
  const roots = words.map(searchRoot);
  const best = bestOf(tools, relevanceTo(words, tools), now).map(({ tool, scores }) => ({
    tool: { ...tool, foundBy: { roots, relevance: scores.relevance } },
    scores,
  }));
  return { from: 'sources', best, warnings };
}
