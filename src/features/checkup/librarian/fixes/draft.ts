import type { Settings } from '../../../../model/settings';
import { FileIndex } from '../../../../notes/links/file-index';
import { FreePaths } from '../../../../notes/names';
import { stemOf } from '../../../../notes/paths';
import type { VaultScan, VaultText } from '../../../../notes/vault-scan';
import type { Fix } from '../finding';
import { withLinkMended } from '../../../../notes/links/mend';
import { mayMove } from './may-move';
import { overlap } from './merge';
import { withProperty } from './property';

/** The accepted fixes, gathered note by note. Every map is keyed by the path that a note has now. */
export class PendingFixes {
  readonly index: FileIndex;
  readonly edited = new Map<string, { text: string; whys: string[] }>();
  readonly moves = new Map<string, string>();
  readonly merges = new Map<string, string>();
  private readonly free: FreePaths;

  constructor(
    readonly vault: VaultScan,
    private readonly settings: Settings,
  ) {
    this.index = new FileIndex(vault.files.keys());
    this.free = new FreePaths(vault.files.keys(), vault.folders);
  }

  textOf({ path, text }: VaultText): string {
    return this.edited.get(path)?.text ?? text;
  }

  /** False if the fix does not fit the vault as it is now. */
  take(note: VaultText, fix: Fix): boolean {
    switch (fix.kind) {
      case 'link': {
        const text = withLinkMended(this.textOf(note), note.path, fix, this.index);
        return this.edit(note, text, `The link to “${fix.target}” now reaches ${fix.to}.`);
      }
      case 'property':
        return this.edit(note, withProperty(this.textOf(note), fix), `It gains “${fix.name}”.`);
      case 'move':
        return this.move(note.path, fix.folder);
      case 'merge':
        return this.merge(note, fix.into);
    }
  }

  private edit(note: VaultText, text: string, why: string): boolean {
    if (text === this.textOf(note)) return false;
    this.edited.set(note.path, { text, whys: [...(this.edited.get(note.path)?.whys ?? []), why] });
    return true;
  }

  private move(path: string, folder: string): boolean {
    if (!this.vault.folders.includes(folder) || !mayMove(this.settings, path, folder)) return false;
    this.moves.set(path, this.free.carry(path, folder) ?? this.free.claim(folder, stemOf(path), 'md'));
    return true;
  }

  private merge(note: VaultText, path: string): boolean {
    const into = this.vault.texts.get(path);
    if (!into || into.frontmatter.unreadable || note.frontmatter.unreadable) return false;
    if (!mayMove(this.settings, note.path, path) || !overlap(note, into)) return false;
    this.merges.set(note.path, path);
    return true;
  }
}
