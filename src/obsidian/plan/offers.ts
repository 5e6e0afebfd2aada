import { UNCLASSIFIED, type Group, type PlanNote } from '../../model/plan';
import { moveNotes } from '../../plan/edits';
import { isPlaced } from '../../plan/members';
import { counted, numberText } from '../../text/wording';
import type { PlanEditor } from './draft';
import type { NoteReader } from './surroundings';

export interface Offer {
  group: Group;
  /** The surest first. */
  notes: PlanNote[];
  title: string;
}

/** The notes that should follow the user's last edit. Nothing moves until they accept. */
export class Offers {
  /** The user is going through the offer, so an edit of theirs must not replace it. */
  held = false;
  private made?: { id: string; paths: string[] };
  /** What the user turned down, by a folder's id. */
  private readonly declined = new Map<string, Set<string>>();
  private asked = 0;

  constructor(
    private readonly draft: PlanEditor,
    private readonly reader: NoteReader,
    private readonly onChange: (asked: boolean) => void,
  ) {}

  /** Without the notes that the user has placed since. */
  get current(): Offer | null {
    const { draft, made } = this;
    const group = draft.group(made?.id ?? null);
    if (!made || !group) return null;
    const offered = new Map(made.paths.map((path, at) => [path, at]));
    const notes = draft.plan.notes
      .filter((note) => offered.has(note.path) && note.group !== group.id && !isPlaced(note))
      .sort((a, b) => (offered.get(a.path) ?? 0) - (offered.get(b.path) ?? 0));
    const what = draft.countUnder(group) > 0 ? `${numberText(notes.length)} more` : counted(notes.length, 'note');
    return notes.length > 0
      ? { group, notes, title: `${what} ${notes.length === 1 ? 'looks' : 'look'} like “${group.label}”` }
      : null;
  }

  /** When the user has `asked`, they hear if there are none, and see again what they turned down. */
  async lookFor(id: string, asked = false): Promise<void> {
    if (id === UNCLASSIFIED || (this.held && !asked)) return;
    const { draft, reader } = this;
    const turn = ++this.asked;
    if (asked) this.declined.delete(id);
    const found = await reader.followers(draft.plan, id);
    const group = draft.group(id);
    if (turn !== this.asked || !group) return;
    this.made = { id, paths: found.filter((path) => !this.declined.get(id)?.has(path)) };
    if (asked && !this.current && reader.state === 'ready')
      draft.say(`No other note looks like “${group.label}”. Move one there, and Seedbed looks for more like it.`);
    this.onChange(asked);
  }

  /** Moves these notes of the offer, or all of it. The others count as turned down. */
  accept(paths?: string[]): void {
    const { draft, current } = this;
    if (!current) return;
    const moving = paths ?? current.notes.map(({ path }) => path);
    this.decline(moving);
    if (moving.length > 0)
      draft.change(
        moveNotes(draft.plan, moving, current.group.id),
        `Moved ${counted(moving.length, 'note')} to ${current.group.folder}.`,
      );
  }

  decline(except: string[] = []): void {
    const { made } = this;
    if (!made) return;
    const declined = new Set([...(this.declined.get(made.id) ?? []), ...made.paths]);
    for (const path of except) declined.delete(path);
    this.declined.set(made.id, declined);
    this.withdraw();
  }

  /** For when the edit that led to it is undone. */
  withdraw(): void {
    this.asked++;
    this.made = undefined;
    this.onChange(false);
  }
}
