import { addProperties, withoutProperty } from '../../../notes/frontmatter';
import { pathKey } from '../../../notes/paths';
import { SEAL, sealOf } from '../../../notes/seal';
import type { VaultScan, VaultText } from '../../../notes/vault-scan';
import { SURFACES, type Surface, type Wanted } from './surfaces';

/** The note with its own fingerprint in it, which tells on any device whether it has been edited. */
export async function sealed({ surface, path, text }: Wanted): Promise<string> {
  const bare = withoutProperty(text, SEAL);
  return addProperties(bare, { [SEAL]: await sealOf(surface, path, addProperties(bare, { [SEAL]: '' })) });
}

export interface Earlier {
  surface: Surface;
  note: VaultText;
  untouched: boolean;
}

/** The notes that a set-up wrote, by the keys of their paths. One of a later version counts as edited. */
export async function earlierNotes(vault: VaultScan): Promise<Map<string, Earlier>> {
  const earlier = new Map<string, Earlier>();
  for (const note of vault.texts.values()) {
    const seal = note.frontmatter.properties[SEAL];
    const surface = typeof seal === 'string' && SURFACES.find((each) => each === seal.split('/')[1]);
    if (!surface) continue;
    const untouched = seal === (await sealOf(surface, note.path, note.text));
    earlier.set(pathKey(note.path), { surface, note, untouched });
  }
  return earlier;
}
