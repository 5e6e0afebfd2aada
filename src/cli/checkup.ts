import { runArchitect } from '../features/checkup/architect/architect';
import type { ArchitectReport } from '../features/checkup/architect/report';
import {
  COVERAGE_NAMES,
  coverageText,
  NO_RECOMMENDATIONS,
  observationsOf,
} from '../features/checkup/architect/wording';
import type { LibrarianResult } from '../features/checkup/librarian/finding';
import { runLibrarian } from '../features/checkup/librarian/run';
import { memoryOptions } from '../features/interview/setup/places';
import { counted } from '../text/wording';
import { EXIT, readArguments, type Command } from './arguments';
import { openVault, vaultRoot } from './open-vault';
import { print, printJson, withProgress } from './terminal';

const FLAGS = { vault: { type: 'string' }, json: { type: 'boolean' } } as const;
const SHOWN = 10;

const block = (heading: string, lines: string[]): string[] =>
  lines.length > 0 ? [[heading, ...lines.map((line) => `  ${line}`)].join('\n')] : [];

function findingBlocks({ notes, checks, findings }: LibrarianResult): string[] {
  const kinds = checks.flatMap(({ check, heading, count }) => {
    const shown = findings.filter((finding) => finding.check === check).slice(0, SHOWN);
    const rest = count > SHOWN ? [`… and ${count - SHOWN} more, which --json lists.`] : [];
    return block(`${heading} (${count})`, [...shown.map(({ path, detail }) => `${path}: ${detail}`), ...rest]);
  });
  return [`${counted(findings.length, 'finding')} in ${counted(notes, 'note')}.`, ...kinds];
}

function shapeBlocks(report: ArchitectReport): string[] {
  const advice = report.recommendations.map(({ title, reason }) => `${title}. ${reason}`);
  const topics = report.topics.map((each) => `${each.topic}: ${COVERAGE_NAMES[each.coverage]}. ${coverageText(each)}`);
  const measures = observationsOf(report).map(({ label, text }) => `${label}: ${text}`);
  return [
    ...block('Vault shape', measures),
    ...block('Your topics', topics),
    ...block('Recommendations', advice.length > 0 ? advice : [NO_RECOMMENDATIONS]),
  ];
}

export const checkup: Command = {
  usage: [['checkup --vault <dir> [--json]', 'Check the notes and the vault’s shape. It changes no note.']],
  async run(words) {
    const { flags } = readArguments(words, FLAGS);
    const context = openVault(vaultRoot(flags.vault, 'refuse'));
    const librarian = await withProgress((job) => runLibrarian(context, job, memoryOptions(context.settings)));
    const architect = await withProgress((job) => runArchitect(context, job));
    if (flags.json) printJson({ format: 'checkup', version: 1, librarian, architect });
    else print([...findingBlocks(librarian), ...shapeBlocks(architect)].join('\n\n'));
    return EXIT.done;
  },
};
