import { previewOf } from '../changes/preview';
import type { Change, ChangeSet, Edit } from '../model/change-set';
import { UNCLASSIFIED, type Plan } from '../model/plan';
import { brokenLinksText } from '../notes/links/mend';
import { nameOf } from '../notes/paths';
import { assistanceText } from '../plan/assistance';
import { ACTIONS, collisionsOf } from '../plan/collisions';
import { membersOf, needsLook } from '../plan/members';
import { nestingOf } from '../plan/nesting';
import { suggestionsIn } from '../plan/suggestions';
import { groupBy } from '../text/group-by';
import { compareText, counted, sizeInWords } from '../text/wording';

export function planText(plan: Plan): string {
  const members = membersOf(plan);
  const nesting = nestingOf(plan);
  const lines = nesting.inOrder().flatMap((group) => {
    const count = nesting.branch(group).reduce((sum, { id }) => sum + (members.get(id)?.length ?? 0), 0);
    const depth = nesting.above(group).length;
    const name = depth === 0 ? group.folder : '  '.repeat(depth) + nameOf(group.folder);
    const about = group.id === UNCLASSIFIED ? 'fits nowhere' : group.summary || group.keywords.join(', ');
    const doubt = group.id !== UNCLASSIFIED && needsLook(group) ? '  (needs a look)' : '';
    return count === 0 && !group.wanted ? [] : `${String(count).padStart(6)}  ${name}/  ${about}${doubt}`.trimEnd();
  });
  const leftOut = members.get(null)?.length;
  if (leftOut) lines.push(`${String(leftOut).padStart(6)}  ${plan.inPlace ? 'left in place' : 'left out'}`);
  if (plan.inPlace) {
    const byAction = groupBy(collisionsOf(plan, plan.inPlace), ({ action }) => action);
    lines.push(ACTIONS.map((action) => `${action} ${byAction.get(action)?.length ?? 0}`).join(', '));
  }
  const suggestions = suggestionsIn(plan).map(({ title, refinement }) => `  ${title}. ${refinement.rationale}`);
  if (suggestions.length > 0) lines.push('Suggestions, which are not part of the plan:', ...suggestions);
  if (plan.assistance) lines.push(assistanceText(plan.assistance));
  return [`Plan for ${counted(plan.notes.length, 'note')} from “${plan.source}”`, ...lines, ...plan.warnings].join(
    '\n',
  );
}

export function countsText({ counts, warnings, brokenLinks: broken }: ChangeSet): string {
  const figures = counts.map(({ label, count }) => `${String(count).padStart(6)}  ${label}`);
  const hint = broken?.clear && !broken.mended ? ' --mend-links mends those.' : '';
  return [...figures, ...warnings, ...(broken ? [brokenLinksText(broken) + hint] : [])].join('\n');
}

const losing = (changes: Change[]): Edit[] =>
  changes.flatMap((change) => (change.kind === 'edit' && change.loses ? change : []));

export const lossesOf = ({ changes }: ChangeSet): { path: string; words: number; kept_in: string | null }[] =>
  losing(changes).map(({ path, loses }) => ({ path, words: loses?.words ?? 0, kept_in: loses?.keptIn ?? null }));

/** Every one of them, however many there are. */
export function lossesText({ changes }: ChangeSet): string {
  const lines = losing(changes).map(({ path, loses }) => `  ${path}: ${loses?.says}`);
  return lines.length > 0 ? ['Notes that lose text', ...lines].join('\n') : '';
}

const MARKS = { added: ['{+', '+}'], removed: ['[-', '-]'], same: ['', ''] };
const HEADS: Record<Change['kind'], string> = { create: 'New', edit: 'Changed', move: 'Moved', remove: 'Removed' };

const pathsOf = (change: Change): string => (change.kind === 'move' ? `${change.from} → ${change.path}` : change.path);

function changeText(change: Change): string {
  const preview = previewOf(change);
  const head = `=== ${HEADS[change.kind]}: ${pathsOf(change)}`;
  if (preview.kind !== 'text') return preview.kind === 'file' ? `${head} (${sizeInWords(preview.size)})` : head;
  const marked = preview.pieces.map(({ kind, text }) => (change.kind === 'create' ? text : MARKS[kind].join(text)));
  return `${head}\n${marked.join('')}`;
}

/** New files in full, and changed files with `[-removed-]` and `{+added+}` words. */
export function diffText({ changes, explanations }: ChangeSet): string {
  const why = explanations.map(({ term, meaning }) => `  ${term}: ${meaning}`);
  const explained = why.length > 0 ? [['Why these tags and frontmatter?', ...why].join('\n')] : [];
  return [...[...new Set([...losing(changes), ...changes])].map(changeText), ...explained].join('\n\n');
}

/** The files that change, without their contents. Existing files are always named; new ones, up to a screenful. */
export function filesText({ changes }: ChangeSet): string {
  const created = changes.filter((change) => change.kind === 'create');
  const named = created.length <= 100 ? changes : changes.filter((change) => change.kind !== 'create');
  const lines = named.map((change) => `  ${HEADS[change.kind].padEnd(8)}${pathsOf(change)}`).sort(compareText);
  if (named !== changes) lines.push(`  ${counted(created.length, 'new file')}`);
  return lines.join('\n');
}
