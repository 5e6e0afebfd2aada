import type { Group, Plan, PlanNote } from '../../model/plan';
import { collisionsOf, type Collision } from '../../plan/collisions';
import type { Edited } from '../../plan/detail';
import { membersOf } from '../../plan/members';
import { nestingOf, type Nesting } from '../../plan/nesting';
import { suggestionsIn, type Suggestion } from '../../plan/suggestions';
import { describeEdits } from '../../plan/your-edits';
import { withoutAccents } from '../../text/accents';
import { wordsFor, type Words } from './words';

interface State extends Edited {
  /** The titles of the rejected suggestions, which a change of detail must not bring back. */
  rejected: string[];
}

interface Listeners {
  onChange: () => void;
  onNews: (news: string) => void;
}

/** The plan while it is being edited, with the way back through each edit. */
export class PlanEditor {
  edits: string[] = [];
  suggestions: Suggestion[] = [];
  /** By a note's path. Empty for an import. */
  collisions = new Map<string, Collision>();
  /** How many notes leave their folders. */
  moving = 0;
  private state: State;
  /** Each group's notes by its id, the doubtful first. Null holds those that are left out. */
  private members = new Map<string | null, PlanNote[]>();
  /** What search looks through, by a note's path. Titles change only in the plan note. */
  private readonly searchable = new Map<string, string>();
  private readonly earlier: { state: State; edit: string }[] = [];

  constructor(
    { proposed, plan }: Edited,
    private readonly listeners: Listeners,
  ) {
    this.state = { proposed, plan, rejected: [] };
    this.takeStock();
  }

  get proposed(): Plan {
    return this.state.proposed;
  }

  get plan(): Plan {
    return this.state.plan;
  }

  get nesting(): Nesting {
    return nestingOf(this.plan);
  }

  get words(): Words {
    return wordsFor(this.plan);
  }

  get rejected(): string[] {
    return this.state.rejected;
  }

  get canUndo(): boolean {
    return this.earlier.length > 0;
  }

  notesIn(group: string | null): PlanNote[] {
    return this.members.get(group) ?? [];
  }

  /** With the notes of its sub-folders. */
  countUnder(group: Group): number {
    return this.nesting.branch(group).reduce((sum, { id }) => sum + this.notesIn(id).length, 0);
  }

  /** A parent without notes of its own is found too. */
  group(id: string | null): Group | undefined {
    return this.nesting.group(id);
  }

  /** Notes whose title or path has every word of the query, or whose folder's path has. */
  search(query: string): PlanNote[] {
    const words = fold(query).split(/\s+/);
    const matches = (text: string): boolean => words.every((word) => text.includes(word));
    const named = new Set<string | null>(
      this.plan.groups.filter((group) => matches(fold(this.nesting.nameOf(group)))).map(({ id }) => id),
    );
    if (this.searchable.size === 0) {
      for (const { path, title } of this.plan.notes) this.searchable.set(path, fold(`${title} ${path}`));
    }
    return this.plan.notes.filter((note) => named.has(note.group) || matches(this.searchable.get(note.path) ?? ''));
  }

  /** `edit` says what was done, as a sentence. */
  change(plan: Plan, edit: string, besides: Partial<State> = {}): void {
    this.earlier.push({ state: this.state, edit });
    this.adopt({ ...this.state, ...besides, plan }, edit);
  }

  undo(): void {
    const last = this.earlier.pop();
    if (last) this.adopt(last.state, `Undone: ${last.edit}`);
  }

  say(news: string): void {
    this.listeners.onNews(news);
  }

  private adopt(state: State, news: string): void {
    this.state = state;
    this.takeStock();
    this.say(news);
    this.listeners.onChange();
  }

  private takeStock(): void {
    this.members = membersOf(this.plan);
    this.edits = describeEdits(this.proposed, this.plan);
    this.suggestions = suggestionsIn(this.plan);
    const collisions = this.plan.inPlace ? collisionsOf(this.plan, this.plan.inPlace) : [];
    this.collisions = new Map(collisions.map((collision) => [collision.note.path, collision]));
    this.moving = collisions.filter(({ action }) => action !== 'keep').length;
  }
}

/** Search ignores case and accents. */
const fold = (text: string): string => withoutAccents(text).toLowerCase();
