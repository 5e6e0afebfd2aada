import { inline } from '../../formats/plain-lines';
import { propertiesAsYaml } from '../../notes/properties';
import { generatedFrom } from '../../notes/provenance';
import { counted } from '../../text/wording';
import { ASSUMED, durationOf, STATUS_WORDS, type SavingsLine, type Report } from './report';

const CHART_WIDTH = 30;

function tableOf(lines: SavingsLine[]): string {
  const rows = lines.map(({ description, plugin, status, count, unit, minutesEach, remark }) => {
    const figures =
      status === 'found'
        ? [counted(count, unit), `${minutesEach} min`, durationOf(count * minutesEach)]
        : [STATUS_WORDS[status], '', ''];
    return `| ${[plugin ? `${description} (${plugin})` : description, ...figures, remark].map(inline).join(' | ')} |`;
  });
  return ['| Task | Count | Assumed for each | Saved | Remark |', '| --- | ---: | ---: | ---: | --- |', ...rows].join(
    '\n',
  );
}

/** In characters, so that it shows wherever the note does. */
function chartOf({ bars }: Report): string {
  const most = Math.max(...bars.map(({ seedbed, others }) => seedbed + others));
  const width = Math.max(...bars.map(({ label }) => label.length));
  const run = (mark: string, minutes: number): string =>
    mark.repeat(Math.max(Math.ceil((CHART_WIDTH * minutes) / most), 0));
  const rows =
    most > 0
      ? bars.map(({ label, seedbed, others }) =>
          `${label.padStart(width)} ${run('█', seedbed)}${run('░', others)} ${seedbed + others > 0 ? durationOf(seedbed + others) : ''}`.trimEnd(),
        )
      : [];
  return rows.length > 0 ? ['```text', ...rows, '', '█ Seedbed  ░ Other plugins', '```'].join('\n') : '';
}

export function reportAsNote(report: Report): string {
  const { period, lines, seedbed, others } = report;
  const properties = {
    ...(period.span !== 'all' && { from: period.from, to: period.to }),
    ...generatedFrom('time-saved'),
  };
  const parts = [
    `Seedbed saved **${durationOf(seedbed)}**, and other plugins **${durationOf(others)}**. ${ASSUMED}`,
    chartOf(report),
    '## Seedbed',
    tableOf(lines.filter(({ plugin }) => plugin === null)),
    '## Other plugins',
    tableOf(lines.filter(({ plugin }) => plugin !== null)),
  ];
  return `---\n${propertiesAsYaml(properties)}---\n${parts.filter(Boolean).join('\n\n')}\n`;
}
