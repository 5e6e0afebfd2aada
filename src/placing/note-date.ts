import type { Document } from '../model/document';
import { dateIn } from '../text/dates';

const DATE_PROPERTIES = ['date', 'created', 'published'];

/** The day that a note says it is about, as YYYY-MM-DD. */
export function statedDate(note: Pick<Document, 'title' | 'date'>, properties: Record<string, unknown>): string | null {
  const stated = DATE_PROPERTIES.map((name) => properties[name]).filter((value) => typeof value === 'string');
  return note.date ?? [note.title, ...stated].map(dateIn).find(Boolean) ?? null;
}
