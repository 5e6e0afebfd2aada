import type { VaultScan } from '../notes/vault-scan';

/** The vault's notes under their new paths, and with the text that they have now. */
export function scanAfter(vault: VaultScan, moves: Map<string, string>): VaultScan {
  const moved = <Item extends { path: string }>(items: Map<string, Item>): Map<string, Item> =>
    new Map(Array.from(items, ([from, item]) => [moves.get(from) ?? from, { ...item, path: moves.get(from) ?? from }]));
  return { ...vault, files: moved(vault.files), texts: moved(vault.texts) };
}
