/** Longer than the gaps in a copy or a download, and short enough that the answer seems to follow the drop. */
export const QUIET_MS = 2000;
/** One file that never stops changing holds the others up for this long at most. */
export const LONGEST_WAIT_MS = 60_000;
/** A pause this long ends the writing of a note that is still on screen. */
export const PAUSE_MS = 5 * 60_000;

/** Says when files have stopped changing. Files that come together are reported together. */
export class Settling {
  /** When each file last changed. */
  private readonly changing = new Map<string, number>();
  /** A new note that is on screen is about to be typed in. */
  private readonly fresh = new Set<string>();
  private typing: { path: string; at: number } | null = null;
  private waitingSince: number | null = null;
  private timer: number | undefined;

  constructor(
    private readonly isActive: (path: string) => boolean,
    private readonly onSettled: () => void,
  ) {}

  isBusy(path: string): boolean {
    return this.changing.has(path) || this.typing?.path === path;
  }

  changed(path: string, isNew = false): void {
    this.changing.set(path, Date.now());
    if (isNew) this.fresh.add(path);
    this.wait();
  }

  typed(path: string): void {
    this.typing = { path, at: Date.now() };
    this.changed(path);
  }

  renamed(from: string, to: string): void {
    if (this.typing?.path === from) this.typing.path = to;
    if (this.fresh.delete(from)) this.fresh.add(to);
  }

  /** The user has gone to another note, or closed one. */
  lookedAway(): void {
    if (this.typing && !this.isActive(this.typing.path)) this.wait();
  }

  /** Reports once things are quiet, whether or not a file changed. */
  wait(): void {
    this.waitingSince ??= Date.now();
    this.wakeIn(Math.min(QUIET_MS, this.waitingSince + LONGEST_WAIT_MS - Date.now()));
  }

  /** The user says that they are done. A file that is still being copied stays busy. */
  endTyping(): void {
    if (this.typing) this.changing.delete(this.typing.path);
    this.typing = null;
  }

  stop(): void {
    window.clearTimeout(this.timer);
  }

  private wakeIn(delay: number): void {
    this.stop();
    this.timer = window.setTimeout(() => this.wake(), delay);
  }

  private wake(): void {
    const now = Date.now();
    for (const path of this.fresh) if (this.isActive(path)) this.typing = { path, at: now };
    this.fresh.clear();
    // A timer can fire a moment early by the clock.
    for (const [path, at] of this.changing) if (now - at >= QUIET_MS * 0.9) this.changing.delete(path);
    if (this.typing && (!this.isActive(this.typing.path) || now - this.typing.at >= PAUSE_MS)) this.typing = null;
    this.waitingSince = null;
    if (this.changing.size > 0) this.wait();
    else if (this.typing) this.wakeIn(this.typing.at + PAUSE_MS - now);
    this.onSettled();
  }
}
