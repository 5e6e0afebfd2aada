import type { Scores } from '../../features/scout/scores';
import type { Catalogued } from '../../features/scout/scout';
import { KIND_NAMES, type Tool } from '../../features/scout/tool';
import { counted } from '../../text/wording';
import { addButton, addWarnings, idOf } from '../ui/controls';
import { addReview, addVerdict } from './review';

export type ToolAction = 'fetch' | 'promote' | 'remove';

export const STATUS_NAMES: Record<Tool['status'], string> = {
  discovered: 'Found',
  fetched: 'In quarantine',
  promoted: 'Promoted',
  removed: 'Removed',
};
const SCORE_NAMES: Record<keyof Scores, string> = {
  relevance: 'Relevance',
  effort: 'Ease of set-up',
  health: 'Community',
  security: 'Security',
  recency: 'Recency',
};

function addScores(parent: HTMLElement, scores: Scores): void {
  const list = parent.createEl('dl', 'seedbed-scores');
  for (const [key, name] of Object.entries(SCORE_NAMES)) {
    const [score, item] = [scores[key as keyof Scores], list.createDiv()];
    item.createEl('dt', { text: name });
    item
      .createEl('dd', { text: score === null ? 'Unknown' : String(score) })
      .setCssProps({ '--seedbed-share': `${score ?? 0}%` });
  }
}

function promotionOf({ kind }: Tool): string {
  return kind === 'plugin'
    ? 'Open its install page'
    : kind === 'prompt' || kind === 'skill'
      ? 'Pin as a prompt'
      : 'Write its set-up note';
}

/** All that is known of a tool. Its text comes from strangers, so none of it is rendered. */
export function addCard(
  parent: HTMLElement,
  tool: Catalogued,
  scores: Scores | undefined,
  act: (action: ToolAction) => void,
): HTMLElement {
  const { name, kind, status, description, url, review, timesUsed, lastUsed } = tool;
  const card = parent.createEl('article', 'seedbed-tool');
  const head = card.createDiv('seedbed-title-row');
  card.setAttr('aria-labelledby', idOf(head.createEl('h3', { cls: 'seedbed-heading', text: name })));
  if (review) addVerdict(head, review);
  const used = timesUsed !== undefined && counted(timesUsed, 'use') + (lastUsed ? `, last on ${lastUsed}` : '');
  head.createSpan({
    cls: 'seedbed-muted',
    text: [KIND_NAMES[kind], status !== 'discovered' && STATUS_NAMES[status], used].filter(Boolean).join(' · '),
  });
  if (url.startsWith('https://'))
    head.createEl('a', {
      cls: 'seedbed-count',
      text: url.slice('https://'.length),
      href: url,
      attr: { target: '_blank', rel: 'noopener' },
    });
  card.createDiv({ cls: 'seedbed-text', text: description, attr: { dir: 'auto' } });
  if (scores) addScores(card, scores);
  addWarnings(card, tool.cautions);
  const isHere = tool.files.length > 0;
  if (review) addReview(card, tool, review);
  const buttons = card.createDiv('seedbed-buttons');
  const fetch = addButton(buttons, isHere ? 'Review again' : 'Fetch and review', () => act('fetch'));
  if (!isHere || !review?.can) fetch.setCta();
  // A prompt is made from the fetched files.
  if (isHere || (kind !== 'prompt' && kind !== 'skill')) {
    const promote = addButton(buttons, promotionOf(tool), () => act('promote'));
    if (isHere && review?.verdict === 'green' && status !== 'promoted') promote.setCta();
  }
  addButton(buttons, 'Remove', () => act('remove'));
  return card;
}
