import type { LedgerEntry } from '../changes/ledger';
import type { Origin } from '../model/change-set';
import { replaceProperty } from '../notes/frontmatter';
import { provenanceIn } from '../notes/provenance';
import type { VaultText } from '../notes/vault-scan';
import { hashOf } from '../text/bytes';
import { groupBy } from '../text/group-by';
import { keyOf } from './again/records';

const hashes = new WeakMap<VaultText, Promise<string>>();

export function hashOfNote(note: VaultText): Promise<string> {
  const hash = hashes.get(note) ?? hashOf(note.text);
  hashes.set(note, hash);
  return hash;
}

/** Tells, by hash, whether the user has edited a note since Seedbed wrote it. */
export class UserEdits {
  private readonly byWritten: Map<string, LedgerEntry[]>;
  private readonly recorded: Set<string>;

  constructor(ledger: LedgerEntry[]) {
    this.byWritten = groupBy(ledger, ({ written }) => written);
    this.recorded = new Set(ledger.map(keyOf));
  }

  /** The origin of a note that the user has not edited. Put it on an edit of ours, so that the note still counts as unedited. */
  async originOf(note: VaultText): Promise<Origin | undefined> {
    const entries = this.byWritten.get(await hashOfNote(note));
    // Notes without provenance can be the same byte for byte.
    const entry = entries?.filter(({ target }) => target === note.path).at(-1) ?? entries?.at(-1);
    return entry && { source: entry.source, path: entry.path, hash: entry.hash, role: 'relinked' };
  }

  /** `unknown` when there is no ledger entry to compare with, as on a second device. */
  async of(note: VaultText): Promise<'none' | 'edited' | 'unknown'> {
    const provenance = provenanceIn(note.frontmatter.properties);
    if (provenance?.last_user_edit) return 'edited';
    if (await this.originOf(note)) return 'none';
    const { source_path: path = '', source_hash: hash = '' } = provenance ?? {};
    if (this.recorded.has(keyOf({ path, hash }))) return 'edited';
    return (await hashOf(withoutOurProperties(note))) === hash ? 'none' : 'unknown';
  }
}

/** Provenance comes first among the properties that an import adds, so cutting from there gives back the source. */
function withoutOurProperties({ text, frontmatter }: VaultText): string {
  const ours = text.lastIndexOf('\ngenerated_by:', frontmatter.end) + 1;
  const own = text.slice(0, ours);
  return own.trim() === '---' ? text.slice(frontmatter.bodyStart) : own + text.slice(frontmatter.end);
}

export function withEditRecorded(text: string, modified: number): string {
  return replaceProperty(text, 'last_user_edit', new Date(modified).toISOString().replace(/\.\d+/, ''));
}
