import { ASSUMED, durationOf, STATUS_WORDS, type SavingsLine, type Report } from '../../features/savings/report';
import { counted } from '../../text/wording';
import { addFigures, nameField } from '../ui/controls';

/** With more bars than this, only some have their label shown. */
const MOST_LABELS = 8;

function addChart(parent: HTMLElement, { bars }: Report): void {
  const most = Math.max(...bars.map(({ seedbed, others }) => Math.max(seedbed, 0) + Math.max(others, 0)));
  if (most <= 0) return;
  parent.createDiv({ cls: 'seedbed-chart-scale', text: durationOf(most) });
  const chart = nameField(parent.createDiv({ cls: 'seedbed-chart', attr: { role: 'list' } }), 'Time saved, bar by bar');
  const every = Math.ceil(bars.length / MOST_LABELS);
  bars.forEach(({ label, seedbed, others }, at) => {
    const said = `${label}: Seedbed ${durationOf(seedbed)}, other plugins ${durationOf(others)}`;
    const bar = chart.createDiv({ cls: 'seedbed-bar', attr: { role: 'listitem', 'aria-label': said } });
    for (const [share, minutes] of Object.entries({ others, seedbed }))
      bar
        .createDiv(`seedbed-share mod-${share}`)
        .setCssProps({ '--seedbed-share': `${(100 * Math.max(minutes, 0)) / most}%` });
    if (at % every === 0) bar.createSpan({ text: label });
  });
}

function addLines(table: HTMLElement, heading: string, lines: SavingsLine[]): void {
  if (lines.length === 0) return;
  const body = table.createEl('tbody');
  const head = body.createEl('tr');
  for (const text of [heading, 'Count', 'Assumed', 'Saved']) head.createEl('th', { text, attr: { scope: 'col' } });
  for (const { description, status, count, unit, minutesEach, remark } of lines) {
    const row = body.createEl('tr', `is-${status}`);
    const name = row.createEl('td', { text: description });
    if (remark) name.createDiv({ cls: 'seedbed-muted', text: remark });
    if (status !== 'found') row.createEl('td', { text: STATUS_WORDS[status], attr: { colspan: 3 } });
    else
      for (const text of [counted(count, unit), `${minutesEach} min`, durationOf(count * minutesEach)])
        row.createEl('td', { text });
  }
}

export function drawReport(el: HTMLElement, report: Report): void {
  el.empty();
  addFigures(el, [
    { label: 'Seedbed', count: durationOf(report.seedbed) },
    { label: 'Other plugins', count: durationOf(report.others) },
  ]);
  el.createDiv({ cls: 'seedbed-muted', text: ASSUMED });
  addChart(el.createDiv(), report);
  const table = el.createEl('table', 'seedbed-savings-table');
  addLines(
    table,
    'Seedbed',
    report.lines.filter(({ plugin }) => plugin === null),
  );
  addLines(
    table,
    'Other plugins',
    report.lines.filter(({ plugin }) => plugin !== null),
  );
}
