import { readLedger, type LedgerEntry } from '../../changes/ledger';
import type { Context } from '../../model/context';
import type { Heap } from '../../model/heap';
import type { Job, Stage } from '../../model/job';
import type { SourcePlace } from '../../model/source';
import { scanVault, type VaultScan } from '../../notes/vault-scan';
import { earlierFiles } from './earlier-files';
import { earlierNotes, type Earlier } from './earlier-notes';
import type { Guidance } from './guidance';
import { SourceLinks } from './source-links';

/** A source beside the vault as it is now. */
export interface Situation {
  context: Context;
  place: SourcePlace;
  heap: Heap;
  /** The profile as it was when the source was read. */
  guidance?: Guidance;
  links: SourceLinks;
  vault: VaultScan;
  ledger: LedgerEntry[];
  /** By a document's path. */
  notes: Map<string, Earlier>;
  /** By an attachment's path: where the vault has it, or null where the user deleted it. */
  files: Map<string, string | null>;
}

export async function situationOf(
  source: Pick<Situation, 'context' | 'place' | 'heap' | 'guidance'>,
  job: Job,
  stage: Stage,
  last?: Situation,
): Promise<Situation> {
  const { context, place, heap } = source;
  const vault = await scanVault(context.vault, job, stage, last?.vault);
  const ledger = await readLedger(context);
  const links = last && place.kind !== 'vault' ? last.links : new SourceLinks(heap, place, vault);
  const outside = (file: { path: string }): boolean => !links.holds(file.path);
  const notes = earlierNotes(heap.documents, [...vault.texts.values()].filter(outside), ledger, place);
  const known = { files: [...vault.files.values()].filter(outside), ledger, importedBefore: notes.size > 0 };
  const files = await earlierFiles(heap.attachments, known, context.vault, () => job.report(stage, 0, 0));

  // The same words over another picture, from another folder, are another note.
  const fromHere = ledger.length === 0 || ledger.some((entry) => entry.source === place.path);
  const newFiles = new Set(heap.attachments.map((file) => file.path).filter((path) => !files.has(path)));
  for (const document of fromHere || newFiles.size === 0 ? [] : heap.documents) {
    if (notes.get(document.path)?.state === 'same' && links.from(document).some((path) => newFiles.has(path))) {
      notes.delete(document.path);
    }
  }
  return { ...source, links, vault, ledger, notes, files };
}
