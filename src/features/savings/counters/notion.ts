import { valueOf } from '../../../formats/note-apps/notion/api-values';
import type { Job } from '../../../model/job';
import { Problem } from '../../../model/problem';
import { databaseNamed, MOST_ROWS, rowsOf, titleOf, type NotionEntry } from '../../../services/connectors/notion-api';
import type { Reader } from '../../../services/reader';
import { counted } from '../../../text/wording';
import type { Period } from '../period';
import type { Kind } from '../registry';
import type { Counted } from './count';

type NotionKind = Extract<Kind, { source: 'notion' }>;

const typeOf = ({ properties }: NotionEntry, name: string): string | undefined =>
  Object.hasOwn(properties, name) ? properties[name].type : undefined;

/** Notion wants each condition in the terms of its property's type. */
function equalling(database: NotionEntry, property: string, value: string): object {
  const type = typeOf(database, property);
  if (!type) throw new Problem(`“${titleOf(database)}” has no property “${property}”.`);
  if (type === 'checkbox') return { property, checkbox: { equals: /^(?:true|yes)$/i.test(value) } };
  return { property, [type]: type === 'multi_select' ? { contains: value } : { equals: value } };
}

export async function countInNotion(
  reader: Reader | null,
  kind: NotionKind,
  period: Period,
  job: Job,
): Promise<Counted> {
  if (!reader) return 'Notion is not connected.';
  const {
    notion_db: name,
    notion_db_legacy: legacy,
    type_filter: type,
    count_filter: narrowing,
    date_property: dated,
  } = kind;
  const database = await databaseNamed(reader, legacy ? [name, legacy] : [name], job);
  if (!database) return `No database named “${name}” is shared with Seedbed.`;
  const isLegacy = titleOf(database).toLowerCase() !== name.trim().toLowerCase();
  const dateType = typeOf(database, dated ?? '') ?? '';
  const property = dated && ['date', 'created_time', 'last_edited_time'].includes(dateType) ? dated : null;
  const bounds = period.span === 'all' ? [] : [{ on_or_after: period.from }, { on_or_before: period.to }];
  const and = [
    // A database of its own holds only this kind.
    ...(type && !isLegacy ? [equalling(database, 'Type', type)] : []),
    ...(narrowing ? [{ or: narrowing.values.map((value) => equalling(database, narrowing.property, value)) }] : []),
    ...bounds.map((bound) =>
      property ? { property, [dateType]: bound } : { timestamp: 'created_time', created_time: bound },
    ),
  ];
  const { items, more } = await rowsOf(reader, database, job, and.length > 0 ? { and } : undefined);
  const remarks = [
    isLegacy && `It was found as “${titleOf(database)}”.`,
    dated && !property && `It has no date named “${dated}”, so each row counts on the day it was made.`,
    more && `Only ${counted(MOST_ROWS, 'row')} could be counted.`,
  ];
  return {
    days: items.map(
      (row) =>
        (property ? valueOf(row.properties[property] ?? { type: '' }) : (row.created_time ?? '')).slice(0, 10) || null,
    ),
    remark: remarks.filter(Boolean).join(' ') || undefined,
  };
}
