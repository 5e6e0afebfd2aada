import { lineText, type Citation } from '../../citing/citation';
import type { Answer } from '../../features/ask/answer';
import { applyAtOnce } from '../batches/apply';
import type { Host } from '../host';
import { addButton, addCallout, addWarnings } from '../ui/controls';
import { addClaim, addCredit, addQuote, addUnconfirmed, openSource } from './citations';
import { addNoteList, addNoteRow } from './note-row';

const TONES = { High: 'mod-sure', Medium: 'mod-move', Low: 'mod-doubt' };

type AskAgain = (question: string, folder?: string) => void;

function drawNoAnswer(el: HTMLElement, host: Host, answer: Answer, askAgain: AskAgain): void {
  const { question, folder, warnings, suggestions } = answer;
  el.createEl('h4', { text: folder ? `“${folder}” does not say` : 'Your vault does not say' });
  addWarnings(el, warnings);
  el.createDiv({
    cls: 'seedbed-muted',
    text: `Try other words${suggestions.length > 0 || folder ? ', or one of these:' : '.'}`,
  });
  const others = el.createDiv('seedbed-ask-others');
  if (folder) addButton(others, 'Look everywhere', () => askAgain(question, ''));
  for (const text of suggestions) addButton(others, text, () => askAgain(text));
}

function drawFound(el: HTMLElement, host: Host, answer: Answer, confidence: keyof typeof TONES): void {
  const { claims, citations, disagreements, warnings } = answer;
  const head = el.createDiv('seedbed-ask-head');
  head.createSpan({ cls: ['seedbed-pill', TONES[confidence]], text: `${confidence} confidence` });
  addButton(head, 'Save as note', () => host.run(() => applyAtOnce(host, () => host.engine.prepareAnswerNote(answer))));
  if (claims.length > 0) {
    const written = el.createEl('p', { cls: 'seedbed-ask-text', attr: { dir: 'auto' } });
    for (const claim of claims) addClaim(written, host, claim, citations);
  }
  if (disagreements.length > 0)
    addCallout(
      el,
      'warning',
      'git-compare',
      ['Your sources disagree.', ...disagreements.map(({ text }) => text)].join('\n'),
    );
  addWarnings(el, warnings);
  citations.forEach((citation, at) => addQuote(el, host, citation, at + 1));
}

function drawClosest(el: HTMLElement, host: Host, closest: Citation[]): void {
  if (closest.length === 0) return;
  const list = addNoteList(el, 'Closest notes');
  for (const citation of closest) {
    const lines = citation.shown.slice(
      Math.max(
        0,
        citation.shown.findIndex(({ key }) => key),
      ),
    );
    addNoteRow(list, citation, lines.map(lineText).join(' '), () => openSource(host, citation, citation.line));
  }
}

export function drawAnswer(el: HTMLElement, host: Host, answer: Answer, askAgain: AskAgain): void {
  if (answer.confidence) drawFound(el, host, answer, answer.confidence);
  else drawNoAnswer(el, host, answer, askAgain);
  drawClosest(el, host, answer.closest);
  addUnconfirmed(el, answer.unconfirmed);
  addCredit(el, answer);
}
