import type { Job } from '../../model/job';
import type { SourcePlace } from '../../model/source';
import { readFrontmatter } from '../../notes/frontmatter';
import { headingOf } from '../../notes/heading';
import { isPrivateInSource } from '../../services/privacy';
import type { Sendable } from '../taxonomy/material';
import type { ImportState } from '../../placing/import-state';

/** The folders above a source's files that count for privacy. A source in the vault may lie inside a private folder. */
export const topOf = ({ kind, path, name }: SourcePlace): string => (kind === 'vault' ? path : name);

/** The source's notes that are in no private folder, by path. */
export async function sendableDocuments(
  { context, place, heap }: ImportState,
  regroup: boolean,
  job: Job,
): Promise<Map<string, Sendable>> {
  const isPrivate = (path: string): boolean => isPrivateInSource(context.settings, `${topOf(place)}/${path}`);
  const notes = new Map<string, Sendable>();
  for (const { path, shelf, title, topic, markdown } of heap.documents) {
    await job.report('preparing', 0, 0);
    if (isPrivate(path) || isPrivate(`${shelf}/note`)) continue;
    const { bodyStart, properties } = readFrontmatter(markdown);
    const body = markdown.slice(bodyStart);
    notes.set(path, { title, heading: headingOf(body, properties), shelf: regroup ? '' : shelf, text: topic ?? body });
  }
  return notes;
}
