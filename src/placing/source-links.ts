import type { Document } from '../model/document';
import type { Heap } from '../model/heap';
import type { SourcePlace } from '../model/source';
import { FileIndex } from '../notes/links/file-index';
import { findLinks, type Link } from '../notes/links/find';
import { meansVault } from '../notes/links/meant-file';
import { foldersAbove, joinPath } from '../notes/paths';
import type { VaultScan } from '../notes/vault-scan';

/** Resolves the links in the source, before anything is imported. From a folder inside the vault, they can reach the rest of the vault too. */
export class SourceLinks {
  private readonly index: FileIndex;
  private readonly prefix: string;
  private readonly name: string;
  private readonly found = new Map<Document, Link[]>();
  private readonly missing = new Set<Document>();

  constructor(heap: Heap, place: SourcePlace, vault: VaultScan) {
    this.prefix = place.kind === 'vault' ? place.path : '';
    this.name = place.name;
    const own = [...heap.documents, ...heap.attachments].map((item) => joinPath(this.prefix, item.path));
    this.index = this.prefix ? new FileIndex([...own, ...vault.files.keys()]) : new FileIndex(own, true);
  }

  placeOf(path: string): { path: string; index: FileIndex } {
    return { path: joinPath(this.prefix, path), index: this.index };
  }

  /** The path in the source of a file that a link reaches, or of a file of the vault. Null if it lies outside. */
  inSource(path: string): string | null {
    if (!this.prefix) return path;
    return path.startsWith(`${this.prefix}/`) ? path.slice(this.prefix.length + 1) : null;
  }

  /** What a query's path may be in the source, whose own vault may have had its top above it or inside it. */
  meaningsOf(path: string, note: string): string[] {
    const parts = path.replace(/^\/+|\/+$/g, '').split('/');
    if (this.prefix) return parts.join('/') === this.prefix ? [''] : [this.inSource(path) ?? []].flat();
    const at = parts.indexOf(this.name);
    const inside = foldersAbove(note).map((folder) => joinPath(folder, path));
    return [path, ...inside, ...(at < 0 ? [] : [parts.slice(at + 1).join('/')])];
  }

  /** Whether a file of the vault is itself part of the source, and so must only be read. */
  holds(vaultPath: string): boolean {
    return this.prefix !== '' && this.inSource(vaultPath) !== null;
  }

  /** The path that a link keeps when its file is not imported. There is one only if the source is in the vault. */
  pathIfInVault(path: string): string | undefined {
    return this.prefix ? path : undefined;
  }

  linksOf(document: Document): Link[] {
    let links = this.found.get(document);
    if (!links) {
      links = findLinks(document.markdown, joinPath(this.prefix, document.path), this.index, (miss) => {
        if (meansVault(miss)) this.missing.add(document);
      });
      this.found.set(document, links);
    }
    return links;
  }

  /** True also where such a link only stands in code. */
  mayHaveDeadLinks(document: Document): boolean {
    this.linksOf(document);
    return this.missing.has(document);
  }

  /** The source's files that a document links to or embeds. */
  from(document: Document): string[] {
    return [...new Set(this.linksOf(document).flatMap((link) => this.inSource(link.path) ?? []))];
  }
}
