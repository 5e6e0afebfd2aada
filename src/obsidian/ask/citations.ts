import { setTooltip } from 'obsidian';
import { titleAndSection, type Citation, type Claim } from '../../citing/citation';
import { isOld } from '../../citing/freshness';
import { isInVault } from '../../search/indexed';
import { counted, dollars } from '../../text/wording';
import type { Host } from '../host';
import { openAt } from '../open-note';
import { makeWay } from '../sidebar';

export function openSource(host: Host, source: Pick<Citation, 'id' | 'kind'>, line?: number): void {
  if (!isInVault(source)) return void (/^https:\/\//.test(source.id) && window.open(source.id));
  makeWay(host);
  void openAt(host.app, source.id, line);
}

/** A claim, and after it a numbered link for each of its citations. */
export function addClaim(el: HTMLElement, host: Host, claim: Claim, citations: Citation[]): void {
  el.appendText(`${claim.text} `);
  for (const at of claim.citations) {
    const mark = el.createEl('button', { cls: 'seedbed-cite', text: String(at + 1) });
    setTooltip(mark, `${at + 1}: ${titleAndSection(citations[at])}`);
    mark.addEventListener('click', () => openSource(host, citations[at], citations[at].line));
  }
  el.appendText(' ');
}

/** Its text is never rendered as Markdown, so a quote can load no image and run no script. */
export function addQuote(parent: HTMLElement, host: Host, citation: Citation, number?: number): void {
  const card = parent.createDiv('seedbed-quote');
  const head = card.createEl('button', { cls: 'seedbed-quote-head' });
  if (number) head.createSpan({ cls: 'seedbed-cite', text: String(number) });
  head.createSpan({ cls: 'seedbed-quote-place', text: titleAndSection(citation) });
  head.addEventListener('click', () => openSource(host, citation, citation.line));
  const quote = card.createEl('blockquote', { attr: { dir: 'auto' } });
  for (const { kind, before, key, after } of citation.shown) {
    const line = quote.createDiv({ cls: `mod-${kind}`, text: before });
    if (key) line.createEl('mark', { text: key });
    line.appendText(after);
  }
  const foot = card.createDiv('seedbed-quote-foot');
  foot.createSpan({
    cls: 'seedbed-row-name',
    text: [citation.location, `edited ${citation.age}`].filter(Boolean).join(' · '),
  });
  if (isOld(citation.freshness)) foot.createSpan({ cls: ['seedbed-pill', 'mod-doubt'], text: citation.freshness });
}

export function addUnconfirmed(parent: HTMLElement, unconfirmed: string[]): void {
  if (unconfirmed.length === 0) return;
  const details = parent.createEl('details', 'seedbed-muted');
  details.createEl('summary', { text: `${counted(unconfirmed.length, 'claim')} left out` });
  details.createEl('p', {
    text: 'The model also wrote this, but what it cited is not in the passages it was given. Do not rely on it.',
  });
  const list = details.createEl('ul');
  for (const text of unconfirmed) list.createEl('li').createEl('s', { text });
}

export function addCredit(parent: HTMLElement, { writtenBy, spent }: { writtenBy?: string; spent: number }): void {
  const text = [writtenBy && `Written by ${writtenBy}.`, spent > 0 && `It cost ${dollars(spent)}.`].filter(Boolean);
  if (text.length > 0) parent.createDiv({ cls: 'seedbed-muted', text: text.join(' ') });
}
