import { directChanges, freePathsIn } from '../../../changes/new-note';
import type { ChangeSet } from '../../../model/change-set';
import type { Context } from '../../../model/context';
import { escapeText } from '../../../notes/escape';
import { addProperties } from '../../../notes/frontmatter';
import { generatedFrom } from '../../../notes/provenance';
import { folderSetting } from '../../../plan/roots';
import { dayOf } from '../../../text/dates';
import type { ArchitectReport } from './report';
import {
  charted,
  COVERAGE_NAMES,
  coverageText,
  folderName,
  NO_RECOMMENDATIONS,
  observationsOf,
  uncharted,
} from './wording';

const LABEL_LENGTH = 28;

const inline = (text: string): string => escapeText(text.replace(/\s+/g, ' '));

/** A chart's label has no escapes, so each sign that Mermaid or Markdown could act on becomes its full-width twin. */
function labelOf(path: string): string {
  const letters = [...folderName(path).replace(/[\s\p{Cc}]+/gu, ' ')];
  const short = letters.length > LABEL_LENGTH ? `…${letters.slice(1 - LABEL_LENGTH).join('')}` : letters.join('');
  return short.replace(/["#$%&;<>[\\\]`{}]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) + 0xfee0));
}

function chartOf(report: ArchitectReport): string {
  const bars = charted(report);
  // Mermaid gives even a zero some length, so a second bar would show links where there are none.
  const labels = bars.map(({ path, notes, linked }) => `${labelOf(path)} (${linked}/${notes})`);
  // Mermaid draws bars with one label on top of each other.
  const distinct = labels.map((label, at) => (labels.indexOf(label) < at ? `${at + 1}. ${label}` : label));
  return [
    '```mermaid',
    '%%{init: {"themeVariables": {"xyChart": {"plotColorPalette": "#3f7fd9"}}}}%%',
    'xychart-beta horizontal',
    `  x-axis [${distinct.map((label) => `"${label}"`).join(', ')}]`,
    `  y-axis "Notes" 0 --> ${bars[0].notes}`,
    `  bar [${bars.map(({ notes }) => notes).join(', ')}]`,
    '```',
  ].join('\n');
}

export function reportAsMarkdown(report: ArchitectReport): string {
  const item = (head: string, text: string): string => `- **${inline(head).trim()}:** ${inline(text)}`;
  const advice = report.recommendations.map(({ title, reason }) => item(title, reason));
  const topics = report.topics.map((topic) =>
    item(topic.topic, `${COVERAGE_NAMES[topic.coverage]}. ${coverageText(topic)}`),
  );
  const caption =
    `The notes in each folder, and in brackets how many of them have a link in or out. ${uncharted(report)}`.trim();
  const measures = observationsOf(report).map(({ label, text }) => item(label, text));
  const blocks = [
    '## Recommendations',
    ...(advice.length > 0
      ? [advice.join('\n'), 'Run “Check up on this vault” to open one as a plan.']
      : [NO_RECOMMENDATIONS]),
    ...(report.notes > 0 ? ['## Shape', chartOf(report), caption, measures.join('\n')] : []),
    ...(topics.length > 0 ? ['## Your topics', topics.join('\n')] : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** Saves the report as a new note in the reports folder. */
export async function reportChanges(context: Context, report: ArchitectReport): Promise<ChangeSet> {
  const free = await freePathsIn(context);
  const name = `${dayOf(context.clock.now())} Vault shape`;
  const path = free.claim(folderSetting(context.settings, 'reportsFolder'), name, 'md');
  const content = addProperties(reportAsMarkdown(report), generatedFrom('checkup/architect'));
  return directChanges('architect', 'Saved the report on the vault’s shape', [
    { kind: 'create', path, content, why: 'The report on the vault’s shape.' },
  ]);
}
