import * as z from 'zod/mini';

/** An `older` file is not listed until the user asks. A `held` one is listed, but never filed unasked. */
export type InboxMark = 'older' | 'held';

const storedSchema = z.object({
  version: z.literal(1),
  folder: z.string(),
  marks: z.array(z.tuple([z.string(), z.enum(['older', 'held'])])),
});

export interface Store {
  load(): unknown;
  save(data: unknown): void;
}

/** What this device remembers of the files in the inbox. */
export class Marks {
  /** The inbox that the marks are about. Null if nothing is remembered. */
  folder: string | null;
  private readonly marks: Map<string, InboxMark>;
  private unsaved = false;

  constructor(private readonly store: Store) {
    const { data } = storedSchema.safeParse(store.load());
    this.folder = data?.folder ?? null;
    this.marks = new Map(data?.marks);
  }

  of(path: string): InboxMark | undefined {
    return this.marks.get(path);
  }

  set(path: string, mark: InboxMark | undefined): void {
    if (this.of(path) === mark) return;
    if (mark) this.marks.set(path, mark);
    else this.marks.delete(path);
    this.unsaved = true;
  }

  startWith(folder: string, older: string[]): void {
    this.folder = folder;
    this.marks.clear();
    for (const path of older) this.marks.set(path, 'older');
    this.unsaved = true;
  }

  keepOnly(paths: string[]): void {
    const kept = new Set(paths);
    for (const path of this.marks.keys()) if (!kept.has(path)) this.set(path, undefined);
  }

  save(): void {
    if (this.unsaved) this.store.save({ version: 1, folder: this.folder, marks: [...this.marks] });
    this.unsaved = false;
  }
}
