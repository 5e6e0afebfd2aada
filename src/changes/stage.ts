import type { Change, Content } from '../model/change-set';
import type { Job } from '../model/job';
import type { Vault } from '../model/vault';
import { bytesOf, hashOf } from '../text/bytes';
import { eachFile, trying } from './files';
import { afterPath, backupPath, backupsFolder, stagedFolder, stagedPath } from './journal';
import { orderMoves } from './order-moves';
import { editsSettings } from './settings-edit';
import type { Step, StepOf } from './steps';
import type { VaultCheck } from './survey';

/** What was staged for a change, by the change's place in its set. */
type Staged = Map<number, { before: string; after: string; size: number }>;

const sizeOf = (content: Content): number => (typeof content === 'string' ? content.length : content.size);

/** Writes all new content, and a backup of each note to edit, into the batch's folder. */
export async function stage(vault: Vault, id: string, changes: Change[], job: Job): Promise<Staged> {
  for (const folder of [stagedFolder(id), backupsFolder(id)])
    await trying('make', folder, () => vault.makeFolder(folder));
  const items = changes.flatMap((change, slot) =>
    change.kind === 'create' || change.kind === 'edit'
      ? [{ change, slot, content: change.kind === 'edit' ? change.after : change.content }]
      : [],
  );
  const staged: Staged = new Map();
  await eachFile(
    items,
    ({ content }) => sizeOf(content),
    async ({ change, slot, content }) => {
      await job.report('staging', staged.size, items.length);
      const source = change.origin?.path ?? change.path;
      const bytes =
        typeof content === 'string' ? bytesOf(content) : await trying('read', source, () => content.bytes());
      const entry = { before: '', after: await hashOf(bytes), size: bytes.length };
      await trying('write', change.path, () => vault.write(stagedPath(id, slot), bytes, change.times));
      if (change.kind === 'edit') {
        const backup = bytesOf(change.before);
        entry.before = await hashOf(backup);
        await trying('back up', change.path, () => vault.write(backupPath(id, slot), backup));
        if (editsSettings(change)) await trying('back up', change.path, () => vault.write(afterPath(id, slot), bytes));
      }
      staged.set(slot, entry);
    },
  );
  return staged;
}

/** Removes and moves free their paths first. Edits come last, so that the links they add already have targets. */
export function stepsOf(changes: Change[], staged: Staged, { places, times }: VaultCheck): Step[] {
  const removes: Step[] = [];
  const moves: StepOf<'move'>[] = [];
  const creates: Step[] = [];
  const edits: Step[] = [];
  for (const [slot, change] of changes.entries()) {
    const { kind } = change;
    const path = places.get(change.path) ?? change.path;
    const content = staged.get(slot);
    const timesBefore = times.get(change.path);
    if (kind === 'remove') removes.push({ kind, path: change.path, slot, before: change.hash });
    if (kind === 'move' && change.from !== path) moves.push({ kind, path, from: change.from });
    if (!content) continue;
    const { before, after, size } = content;
    if (kind === 'create') creates.push({ kind, path, slot, after, size, origin: change.origin, keeps: change.keeps });
    if (kind === 'edit' && timesBefore)
      edits.push({ kind, path, slot, before, after, timesBefore, timesAfter: change.times, origin: change.origin });
  }
  return [...removes, ...orderMoves(moves), ...creates, ...edits];
}
