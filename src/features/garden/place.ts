import type { SourcePlace } from '../../model/source';
import { provenanceIn } from '../../notes/provenance';
import type { VaultScan, VaultText } from '../../notes/vault-scan';

export const GARDEN: SourcePlace = { kind: 'garden', path: 'Garden', name: 'Garden' };

/** The notes that pulls have written, by their keys, wherever they are now. */
export function gardenNotesIn(vault: VaultScan): Map<string, VaultText> {
  const notes = new Map<string, VaultText>();
  for (const note of vault.texts.values()) {
    const {
      generated_from: from,
      source_path: key,
      conflicts_with: rival,
    } = provenanceIn(note.frontmatter.properties) ?? {};
    if (key && !rival && from === `${GARDEN.name}/${key}`) notes.set(key, note);
  }
  return notes;
}
