import type { Scores } from '../../features/scout/scores';
import type { Catalogued } from '../../features/scout/scout';
import {
  changesSince,
  CHECK_NAMES,
  KIND_NAMES,
  NO_GUARANTEE,
  type Finding,
  type Review,
  type Tool,
} from '../../features/scout/tool';
import { dayOf } from '../../text/dates';
import { counted, inSeries } from '../../text/wording';
import { addButton, addWarnings, idOf } from '../ui/controls';

export type ToolAction = 'fetch' | 'promote' | 'remove';

export const STATUS_NAMES: Record<Tool['status'], string> = {
  discovered: 'Found',
  fetched: 'In quarantine',
  promoted: 'Promoted',
  removed: 'Removed',
};
export const VERDICT_NAMES: Record<Review['verdict'], string> = { green: 'Green', yellow: 'Yellow', red: 'Red' };
const TONES = {
  green: 'mod-sure',
  yellow: 'mod-doubt',
  red: 'mod-remove',
  low: 'mod-unclassified',
  medium: 'mod-doubt',
  high: 'mod-remove',
};
const SCORE_NAMES: Record<keyof Scores, string> = {
  relevance: 'Relevance',
  effort: 'Ease of set-up',
  health: 'Community',
  security: 'Security',
  recency: 'Recency',
};

export function addVerdict(parent: HTMLElement, { verdict }: Review): void {
  parent.createSpan({ cls: ['seedbed-pill', TONES[verdict]], text: VERDICT_NAMES[verdict] });
}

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

function addFinding(list: HTMLElement, { check, severity, file, line, text, excerpt }: Finding, mark?: string): void {
  const item = list.createEl('li');
  const head = item.createDiv('seedbed-title-row');
  head.createSpan({ cls: ['seedbed-pill', TONES[severity]], text: `${CHECK_NAMES[check]}, ${severity}` });
  if (mark) head.createSpan({ cls: 'seedbed-pill mod-move', text: mark });
  head.createSpan({ text });
  item.createDiv({ cls: 'seedbed-path', text: `${file}, line ${line}: ${excerpt}` });
}

function addReview(parent: HTMLElement, { files, previous }: Tool, review: Review): void {
  const { added = [], gone = [] } = previous ? changesSince(previous, review) : {};
  const clear = Object.entries(CHECK_NAMES).flatMap(([check, name]) =>
    review.findings.some((finding) => finding.check === check) ? [] : name.toLowerCase(),
  );
  const said = [
    `Reviewed ${counted(files.length, 'file')} on ${dayOf(review.at)}.`,
    clear.length > 0 && `No sign of ${inSeries(clear).replace(/ and (?!.* and )/, ' or ')}.`,
  ];
  parent.createDiv({ cls: 'seedbed-muted', text: said.filter(Boolean).join(' ') });
  if (previous) {
    const verdicts =
      previous.verdict === review.verdict ? '' : ` It was ${previous.verdict}, and is now ${review.verdict}.`;
    const changes =
      added.length + gone.length > 0
        ? `${counted(added.length, 'finding is', 'findings are')} new, and ${gone.length} gone`
        : 'the findings are the same';
    parent.createDiv({
      cls: 'seedbed-since',
      text: `Since the review of ${dayOf(previous.at)}, ${changes}.${verdicts}`,
    });
  }
  const list = parent.createEl('ul', 'seedbed-tool-findings');
  for (const finding of review.findings) addFinding(list, finding, added.includes(finding) ? 'New' : undefined);
  for (const finding of gone) addFinding(list, finding, 'Gone');
  addWarnings(parent, review.unseen);
  parent.createDiv({ cls: 'seedbed-muted', text: NO_GUARANTEE });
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
  if (!isHere) fetch.setCta();
  // A prompt is made from the fetched files.
  if (isHere || (kind !== 'prompt' && kind !== 'skill')) {
    const promote = addButton(buttons, promotionOf(tool), () => act('promote'));
    if (isHere && review?.verdict === 'green' && status !== 'promoted') promote.setCta();
  }
  addButton(buttons, 'Remove', () => act('remove'));
  return card;
}
