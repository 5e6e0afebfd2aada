import type { SourceQuestion } from '../../model/source';
import { FileIndex } from '../../notes/links/file-index';
import { findLinks } from '../../notes/links/find';
import { groupBy } from '../../text/group-by';
import { counted } from '../../text/wording';
import { copiesOf, unnumbered } from './earlier-files';
import type { Earlier, Lookalike } from './earlier-notes';
import type { ImportState } from '../import-state';
import { sourceName } from './records';

/**
 * The notes of a lookalike that need not come again, whichever source they are from: those that are the same byte for
 * byte, and so is everything that they link to. The same words over another picture are another note.
 */
export function sharedNotes(
  { notes }: Lookalike,
  { heap, links, vault, files, notes: proven }: Pick<ImportState, 'heap' | 'links' | 'vault' | 'files' | 'notes'>,
): Map<string, Earlier> {
  const shared = new Map([...notes].filter(([, { state }]) => state === 'same'));
  if (shared.size === 0) return shared;
  const index = new FileIndex(vault.files.keys());
  const names = new Map(heap.attachments.map(({ path, name }) => [path, unnumbered(name)]));
  const copies = copiesOf(heap.attachments, files);
  const uses: { target: string; by: string }[] = [];
  const differing = [...notes].flatMap(([path, { state }]) => (state === 'changed' ? path : []));
  for (const document of heap.documents) {
    const earlier = shared.get(document.path);
    const targets = earlier ? links.from(document) : [];
    if (earlier?.state !== 'same' || targets.length === 0) continue;
    const reached = findLinks(earlier.note.text, earlier.note.path, index).map(({ path }) => path);
    const reachesAnother = (target: string): boolean => {
      const own = proven.get(target);
      const meant = own && own.state !== 'deleted' ? own.note.path : files.get(target);
      const name = meant ? unnumbered(meant) : names.get(target);
      return (
        ![meant, ...copies(target)].some((path) => reached.includes(path ?? '')) &&
        reached.some((path) => unnumbered(path) === name)
      );
    };
    for (const target of targets) uses.push({ target, by: document.path });
    if (targets.some(reachesAnother) && shared.delete(document.path)) differing.push(document.path);
  }
  const users = groupBy(uses, ({ target }) => target);
  for (const path of differing) for (const { by } of users.get(path) ?? []) if (shared.delete(by)) differing.push(by);
  return shared;
}

/** Null when the answer would change nothing. */
export function questionAbout(
  { sources: [likeliest], notes }: Lookalike,
  shared: Map<string, Earlier>,
  source: string,
): SourceQuestion | null {
  const differing = [...notes.keys()].filter((path) => !shared.has(path));
  if (differing.length === 0) return null;
  const isPlace = !/^(?:named|picked):/.test(likeliest);
  const earlier =
    likeliest === source
      ? 'an archive that was imported from it before'
      : isPlace
        ? `“${likeliest}”, which was imported before`
        : `a folder called “${sourceName(likeliest)}” that was imported before`;
  const same = [...notes.values()].filter(({ state }) => state === 'same').length;
  const deleted = [...notes.values()].filter(({ state }) => state === 'deleted').length;
  const changed = notes.size - same - deleted;
  const facts = [
    same > 0 && `${counted(same, 'note is', 'notes are')} the same`,
    changed > 0 && `${counted(changed, 'note has', 'notes have')} the same name and other text`,
    deleted > 0 && `you deleted ${counted(deleted, 'note')} since`,
  ];
  const subject = `${likeliest === source ? 'An archive in ' : ''}“${sourceName(source)}”`;
  return { text: `${subject} looks like ${earlier}: ${facts.filter(Boolean).join(', ')}.`, differing };
}
