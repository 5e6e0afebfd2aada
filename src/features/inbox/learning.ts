import { Filer } from '../../grouping/filing/filer';
import { groupableOf } from '../../grouping/vault-notes';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { leftAloneIn } from '../../notes/left-alone';
import { extensionOf, folderOf, isWithin } from '../../notes/paths';
import { tagsOf } from '../../notes/tags';
import type { VaultScan, VaultText } from '../../notes/vault-scan';
import { groupBy } from '../../text/group-by';
import { isFolderNote } from '../../placing/folder-note-changes';

/** A tag is the folder's when this share of its notes have it, and at least this many. */
const SHARED_TAG = { share: 0.6, notes: 3 };
const MOST_TAGS = 3;

/** What the vault's folders hold, kept in step with the vault. */
export class Learning {
  /** Rises whenever a suggestion could come out differently. */
  version = 0;
  notes = new Map<string, VaultText>();
  private filer?: Filer;
  private corrected = new Set<string>();
  private byFolder?: Map<string, VaultText[]>;
  private readonly tags = new Map<string, string[]>();

  async keepUp(context: Context, vault: VaultScan, corrections: string[], job: Job): Promise<Filer> {
    const notes = await this.teachersIn(context, vault);
    const corrected = new Set(corrections.filter((path) => notes.has(path)));
    const gone = [...this.notes.keys()].filter((path) => !notes.has(path));
    const fresh = [...notes.values()].filter(
      (note) => this.notes.get(note.path) !== note || (corrected.has(note.path) && !this.corrected.has(note.path)),
    );
    let { filer } = this;
    if (filer && gone.length + fresh.length === 0) return filer;

    // Cancelling must not leave one that has learnt half of the changes.
    this.filer = undefined;
    if (filer && !filer.stale && gone.length + fresh.length <= notes.size / 4) {
      for (const path of gone) filer.remove(path);
      for (const note of fresh) {
        await job.report('grouping', 0, 0);
        if (corrected.has(note.path)) filer.correct(groupableOf(note));
        else filer.put(groupableOf(note));
      }
    } else {
      const all = Array.from(notes.values(), (note) => groupableOf(note));
      filer = await Filer.learn(all, job, corrected);
    }
    this.notes = notes;
    this.corrected = corrected;
    this.byFolder = undefined;
    this.tags.clear();
    this.version++;
    return (this.filer = filer);
  }

  /** The tags that most of a folder's notes have among their properties, the commonest first. */
  tagsIn(folder: string): string[] {
    const known = this.tags.get(folder);
    if (known) return known;
    this.byFolder ??= groupBy(this.notes.values(), ({ path }) => folderOf(path));
    const notes = this.byFolder.get(folder) ?? [];
    const uses = groupBy(
      notes.flatMap(({ frontmatter }) => tagsOf(frontmatter.properties)),
      (tag) => tag.toLowerCase(),
    );
    const tags = [...uses.values()]
      .filter(({ length }) => length >= Math.max(SHARED_TAG.notes, SHARED_TAG.share * notes.length))
      .sort((a, b) => b.length - a.length)
      .map(([tag]) => tag)
      .filter((tag) => tag !== 'unclassified')
      .slice(0, MOST_TAGS);
    this.tags.set(folder, tags);
    return tags;
  }

  /** The notes in folders that take new ones. A note named by its date counts, as minutes often are. */
  private async teachersIn(context: Context, vault: VaultScan): Promise<Map<string, VaultText>> {
    const whyAlone = await leftAloneIn(context);
    const open = new Set(
      vault.folders.filter((folder) => !isWithin(folder, context.settings.inboxFolder) && !whyAlone(`${folder}/-.md`)),
    );
    const teaches = (note: VaultText): boolean =>
      extensionOf(note.path) === 'md' && (whyAlone(note.path) ?? 'daily') === 'daily' && !isFolderNote(note);
    const notes = new Map<string, VaultText>();
    for (const [path, note] of vault.texts) {
      if (open.has(folderOf(path)) && (this.notes.get(path) === note || teaches(note))) notes.set(path, note);
    }
    return notes;
  }
}
