import { applyChanges } from '../../changes/apply';
import type { ApplyOutcome } from '../../model/batch';
import type { ChangeSet } from '../../model/change-set';
import type { Context } from '../../model/context';
import type { FilingChoice, InboxItem } from '../../model/inbox';
import type { Job } from '../../model/job';
import { holdsLinks } from '../../notes/links/follow';
import { refreshScan, type VaultScan } from '../../notes/vault-scan';
import { loadProfileGuide } from '../../placing/profile-guide';
import { fingerprint, inboxFiles, readArrival, type Arrival } from './arrivals';
import { companionsIn } from './companions';
import { filingChanges, type Order } from './filing';
import { Learning } from './learning';
import { loadMemory, returnTest, saveMemory, withFilings, withMovesByHand, type Memory } from './memory';
import { namesakesIn } from './namesakes';
import { projectHomes, withProject, type ProjectHome } from './projects';
import { newFoldersFor, suggestFor, type NewFolder, type Suggestion } from './suggest';

export interface Judged {
  item: InboxItem;
  arrival: Arrival;
  /** Why it is not listed. A leftover is what an import left, while it has no real suggestion. */
  quiet: 'dismissed' | 'leftover' | null;
  /** Its folder is too poor a guess to offer first. */
  stray: boolean;
}

export interface PreparedFiling {
  changeSet: ChangeSet;
  apply: (job: Job) => Promise<ApplyOutcome>;
}

