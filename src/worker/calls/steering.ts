import { outlineStarts } from '../../features/seed/outline-starts';
import { saveOutline } from '../../features/seed/save-outline';
import { Steering, type NotePreview } from '../../features/seed/steering';
import type { Job } from '../../model/job';
import type { Mistake, OutlineText } from '../../model/outline';
import { Problem } from '../../model/problem';
import { savedOutline } from '../../placing/chosen-outline';
import type { Placement } from '../../plan/placement';
import type { Session } from '../session';

/** Outlines, and what the plan's window asks while the user edits. Most calls are those of `Steering`. */
export class SteeringCalls {
  private open?: Steering;

  constructor(private readonly session: Session) {}

  private get steering(): Steering {
    if (!this.open) throw new Problem('These notes have not been read. Close the plan and open it again.');
    return this.open;
  }

  outlineStarts(): Promise<Record<string, string>> {
    return outlineStarts(this.session.context);
  }

  savedOutline(): Promise<OutlineText | null> {
    return savedOutline(this.session.context);
  }

  checkOutline(outline: OutlineText, job: Job): Promise<Mistake[]> {
    return this.session.planned.checkOutline(outline, job);
  }

  saveOutline(outline: string, note: string | undefined, job: Job): Promise<string> {
    return saveOutline(this.session.context, outline, note, job);
  }

  /** Readies the calls below for the notes that were last studied, and gives their headings by path. */
  async startSteering(job: Job): Promise<Map<string, string>> {
    this.open = await Steering.of(await this.session.planned.notes(job), job);
    return this.open.headings();
  }

  /** What it holds is large, and the changes need the room. */
  stopSteering(): void {
    this.open = undefined;
  }

  holdPlan(plan: Placement): void {
    this.steering.hold(plan);
  }

  followers(group: string): string[] {
    return this.steering.followers(group);
  }

  previewNote(path: string): NotePreview | null {
    return this.steering.preview(path);
  }

  searchPlan(query: string, job: Job): Promise<string[]> {
    return this.steering.search(query, job);
  }
}
