import type { Claim } from '../../citing/citation';
import type { Summary } from '../../features/ask/summary/summary';
import type { Depth } from '../../features/ask/summary/summary-text';
import { applyAtOnce } from '../batches/apply';
import type { Host } from '../host';
import { addButton, addDropdown, addWarnings } from '../ui/controls';
import { addClaim, addCredit, addUnconfirmed } from './citations';

const DEPTHS: Record<Depth, string> = { quick: 'Quick', detailed: 'Detailed' };

export function drawSummary(
  el: HTMLElement,
  host: Host,
  summary: Summary,
  depth: Depth,
  setDepth: (depth: Depth) => void,
): void {
  const { title, type, modified, overview, points, highlights, sections, citations } = summary;
  const head = el.createDiv('seedbed-ask-head');
  const dropdown = addDropdown(head, 'Depth', DEPTHS, depth, setDepth);
  addButton(head, 'Save as note', () =>
    host.run(() => applyAtOnce(host, () => host.engine.prepareSummaryNote(summary))),
  );
  const about = el.createDiv();
  about.createEl('h4', { text: `Summary of “${title}”` });
  about.createDiv({ cls: 'seedbed-muted', text: `${type} · last modified ${modified}` });
  addWarnings(el, summary.warnings);
  const opening = el.createEl('p', { cls: 'seedbed-ask-text', attr: { dir: 'auto' } });
  for (const claim of overview) addClaim(opening, host, claim, citations);

  const addList = (heading: string, claims: Claim[]): void => {
    if (claims.length === 0) return;
    el.createEl('h5', { text: heading });
    const list = el.createEl('ul', { cls: 'seedbed-ask-text', attr: { dir: 'auto' } });
    for (const claim of claims) addClaim(list.createEl('li'), host, claim, citations);
  };
  addList('Key points', points);
  for (const { table, lines } of highlights)
    addList(
      `Data highlights: ${table}`,
      lines.map((text) => ({ text, citations: [] })),
    );
  for (const section of sections) addList(section.heading, section.points);
  addUnconfirmed(el, summary.unconfirmed);
  addCredit(el, summary);
  // Drawing the page again took away the list that had the focus.
  if (el.doc.activeElement === el.doc.body) dropdown.focus();
}
