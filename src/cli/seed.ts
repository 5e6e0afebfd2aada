import { Seeding } from '../features/seed/seeding';
import type { Plan } from '../model/plan';
import { Problem } from '../model/problem';
import { counted, sizeInWords } from '../text/wording';
import { readArguments, type Command } from './arguments';
import { readPlanFile } from './edit-plan';
import { withNetwork } from './network';
import { openSource, sourceRoot } from './open-source';
import { openVault, vaultRoot } from './open-vault';
import { readOutlineFile } from './outline-file';
import { PLAN_FLAGS, goOn, onlyPlans } from './review';
import { ask, tell, withProgress } from './terminal';
import { finishUnfinished } from './unfinished';

const FLAGS = {
  ...PLAN_FLAGS,
  regroup: { type: 'boolean' },
  move: { type: 'boolean' },
  ocr: { type: 'boolean' },
  'mend-links': { type: 'boolean' },
  'same-source': { type: 'string' },
} as const;

const ANSWERS = '[y]es, update its notes, or [n]o, keep both?';
const YES_OR_NO = { y: true, yes: true, n: false, no: false };
const HOW_TO_ANSWER =
  'Is it the same one? Answer with --same-source yes, which updates its notes, or --same-source no.';

export const seed: Command = {
  usage: [
    ['seed <source> --vault <dir> [--yes] [--regroup] [--move] [--json]', 'Plan, preview and import a folder.'],
    ['seed <source> --vault <dir> --plan-only [--json]', 'Only save the plan, as .seedbed/import-plan.md.'],
    ['seed <source> --vault <dir> --plan <file>', 'Go on from an edited plan.'],
    ['seed <source> --vault <dir> --folders <file>', 'File into the folders of an outline.'],
    [
      'seed <source> --vault <dir> --question',
      'Print what to paste into a chat assistant. Its reply goes to --folders.',
    ],
    ['seed <source> --vault <dir> --ocr', 'Have Tesseract read scans and photos of pages.'],
    ['seed <source> --vault <dir> --mend-links', 'Mend the broken links that have one clear target.'],
    ['seed <source> --vault <dir> --same-source yes|no', 'Say whether it is the earlier import that it looks like.'],
    ['seed <source> --vault <dir> --ai', 'Use a model and embeddings, after showing what is sent and an estimate.'],
  ],
  async run(words) {
    const { flags, plain } = readArguments(words, FLAGS, ['folder to import']);
    const stops = onlyPlans(flags);
    const { yes = false, json = false, regroup = false, move = false } = flags;
    const said = flags['same-source'];
    if (said !== undefined && said !== 'yes' && said !== 'no') throw new Problem('--same-source takes yes or no.');
    const outline = readOutlineFile(flags);
    const mendLinks = flags['mend-links'];
    const options = {
      regroup,
      move,
      mendLinks,
      recognise: flags.ocr,
      outline,
      sameSource: said === undefined ? undefined : said === 'yes',
    };
    const from = sourceRoot(plain[0]);
    const root = vaultRoot(flags.vault, 'make');
    const source = openSource(from, root);
    if (move && source.place.kind !== 'vault')
      throw new Problem('--move is for a folder inside the vault. Files outside it are only read.');
    const context = flags.ai ? withNetwork(openVault(root), process.env) : openVault(root);
    const stopped = stops ? null : await finishUnfinished(context, yes);
    if (stopped !== null) return stopped;

    const seeding = await withProgress((job) => Seeding.start(context, source, job));
    const { notes, attachments, ignored, bytes } = seeding.found;
    tell(
      `Found ${counted(notes, 'note')} and ${counted(attachments, 'other file')} (${sizeInWords(bytes)}); ${ignored} ignored.`,
    );
    const propose = (): Promise<Plan> => withProgress((job) => seeding.propose(options, job));
    seeding.choose(options);
    let plan = flags.plan ? await readPlanFile(flags.plan, seeding) : await propose();
    const question = seeding.question();
    if (question && process.stdin.isTTY && !yes && !stops) {
      options.sameSource = (await ask(`${question.text}\nIs it the same one? ${ANSWERS}`, YES_OR_NO)) ?? undefined;
      plan = await propose();
    } else if (question) plan = { ...plan, warnings: [...plan.warnings, `${question.text} ${HOW_TO_ANSWER}`] };
    const run = { context, root, planning: seeding, options, yes, json };
    return goOn(run, plan, flags);
  },
};
