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

/** One side of an edit. */
interface Step {
  state: State;
  edit: string;
}

interface Listeners {
  onChange: () => void;
  onNews: (news: string) => void;
}

/** The plan while it is being edited, with the way back and forth through each edit. */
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
  private searchable?: { headings: unknown; texts: Map<string, string> };
  private readonly earlier: Step[] = [];
  private later: Step[] = [];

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

  get canRedo(): boolean {
    return this.later.length > 0;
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

  /** Notes whose name, heading, path or folder has every word of the query, and after them those of `inText`. */
  search(query: string, headings: ReadonlyMap<string, string>, inText: ReadonlySet<string>): PlanNote[] {
    const { groups, notes } = this.plan;
    const words = fold(query).split(/\s+/);
    const matches = (text: string): boolean => words.every((word) => text.includes(word));
    const named = new Set<string | null>(
      groups.filter((group) => matches(fold(this.nesting.nameOf(group)))).map(({ id }) => id),
    );
    if (this.searchable?.headings !== headings) {
      const texts = new Map(
        notes.map(({ path, title }) => [path, fold(`${title} ${path} ${headings.get(path) ?? ''}`)]),
      );
      this.searchable = { headings, texts };
    }
    const { texts } = this.searchable;
    const found = new Set(notes.filter((note) => named.has(note.group) || matches(texts.get(note.path) ?? '')));
    return [...found, ...notes.filter((note) => inText.has(note.path) && !found.has(note))];
  }

  /** `edit` says what was done, as a sentence. */
  change(plan: Plan, edit: string, besides: Partial<State> = {}): void {
    this.earlier.push({ state: this.state, edit });
    this.later = [];
    this.adopt({ ...this.state, ...besides, plan }, edit);
  }

  undo(): void {
    const last = this.earlier.pop();
    if (!last) return;
    this.later.push({ ...last, state: this.state });
    this.adopt(last.state, `Undone: ${last.edit}`);
  }

  redo(): void {
    const next = this.later.pop();
    if (!next) return;
    this.earlier.push({ ...next, state: this.state });
    this.adopt(next.state, `Redone: ${next.edit}`);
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
