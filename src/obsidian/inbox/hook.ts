import type { InboxItem } from '../../model/inbox';
import { isCancelled, messageOf } from '../../model/problem';
import type { Settings } from '../../model/settings';
import { isWithin } from '../../notes/paths';
import { Marks, type Store } from './marks';
import { Settling } from './settling';

/** What the hook needs of the app. */
export interface HookHost {
  store: Store;
  settings(): Pick<Settings, 'inboxFolder' | 'inboxMode'>;
  /** The paths of the files in the inbox. */
  files(): string[];
  isActive(path: string): boolean;
  isOpen(path: string): boolean;
  isThisDevice(): boolean;
  /** `changed` is what has changed anywhere in the vault since the last call. */
  judge(leftOut: string[], changed: string[], asked: string[]): Promise<InboxItem[]>;
  /** Waits for its turn, and only then asks what to file. */
  file(choose: () => InboxItem[]): Promise<void>;
}

/** Decides when the inbox is looked at, and what may be filed unasked. */
export class InboxHook {
  /** Why the last look failed. */
  fault: string | null = null;
  /** The user has asked for suggestions, which are not ready yet. */
  reading = false;
  onChange: () => void = () => undefined;
  private judged: InboxItem[] = [];
  private readonly marks: Marks;
  private readonly settling: Settling;
  /** Null until the engine has read the vault, before which no change is news to it. */
  private changes: Set<string> | null = null;
  /** The paths that files were filed from, or were meant to be. None is tried twice. */
  private readonly tried = new Set<string>();
  /** What was in the inbox when the user last asked for suggestions. */
  private asked: string[] = [];
  private looking: Promise<void> | null = null;
  private outdated = false;
  private running = false;

  constructor(private readonly around: HookHost) {
    this.marks = new Marks(around.store);
    this.settling = new Settling(
      (path) => around.isActive(path),
      () => void this.look(),
    );
  }

  get items(): InboxItem[] {
    if (this.judged.length === 0) return [];
    const ready = new Set(this.around.files().filter((path) => this.isReady(path)));
    return this.judged.filter(({ path }) => ready.has(path));
  }

  /** How many files get no suggestion until the user asks. */
  get older(): number {
    return this.around.files().filter((path) => this.marks.of(path) === 'older').length;
  }

  /** Catches up on what came while the app was closed. */
  start(): void {
    this.running = true;
    this.followSettings();
    const files = this.around.files();
    this.marks.keepOnly(files);
    this.marks.save();
    for (const path of files) this.notice(path);
  }

  stop(): void {
    this.running = false;
    this.settling.stop();
    this.marks.save();
  }

  created(path: string): void {
    if (!this.marks.of(path)) this.tried.delete(path);
    this.notice(path, true);
  }

  modified(path: string): void {
    this.notice(path);
  }

  moved(from: string, to: string): void {
    const mark = this.marks.of(to) ?? this.marks.of(from) ?? (this.tried.has(to) ? 'held' : undefined);
    if (this.inInbox(to)) this.marks.set(to, mark);
    this.settling.renamed(from, to);
    this.deleted(from);
    this.notice(to);
  }

  deleted(path: string): void {
    this.changes?.add(path);
    this.marks.set(path, undefined);
    if (this.running && this.inInbox(path)) this.settling.wait();
  }

  typed(path: string): void {
    if (this.running && this.inInbox(path) && this.marks.of(path) !== 'older') this.settling.typed(path);
  }

  /** A suggestion may name a folder that has just been renamed or deleted. */
  foldersChanged(): void {
    if (this.running && this.judged.length > 0) this.settling.wait();
  }

  /** A note was opened or closed. */
  layoutChanged(): void {
    if (!this.running) return;
    this.settling.lookedAway();
    if (this.fileable().length > 0) this.settling.wait();
  }

  /** Seedbed itself puts a file here: an import's leftover, or a filing that is undone. */
  ownMove(to: string): void {
    if (this.inInbox(to)) this.marks.set(to, this.tried.has(to) ? 'held' : 'older');
  }

  /** These are being filed. One that comes back is held. */
  leaving(paths: string[]): void {
    for (const path of paths) this.tried.add(path);
  }

  /** Suggests for the older files too, and for a note that is being typed in. */
  lookAtAll(): Promise<void> {
    this.followSettings();
    this.settling.endTyping();
    this.asked = this.around.files();
    for (const path of this.asked) if (this.marks.of(path) === 'older') this.marks.set(path, 'held');
    this.reading = true;
    this.onChange();
    return this.look();
  }

  modeChanged(): Promise<void> {
    if (this.around.settings().inboxMode === 'off')
      for (const path of this.around.files()) this.marks.set(path, 'older');
    return this.look();
  }

  /** Brings the suggestions up to date. Calls that overlap share their work. */
  look(): Promise<void> {
    this.outdated = true;
    return (this.looking ??= Promise.resolve().then(async () => {
      while (this.outdated && this.running) await this.judge();
      this.looking = null;
      this.reading = false;
      if (!this.running) return;
      this.onChange();
      if (this.fileable().length > 0) void this.around.file(() => this.takeFileable());
    }));
  }

  private async judge(): Promise<void> {
    this.outdated = false;
    try {
      this.followSettings();
      this.marks.save();
      const files = this.around.files();
      const leftOut = files.filter((path) => !this.isReady(path));
      if (leftOut.length === files.length) this.judged = [];
      else {
        const changed = [...(this.changes ?? [])];
        this.changes = new Set();
        this.judged = await this.around.judge(leftOut, changed, this.asked);
      }
      this.fault = null;
    } catch (error) {
      this.judged = [];
      this.fault = isCancelled(error) ? null : messageOf(error);
    }
  }

  private fileable(): InboxItem[] {
    const { around, marks, tried } = this;
    if (!this.running || around.settings().inboxMode !== 'auto' || !around.isThisDevice()) return [];
    return this.items.filter(
      ({ path, sure, folder }) =>
        sure && folder !== null && !marks.of(path) && !tried.has(path) && !around.isOpen(path),
    );
  }

  private takeFileable(): InboxItem[] {
    const items = this.fileable();
    this.leaving(items.map(({ path }) => path));
    return items;
  }

  private notice(path: string, isNew = false): void {
    this.changes?.add(path);
    if (!this.running || !this.inInbox(path)) return;
    this.followSettings(path);
    if (this.around.settings().inboxMode === 'off' && !this.marks.of(path)) this.marks.set(path, 'older');
    if (this.marks.of(path) !== 'older') this.settling.changed(path, isNew);
  }

  /** What is in a folder when it first becomes the inbox is older, however much there is. */
  private followSettings(arriving?: string): void {
    const { inboxFolder } = this.around.settings();
    if (this.marks.folder === inboxFolder) return;
    const older = this.around.files().filter((path) => path !== arriving);
    this.marks.startWith(inboxFolder, older);
  }

  private inInbox(path: string): boolean {
    return isWithin(path, this.around.settings().inboxFolder);
  }

  private isReady(path: string): boolean {
    return this.marks.of(path) !== 'older' && !this.settling.isBusy(path);
  }
}
