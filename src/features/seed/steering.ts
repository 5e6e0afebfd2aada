import { NONE } from '../../grouping/groups/subjects';
import { Adviser, type Arranged } from '../../grouping/outline/adviser';
import type { Job } from '../../model/job';
import { UNCLASSIFIED, type Group } from '../../model/plan';
import { readFrontmatter } from '../../notes/frontmatter';
import { headingOf } from '../../notes/heading';
import { corpusOf, type PlanNotes } from '../../placing/plan-notes';
import { nestingOf } from '../../plan/nesting';
import type { Placement } from '../../plan/placement';
import { withoutAccents } from '../../text/accents';
import { quotedSeries } from '../../text/wording';

/** Enough to decide by, and quick to draw. */
const PREVIEW_LENGTH = 8000;
const OTHER_FOLDERS = 3;

export interface NotePreview {
  text: string;
  /** The note goes on. */
  cut: boolean;
  /** Why it is where it is, in a sentence or two. */
  reason: string;
  /** The ids of the next best folders. */
  others: string[];
}

interface Row {
  group: string | null;
  placed: boolean;
}

interface Held {
  plan: Placement;
  groups: Group[];
  arranged: Arranged;
  /** By a note's index. */
  rows: (Row | undefined)[];
}

/** A note that is left out stays out, but one that a reorganisation only has no folder for may be given one. */
const isFree = (note: Row | undefined, plan: Placement): boolean =>
  note !== undefined && !note.placed && (note.group !== null || plan.inPlace);

/** What the plan's window asks while the user edits: a note's text, the notes that have some words, and where notes belong. */
export class Steering {
  private readonly indexes: Map<string, number>;
  private held?: Held;

  private constructor(
    private readonly all: PlanNotes,
    private readonly adviser: Adviser,
  ) {
    this.indexes = new Map(all.paths.map((path, index) => [path, index]));
  }

  static async of(all: PlanNotes, job: Job): Promise<Steering> {
    return new Steering(all, await Adviser.on(await corpusOf(all, job), job));
  }

  /** By path, what each note calls itself, where it says. */
  headings(): Map<string, string> {
    const { paths, notes } = this.all;
    const headings = new Map<string, string>();
    notes.forEach(({ text, properties }, at) => {
      const heading = headingOf(text, properties);
      if (heading) headings.set(paths[at], heading);
    });
    return headings;
  }

  /** Makes this the plan that the answers below are about. */
  hold(plan: Placement): void {
    const groups = nestingOf(plan).all.filter(({ id }) => id !== UNCLASSIFIED);
    const numbers = new Map<string | null, number>(groups.map(({ id }, at) => [id, at]));
    const rows = this.all.paths.map((): Row | undefined => undefined);
    plan.paths.forEach((path, at) => {
      const note = this.indexes.get(path);
      if (note !== undefined) rows[note] = { group: plan.ids[at], placed: plan.placed[at] };
    });
    const folders = groups.map(({ label, wanted, keywords }) => [label, ...(wanted ? keywords : [])]);
    const labels = Int32Array.from(rows, (row) => numbers.get(row?.group ?? null) ?? NONE);
    this.held = { plan, groups, rows, arranged: { folders, labels } };
  }

  /** The paths of the notes that look more like this folder than like their own, the surest first. */
  followers(id: string): string[] {
    const target = this.held?.groups.findIndex((group) => group.id === id) ?? NONE;
    if (!this.held || target === NONE) return [];
    const { plan, groups, rows, arranged } = this.held;
    const branch = nestingOf(plan).branch(groups[target]);
    const inside = new Set<string | null | undefined>(branch.map((group) => group.id));
    const examples = rows.flatMap((row, at) => (row?.group === id && row.placed ? at : []));
    const mayMove = (note: number): boolean => isFree(rows[note], plan) && !inside.has(rows[note]?.group);
    return this.adviser.followers(arranged, target, examples, mayMove).map((note) => this.all.paths[note]);
  }

  /** Null for a note that the source no longer has. */
  preview(path: string): NotePreview | null {
    const note = this.indexes.get(path);
    if (note === undefined || !this.held) return null;
    const { groups, arranged } = this.held;
    const whole = this.all.texts[note];
    const { bodyStart, properties } = readFrontmatter(whole);
    // The heading is on show already.
    const body = whole
      .slice(bodyStart)
      .trim()
      .replace(/^# .*\s*/, (first) => (headingOf(first, properties) === headingOf(first, {}) ? '' : first));
    const others = this.adviser.foldersFor(arranged, note).filter((folder) => folder !== arranged.labels[note]);
    return {
      text: body.slice(0, PREVIEW_LENGTH),
      cut: body.length > PREVIEW_LENGTH,
      reason: this.reasonFor(note, this.held),
      others: others.slice(0, OTHER_FOLDERS).map((folder) => groups[folder].id),
    };
  }

  /** The paths of the notes whose text has every word of the query, whatever the case and accents. */
  async search(query: string, job: Job): Promise<string[]> {
    const words = withoutAccents(query).split(/\s+/).filter(Boolean);
    const patterns = words.map((word) => new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i'));
    const found: string[] = [];
    for (const [at, text] of this.all.texts.entries()) {
      await job.report('reading', at, this.all.texts.length);
      const missing = patterns.filter((pattern) => !pattern.test(text));
      const plain = missing.length > 0 && /[\u00c0-\u1fff]/.test(text) ? withoutAccents(text) : '';
      if (missing.every((pattern) => pattern.test(plain))) found.push(this.all.paths[at]);
    }
    return found;
  }

  private reasonFor(note: number, { plan, groups, rows, arranged }: Held): string {
    const row = rows[note];
    if (!row || row.group === null) return plan.inPlace ? 'It stays where it is.' : 'It is not imported.';
    if (row.placed) return 'You put it here, so it stays, and notes like it are offered.';
    if (row.group === UNCLASSIFIED) return 'It is not much like the notes of any folder.';
    const { named, words } = this.adviser.reasonsFor(arranged, note);
    const reasons = [
      named && `matches “${named}”`,
      words.length > 0 && `shares ${quotedSeries(words)} with the notes in “${groups[arranged.labels[note]].label}”`,
    ].filter(Boolean);
    return reasons.length > 0
      ? `It ${reasons.join(', and ')}.`
      : 'No word ties it to its folder, which is only the nearest.';
  }
}
