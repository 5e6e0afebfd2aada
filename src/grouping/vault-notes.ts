import type { Groupable } from '../model/cluster';
import { stemOf } from '../notes/paths';
import type { VaultText } from '../notes/vault-scan';

/** A note of the vault as grouping sees it. `links` count through whatever list it is put in. */
export function groupableOf({ path, text, frontmatter }: VaultText, links: number[] = []): Groupable {
  const { properties, bodyStart } = frontmatter;
  return { path, title: stemOf(path), text: text.slice(bodyStart), properties, links, meeting: false };
}
