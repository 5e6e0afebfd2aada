import { createInterface } from 'node:readline';
import type { Answer } from '../features/ask/answer';
import { answerQuestion } from '../features/ask/ask';
import { lineText, citationMarks } from '../citing/citation';
import { allHelpers, embeddingTerms, unembedded, type Helpers } from '../features/ask/services';
import { followVault } from '../features/ask/vault-sources';
import type { Context } from '../model/context';
import { embedSources } from '../search/meaning';
import { SourceIndex } from '../search/source-index';
import { spentText } from '../plan/assistance';
import { quotedSeries } from '../text/wording';
import { EXIT, readArguments, type Command } from './arguments';
import { withNetwork } from './network';
import { openVault, vaultRoot } from './open-vault';
import { print, printJsonLine, tell, withProgress } from './terminal';

const FLAGS = {
  vault: { type: 'string' },
  in: { type: 'string' },
  ai: { type: 'boolean' },
  yes: { type: 'boolean', short: 'y' },
  json: { type: 'boolean' },
} as const;

function answerText({ claims, citations }: Answer): string {
  if (claims.length > 0) return claims.map((claim) => `${claim.text} ${citationMarks(claim.citations)}`).join(' ');
  return citations.map(({ shown }, at) => `${shown.map(lineText).join('\n')} ${citationMarks([at])}`).join('\n\n');
}

const warningsOf = ({ disagreements, warnings, unconfirmed }: Answer): string[] => [
  ...disagreements.map(({ text }) => `Sources disagree: ${text}`),
  ...warnings,
  ...(unconfirmed.length > 0
    ? ['Some of what the model wrote was left out, because its source could not be confirmed.']
    : []),
];

function asJson(answer: Answer, question: string): object {
  const { confidence, citations, suggestions } = answer;
  const sources = citations.map(({ id, heading, quote }) => ({ path: id, heading, quote }));
  return {
    question,
    answer: confidence && answerText(answer),
    confidence,
    sources,
    closest: answer.closest.map(({ id }) => ({ path: id })),
    warnings: warningsOf(answer),
    suggestions,
  };
}

function asText(answer: Answer): string {
  const { confidence, citations, suggestions } = answer;
  const sources = citations.map(
    ({ id, heading, line }, at) => `${citationMarks([at])} ${id}:${line}${heading && ` > ${heading}`}`,
  );
  const parts = confidence
    ? [`Confidence: ${confidence}`, answerText(answer), sources.join('\n')]
    : ['The vault does not say.', suggestions.length > 0 && `Try ${quotedSeries(suggestions)}.`];
  const closest =
    answer.closest.length > 0 &&
    ['Closest notes:', ...answer.closest.map(({ id, line }) => `${id}:${line}`)].join('\n');
  return `${[...parts, closest, warningsOf(answer).join('\n')].filter(Boolean).join('\n\n')}\n`;
}

/** A question and its passages go to a model on `--ai` alone. The whole vault goes to be embedded only with `--yes`. */
async function helpersFor(context: Context, index: SourceIndex, yes: boolean): Promise<Helpers> {
  const helpers = await allHelpers(context);
  const { embedder } = helpers;
  const waiting = embedder ? unembedded(index, embedder, context.settings) : [];
  if (!embedder || waiting.length === 0) return helpers;
  tell(await withProgress((job) => embeddingTerms(index, embedder, context.settings, job)));
  if (yes) await withProgress((job) => embedSources(index, waiting, embedder, job));
  else tell('Add --yes to do that. Until then only the words are searched.');
  return yes ? helpers : { ...helpers, embedder: null };
}

export const askCommand: Command = {
  usage: [
    [
      'ask [question] --vault <dir> [--in <folder>] [--ai] [--yes] [--json]',
      'Answer from the vault, with citations. Without a question it reads one a line from standard input.',
    ],
  ],
  async run(words) {
    const { flags, plain } = readArguments(words, FLAGS, [], 1);
    const offline = openVault(vaultRoot(flags.vault, 'refuse'));
    const context = flags.ai ? withNetwork(offline, process.env) : offline;
    const index = new SourceIndex(context);
    await withProgress((job) => followVault(context, index, job));
    const helpers = await helpersFor(context, index, flags.yes ?? false);
    const asksPerson = plain.length === 0 && process.stdin.isTTY;
    if (asksPerson) tell('Type a question and press Enter. Ctrl+D ends.');
    for await (const question of plain.length > 0
      ? plain
      : createInterface({ input: process.stdin, terminal: false })) {
      if (question.trim() === '' && plain.length === 0) continue;
      const answer = await withProgress(async (job) => {
        if (asksPerson) await followVault(context, index, job);
        return answerQuestion(context, index, { question, folder: flags.in ?? '' }, helpers, job);
      });
      if (flags.json) printJsonLine(asJson(answer, question));
      else print(asText(answer));
    }
    if (flags.ai) tell(spentText(helpers.meter.spent));
    return EXIT.done;
  },
};
