import { escapeText } from '../../../notes/escape';
import { dayOf } from '../../../text/dates';
import { groupBy } from '../../../text/group-by';
import { compareText, singleLine } from '../../../text/wording';
import type { Fields } from './scan';
import { timeOf } from './times';

/** A task is due at the end of a day in its own time zone, which can be another day here. */
function dueDay(time: number, timeZone: string | undefined): string {
  try {
    return new Date(time).toLocaleDateString('sv', { timeZone });
  } catch {
    return dayOf(time);
  }
}

/** With the signs that the Tasks plugin reads. */
function lineOf(task: Fields): string {
  const [due, reminder] = [timeOf(task.get('duedate')), timeOf(task.get('reminderdate'))];
  return [
    task.get('taskstatus') === 'completed' ? '- [x]' : '- [ ]',
    escapeText((task.get('title') ?? '').replace(/\s+/g, ' ')),
    task.has('description') && `(${escapeText(singleLine(task.get('description') ?? ''))})`,
    task.has('recurrence') && `(repeats ${escapeText(singleLine(task.get('recurrence') ?? ''))})`,
    reminder && `(reminder ${dueDay(reminder, task.get('timezone'))})`,
    task.get('taskflag') === 'true' && '⏫',
    due && `📅 ${dueDay(due, task.get('timezone'))}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A note's tasks as checklists, by the id of the placeholder that each list stands in. */
export function taskLists(tasks: Fields[]): Map<string, string> {
  const sorted = [...tasks].sort((a, b) => compareText(a.get('sortweight') ?? '', b.get('sortweight') ?? ''));
  const groups = groupBy(sorted, (task) => task.get('taskgroupnotelevelid')?.toLowerCase() ?? '');
  return new Map(Array.from(groups, ([id, group]) => [id, group.map(lineOf).join('\n')]));
}
