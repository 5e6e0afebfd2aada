import type { LedgerEntry } from '../../changes/ledger';
import type { Document } from '../../model/document';
import type { SourcePlace } from '../../model/source';
import { provenanceIn, type Provenance } from '../../notes/provenance';
import type { VaultText } from '../../notes/vault-scan';
import { groupBy } from '../../text/group-by';
import { followExports } from './renamed-exports';

/** What became of a document that was imported before. One that has no such record is new. */
export type Earlier = { state: 'same'; note: VaultText } | { state: 'changed'; note: VaultText } | { state: 'deleted' };

interface Imported {
  note: VaultText;
  provenance: Provenance;
  /** The name of the folder it came from, and its path and hash there. */
  source: string;
  path: string;
  hash: string;
}

export const keyOf = (item: { path: string; hash: string }): string => `${item.hash}/${item.path}`;

function importedNotes(texts: VaultText[]): Imported[] {
  return texts.flatMap((note) => {
    const provenance = provenanceIn(note.frontmatter.properties);
    if (!provenance?.source_path || !provenance.source_hash) return [];
    const { generated_from, source_path: path, source_hash: hash } = provenance;
    return [{ note, provenance, source: generated_from.split('/')[0], path, hash }];
  });
}

/**
 * Tells which imported notes came from this source, since two folders can each have a `Todo.md`. The ledger knows the
 * place. Where the folder has moved, most of the files that both have are still the same. With no ledger, as on a
 * second device, the folder's name decides.
 */
function fromThisSource(
  imported: Imported[],
  documents: Document[],
  ledger: LedgerEntry[],
  place: SourcePlace,
): Imported[] {
  const places = groupBy(ledger, keyOf);
  const hashes = new Set(documents.map((document) => document.hash));
  const paths = new Set(documents.map((document) => document.path));
  const origins = groupBy(imported, (item) => `${item.source}/${places.get(keyOf(item))?.[0].source ?? ''}`);
  return [...origins.values()].flatMap((items) => {
    const same = items.filter((item) => hashes.has(item.hash)).length;
    const different = items.filter((item) => paths.has(item.path) && !hashes.has(item.hash)).length;
    if (same > different) return items;
    return items.filter(
      (item) => places.get(keyOf(item))?.some((entry) => entry.source === place.path) ?? item.source === place.name,
    );
  });
}

/** Finds each document's note by its provenance, wherever the note has been moved and whatever it is now called. */
export function earlierNotes(
  documents: Document[],
  texts: VaultText[],
  entries: LedgerEntry[],
  place: SourcePlace,
): Map<string, Earlier> {
  const imported = importedNotes(texts);
  const followed = followExports([...imported, ...entries], documents);
  const ledger = entries.map(followed);
  const ours = fromThisSource(imported.map(followed), documents, ledger, place);
  const paths = new Set(documents.map((document) => document.path));
  const versions = new Set(ours.map(keyOf));
  const homes = ours.filter((item) => !item.provenance.conflicts_with);
  const byPath = groupBy(homes, (item) => item.path);
  const renamed = groupBy(
    homes.filter((item) => !paths.has(item.path)),
    (item) => item.hash,
  );
  const ourPlaces = new Set(ledger.filter((entry) => versions.has(keyOf(entry))).map((entry) => entry.source)).add(
    place.path,
  );
  const lastImported = new Map(
    ledger.filter((entry) => ourPlaces.has(entry.source)).map((entry) => [entry.path, entry.hash]),
  );

  const earlier = new Map<string, Earlier>();
  for (const document of documents) {
    const candidates = byPath.get(document.path);
    const home =
      candidates?.find((item) => item.hash === document.hash) ?? candidates?.[0] ?? renamed.get(document.hash)?.shift();
    const seen =
      home?.hash === document.hash ||
      versions.has(keyOf(document)) ||
      lastImported.get(document.path) === document.hash;
    if (home) earlier.set(document.path, { state: seen ? 'same' : 'changed', note: home.note });
    else if (lastImported.has(document.path)) earlier.set(document.path, { state: 'deleted' });
  }
  return earlier;
}