/** One vault's inbox. It keeps the vault's text and the classifier, so that only the first look is slow. */
export class Inbox {
  private readonly vault: VaultScan = { files: new Map(), folders: [], texts: new Map() };
  private readonly learning = new Learning();
  private readonly hinted = new Set<string>();
  private arrivals = new Map<string, Arrival>();
  private suggestions = { key: '', of: new WeakMap<Arrival, Suggestion>() };
  private projects = { key: '', of: new Map<string, ProjectHome>() };
  private newFolders = { key: '', of: new Map<string, NewFolder>() };
  private suggested = new Map<string, string | null>();
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly context: Context) {}

  /** Every look compares sizes and times. This covers an edit that changes neither. */
  changed(paths: string[]): void {
    for (const path of paths) this.hinted.add(path);
  }

  /** Every item but the `busy` ones, in order of path. */
  judge(busy: string[], job: Job): Promise<Judged[]> {
    return this.inTurn(() => this.look(new Set(busy), job));
  }

  dismiss(paths: string[]): Promise<void> {
    return this.inTurn(async () => {
      const { context } = this;
      const memory = await loadMemory(context);
      const dismissed = new Map<string, string>();
      for (const { path, hash } of memory.dismissed) if (await context.vault.stat(path)) dismissed.set(path, hash);
      for (const path of paths) {
        const file = await context.vault.stat(path);
        if (file?.kind === 'file') dismissed.set(path, await fingerprint(context, file));
      }
      await saveMemory(context, { ...memory, dismissed: Array.from(dismissed, ([path, hash]) => ({ path, hash })) });
    });
  }

  /** Unattended, it leaves out whatever is no longer sure of that folder. */
  prepare(choices: FilingChoice[], unattended: boolean, job: Job): Promise<PreparedFiling> {
    return this.inTurn(async () => {
      // A note that could not be read before may have links that must follow.
      this.changed([...this.vault.files.keys()].filter((path) => holdsLinks(path) && !this.vault.texts.has(path)));
      const judged = new Map((await this.look(new Set(), job)).map((each) => [each.item.path, each]));
      const orders: Order[] = [];
      const warnings: string[] = [];
      for (const [path, folder] of new Map(choices.map(({ path, folder }) => [path, folder]))) {
        const found = judged.get(path);
        const agrees = found?.item.folder === folder;
        if (!found) warnings.push(`${path} no longer waits in the inbox.`);
        else if (unattended && !(agrees && found.item.sure)) warnings.push(`${path} needs a look, so it stays.`);
        else orders.push({ arrival: found.arrival, folder, tags: agrees ? found.item.tags : [], corrects: !agrees });
      }
      const { changeSet, targets } = await filingChanges(this.context, orders, this.vault, job);
      changeSet.warnings.unshift(...warnings);
      if (unattended) Object.assign(changeSet, { unattended, title: `${changeSet.title} automatically` });
      return { changeSet, apply: (applying) => this.inTurn(() => this.apply(changeSet, targets, applying)) };
    });
  }

  /** The filings are recorded first, so that one that is undone after a crash is known too. */
  private async apply(changeSet: ChangeSet, targets: Map<Order, string>, job: Job): Promise<ApplyOutcome> {
    const { context } = this;
    const at = context.clock.now();
    const memory = await loadMemory(context);
    const filings = Array.from(targets, ([{ arrival }, to]) => {
      return { path: arrival.path, created: arrival.created, hash: arrival.hash, to, at };
    });
    const corrections = [...targets].filter(([{ corrects }]) => corrects).map(([, to]) => to);
    if (filings.length > 0) await saveMemory(context, withFilings(memory, filings, corrections, at));
    const outcome = await applyChanges(context, changeSet, job);
    if (outcome.kind === 'stale') this.changed(outcome.paths);
    if (outcome.kind === 'stale' || outcome.batch === null) await saveMemory(context, memory);
    else this.changed(changeSet.changes.map(({ path }) => path));
    return outcome;
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(work);
    this.last = result.catch(() => undefined);
    return result;
  }

  private async look(busy: Set<string>, job: Job): Promise<Judged[]> {
    const { context } = this;
    const listing = await context.vault.visible();
    const files = await inboxFiles(context, listing.files);
    if (files.every(({ path }) => busy.has(path)) && this.suggested.size === 0) return [];
    for (const path of this.hinted) for (const known of [this.vault.files, this.arrivals]) known.delete(path);
    this.hinted.clear();
    const { vault } = this;
    await refreshScan(vault, listing, context.vault, job);

    const stored = await loadMemory(context);
    const memory = withMovesByHand(stored, this.suggested, vault, context);
    if (memory !== stored) await saveMemory(context, memory);

    const companions = companionsIn(files, vault);
    const paths = files.map(({ path }) => path).filter((path) => !busy.has(path) && !companions.has(path));
    const arrivals = new Map<string, Arrival>();
    for (const file of paths.sort().flatMap((path) => vault.files.get(path) ?? [])) {
      await job.report('reading', arrivals.size, paths.length);
      const known = this.arrivals.get(file.path);
      const same = known?.size === file.size && known.modified === file.modified;
      arrivals.set(file.path, same ? known : await readArrival(context, file, vault.texts.get(file.path), job));
    }
    this.arrivals = arrivals;
    const judged = arrivals.size === 0 ? [] : await this.suggest([...arrivals.values()], memory, job);
    this.suggested = new Map(judged.map(({ item }) => [item.path, item.folder]));
    return judged;
  }

  private async suggest(arrivals: Arrival[], memory: Memory, job: Job): Promise<Judged[]> {
    const { context, learning, vault } = this;
    const filer = await learning.keepUp(context, vault, memory.corrections, job);
    const settings = JSON.stringify(context.settings);
    const key = `${learning.version}/${settings}`;
    if (this.suggestions.key !== key) this.suggestions = { key, of: new WeakMap() };
    const suggestions = new Map<Arrival, Suggestion>();
    for (const arrival of arrivals) {
      await job.report('grouping', suggestions.size, arrivals.length);
      const suggestion = this.suggestions.of.get(arrival) ?? suggestFor(arrival, filer, learning, context);
      this.suggestions.of.set(arrival, suggestion);
      suggestions.set(arrival, suggestion);
    }

    const { guide } = await loadProfileGuide(context);
    const keyOf = (some: Arrival[]): string =>
      JSON.stringify([settings, guide, some.map(({ path, hash }) => path + hash)]);
    const projectsKey = guide?.projects.length ? JSON.stringify([key, keyOf(arrivals), vault.folders]) : '';
    if (this.projects.key !== projectsKey)
      this.projects = {
        key: projectsKey,
        of: await projectHomes(arrivals, guide?.projects ?? [], vault, context, job),
      };

    // References and meetings that an import sent here were meant to get no folders.
    const leftovers = arrivals
      .filter((arrival) => suggestions.get(arrival)?.leftover && !this.projects.of.has(arrival.path))
      .filter(({ disposition = 'unclassified' }) => disposition === 'unclassified');
    const leftoversKey = keyOf(leftovers);
    if (this.newFolders.key !== leftoversKey)
      this.newFolders = { key: leftoversKey, of: await newFoldersFor(leftovers, learning, vault, context, job, guide) };

    const dismissed = new Map(memory.dismissed.map(({ path, hash }) => [path, hash]));
    const hasReturned = returnTest(memory);
    const folders = new Set(vault.folders);
    const namesakeOf = namesakesIn(vault);
    return Array.from(suggestions, ([arrival, suggestion]) => {
      const project = this.projects.of.get(arrival.path);
      const own = project ? withProject(suggestion.item, project) : suggestion.item;
      const proposed = this.newFolders.of.get(arrival.path);
      const nearest = [own.folder ?? [], own.alternatives].flat().filter((folder) => folder !== proposed?.folder);
      const item = { ...own, ...(proposed && { ...proposed, tags: [], alternatives: nearest.slice(0, 2) }) };
      const isDismissed = dismissed.get(arrival.path) === arrival.hash;
      const isLeftover = arrival.disposition !== undefined && !item.sure && !proposed && !project;
      const quiet = isDismissed ? 'dismissed' : isLeftover ? 'leftover' : null;
      const stray = !proposed && !project && (suggestion.stray ?? false);
      item.isNewFolder = item.folder !== null && !folders.has(item.folder);
      if (item.sure && hasReturned(arrival))
        Object.assign(item, { sure: false, reason: `${item.reason} It was filed before and came back.` });
      const namesake = namesakeOf(arrival);
      if (namesake) Object.assign(item, { sure: false, reason: `${item.reason} “${namesake}” has the same name.` });
      return { item: { ...item, sure: item.sure && !isDismissed }, arrival, quiet, stray };
    });
  }
}
