import type { Group, Plan, PlanNote } from '../../model/plan';
import { membersOf } from '../../plan/members';

/** The plan while it is being edited, with the way back through each edit. */
export class Draft {
  /** Each group's notes by its id, the doubtful first. Null holds those that are left out. */
  private members: Map<string | null, PlanNote[]>;
  private readonly earlier: { plan: Plan; edit: string }[] = [];

  constructor(
    readonly proposed: Plan,
    public plan: Plan,
    private readonly onChange: (news: string) => void,
  ) {
    this.members = membersOf(plan);
  }

  get canUndo(): boolean {
    return this.earlier.length > 0;
  }

  notesIn(group: string | null): PlanNote[] {
    return this.members.get(group) ?? [];
  }

  group(id: string | null): Group | undefined {
    return this.plan.groups.find((group) => group.id === id);
  }

  /** Notes whose title or path has every word of the query, or whose group's name has. */
  search(query: string): PlanNote[] {
    const words = fold(query).split(/\s+/);
    const matches = (text: string): boolean => words.every((word) => text.includes(word));
    const named = new Set<string | null>(
      this.plan.groups.filter(({ label }) => matches(fold(label))).map(({ id }) => id),
    );
    return this.plan.notes.filter((note) => named.has(note.group) || matches(fold(`${note.title} ${note.path}`)));
  }

  /** `edit` says what was done, as a sentence. */
  change(plan: Plan, edit: string): void {
    this.earlier.push({ plan: this.plan, edit });
    this.adopt(plan, edit);
  }

  undo(): void {
    const last = this.earlier.pop();
    if (last) this.adopt(last.plan, `Undone: ${last.edit}`);
  }

  private adopt(plan: Plan, news: string): void {
    this.plan = plan;
    this.members = membersOf(plan);
    this.onChange(news);
  }
}

/** Search ignores case and accents. */
function fold(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}
