import type { Job } from '../../../model/job';
import type { VaultText } from '../../../notes/vault-scan';
import { groupBy } from '../../../text/group-by';
import { tagsOf } from '../librarian/tags';
import type { ArchitectReport } from './report';
import { spellingKey } from './spelling';

export async function measureTags(notes: VaultText[], job: Job): Promise<ArchitectReport['tags']> {
  const uses = new Map<string, number>();
  let taggedNotes = 0;
  for (const note of notes) {
    await job.report('grouping', 0, 0);
    const tags = tagsOf(note);
    if (tags.length > 0) taggedNotes++;
    for (const tag of tags) uses.set(tag, (uses.get(tag) ?? 0) + 1);
  }
  const commonestFirst = [...uses].sort((a, b) => b[1] - a[1]).map(([tag]) => tag);
  return {
    count: uses.size,
    usedOnce: [...uses.values()].filter((count) => count === 1).length,
    taggedNotes,
    spellings: [...groupBy(commonestFirst, spellingKey).values()].filter((tags) => tags.length > 1),
  };
}
