import { abilitiesInWords } from '../../features/scout/abilities';
import {
  changesSince,
  CHECK_NAMES,
  NO_GUARANTEE,
  OUTDATED,
  type Abilities,
  type Finding,
  type Review,
  type Tool,
} from '../../features/scout/tool';
import { dayOf } from '../../text/dates';
import { counted } from '../../text/wording';
import { addWarnings } from '../ui/controls';

export const VERDICT_NAMES: Record<Review['verdict'], string> = { green: 'Green', yellow: 'Yellow', red: 'Red' };
const TONES = {
  green: 'mod-sure',
  yellow: 'mod-doubt',
  red: 'mod-remove',
  low: 'mod-unclassified',
  medium: 'mod-doubt',
  high: 'mod-remove',
};

export function addVerdict(parent: HTMLElement, { verdict }: Review): void {
  parent.createSpan({ cls: ['seedbed-pill', TONES[verdict]], text: VERDICT_NAMES[verdict] });
}

function addFinding(list: HTMLElement, { check, severity, file, line, text, excerpt }: Finding, mark?: string): void {
  const item = list.createEl('li');
  const head = item.createDiv('seedbed-title-row');
  head.createSpan({ cls: ['seedbed-pill', TONES[severity]], text: `${CHECK_NAMES[check]}, ${severity}` });
  if (mark) head.createSpan({ cls: 'seedbed-pill mod-move', text: mark });
  head.createSpan({ text });
  item.createDiv({ cls: 'seedbed-path', text: `${file}, line ${line}: ${excerpt}` });
}

/** A longer list of hosts is folded away. */
const HOSTS_SHOWN = 8;

function addItems(parent: HTMLElement, items: string[]): void {
  const row = parent.createDiv('seedbed-ability-items');
  items.forEach((item, at) => row.createSpan({ text: at < items.length - 1 ? `${item},` : item }));
}

function addAbilities(parent: HTMLElement, can: Abilities): void {
  const list = parent.createEl('dl', 'seedbed-abilities');
  for (const { name, items } of abilitiesInWords(can)) {
    list.createEl('dt', { text: name });
    const value = list.createEl('dd');
    if (items.length <= HOSTS_SHOWN) {
      addItems(value, items);
      continue;
    }
    const all = value.createEl('details');
    all.createEl('summary', { text: counted(items.length, 'address', 'addresses') });
    addItems(all, items);
  }
}

export function addReview(parent: HTMLElement, tool: Tool, review: Review): void {
  const { files } = tool;
  const previous = review.can && tool.previous;
  const { added = [], gone = [] } = previous ? changesSince(previous, review) : {};
  parent.createDiv({ cls: 'seedbed-muted', text: `Reviewed ${counted(files.length, 'file')} on ${dayOf(review.at)}.` });
  if (!review.can) addWarnings(parent, [OUTDATED]);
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
  if (review.can) addAbilities(parent, review.can);
  addWarnings(parent, review.unseen);
  parent.createDiv({ cls: 'seedbed-muted', text: NO_GUARANTEE });
}
