import type { ArchitectReport, Recommendation } from '../../features/checkup/architect/report';
import {
  charted,
  COVERAGE_NAMES,
  coverageText,
  folderName,
  NO_RECOMMENDATIONS,
  observationsOf,
  uncharted,
} from '../../features/checkup/architect/wording';
import { counted, numberText } from '../../text/wording';
import { addExplainedButton, addIcon } from '../ui/controls';

const ICONS = { split: 'split', merge: 'merge', flatten: 'folder-up' };
const TONES = { good: 'mod-sure', thin: 'mod-doubt', none: 'mod-remove' };

function addSection(page: HTMLElement, text: string): HTMLElement {
  const section = page.createEl('section', 'seedbed-shape-section');
  section.createEl('h3', { text });
  return section;
}

function drawChart(section: HTMLElement, report: ArchitectReport): void {
  const bars = charted(report);
  const legend = section.createDiv('seedbed-shape-legend');
  legend.createSpan({ cls: 'is-linked', text: 'With a link in or out' });
  legend.createSpan({ text: 'Without' });
  const chart = section.createDiv({ cls: 'seedbed-shape-chart', attr: { role: 'list' } });
  chart.toggleClass('has-labels', report.large.length > 0);
  for (const { path, notes, linked } of bars) {
    const row = chart.createDiv({ cls: 'seedbed-shape-row', attr: { role: 'listitem' } });
    row.createDiv({ cls: 'seedbed-shape-name', text: folderName(path) });
    const track = row.createDiv('seedbed-shape-track');
    const meaning = `${counted(notes, 'note')}, ${numberText(linked)} linked`;
    const bar = track.createDiv({ cls: 'seedbed-shape-bar', attr: { role: 'img', 'aria-label': meaning } });
    bar.setCssProps({
      '--seedbed-share': String(notes / bars[0].notes),
      '--seedbed-linked': `${(100 * linked) / notes}%`,
    });
    track.createSpan({ cls: 'seedbed-shape-count', text: numberText(notes) });
    if (report.large.includes(path)) track.createSpan({ cls: ['seedbed-pill', 'mod-doubt'], text: 'Large' });
  }
  if (uncharted(report)) section.createDiv({ cls: 'seedbed-muted', text: uncharted(report) });
}

/** Draws the architect's report, with what can be done first. */
export function drawShape(page: HTMLElement, report: ArchitectReport, follow: (advice: Recommendation) => void): void {
  const recommended = addSection(page, 'Recommendations');
  if (report.recommendations.length === 0) recommended.createDiv({ cls: 'seedbed-muted', text: NO_RECOMMENDATIONS });
  for (const advice of report.recommendations) {
    const card = recommended.createDiv('seedbed-advice');
    addIcon(card, ICONS[advice.kind]);
    const text = card.createDiv('seedbed-advice-text');
    text.createDiv({ cls: 'seedbed-advice-title', text: advice.title });
    text.createDiv({ cls: 'seedbed-muted', text: advice.reason });
    addExplainedButton(card, 'Open as a plan', advice.title, () => follow(advice));
  }
  if (report.notes > 0) {
    drawChart(addSection(page, 'Notes in each folder'), report);
    const measures = addSection(page, 'Measures').createEl('dl', 'seedbed-measures');
    for (const { label, text } of observationsOf(report)) {
      measures.createEl('dt', { text: label });
      measures.createEl('dd', { text });
    }
  }
  if (report.topics.length === 0) return;
  const topics = addSection(page, 'Your topics').createEl('dl', 'seedbed-measures');
  for (const topic of report.topics) {
    topics.createEl('dt', { text: topic.topic });
    const detail = topics.createEl('dd');
    detail.createSpan({ cls: ['seedbed-pill', TONES[topic.coverage]], text: COVERAGE_NAMES[topic.coverage] });
    detail.appendText(` ${coverageText(topic)}`);
  }
}
