import { dayOf } from '../../../text/dates';
import { clockOf } from '../../moments';
import { inline } from '../../plain-lines';
import type { Storage } from '../compound';
import type { Item } from './item';

/** An id from here up is a name, for which each file picks an id of its own. */
const FIRST_NAMED = 0x8000;

type Detail = [label: string, id: number, kind?: 'time' | 'day'];

/** What a meeting, a task or a contact holds beside its text, by the item's class. */
const DETAILS: [RegExp, Detail[]][] = [
  [
    /^IPM\.(?:Appointment|Schedule)/i,
    [
      ['Start', 0x820d, 'time'],
      ['End', 0x820e, 'time'],
      ['Place', 0x8208],
      ['Repeats', 0x8232],
    ],
  ],
  [
    /^IPM\.Task/i,
    [
      ['Start', 0x8104, 'day'],
      ['Due', 0x8105, 'day'],
      ['Done', 0x810f, 'day'],
    ],
  ],
  [
    /^IPM\.Contact/i,
    Object.entries({
      ...{ Company: 0x3a16, 'Job title': 0x3a17, Mail: 0x8083, 'Second mail': 0x8093, 'Work phone': 0x3a08 },
      ...{ 'Home phone': 0x3a09, Mobile: 0x3a1c, 'Work address': 0x801b, 'Home address': 0x801a, 'Web page': 0x802b },
    }),
  ],
];

/** This file's id for each numbered name. */
export function namedIds(root: Storage): Map<number, number> {
  const list = root.storages('__nameid_version1.0').at(0)?.stream('__substg1.0_00030102');
  const ids = new Map<number, number>();
  for (let at = 0; list && at + 8 <= list.size && ids.size < FIRST_NAMED; at += 8)
    if ((list.u8(at + 4) & 1) === 0) ids.set(list.u32(at), FIRST_NAMED + list.u16(at + 6));
  return ids;
}

export function detailsOf(item: Item, itemClass: string, named: Map<number, number>): string {
  const details = DETAILS.find(([pattern]) => pattern.test(itemClass))?.[1] ?? [];
  const lines = details.flatMap(([label, name, kind]) => {
    const id = name < FIRST_NAMED ? name : named.get(name);
    if (id === undefined) return [];
    const time = kind ? item.time(id) : null;
    // A day without a time is stored as its midnight in UTC.
    const when =
      time === null
        ? ''
        : kind === 'day'
          ? new Date(time).toISOString().slice(0, 10)
          : `${dayOf(time)} ${clockOf(time)}`;
    const value = kind
      ? when
      : item
          .text(id)
          .trim()
          .replace(/[\r\n]+/g, ', ');
    return value ? [`**${label}:** ${inline(value)}`] : [];
  });
  return lines.join('\n');
}
