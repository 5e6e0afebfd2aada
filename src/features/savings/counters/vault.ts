import { standingChanges, type LoggedChange } from '../../../changes/audit';
import type { Context } from '../../../model/context';
import type { Job } from '../../../model/job';
import { appSettings } from '../../../notes/app-settings';
import { withoutCode } from '../../../notes/code-regions';
import { leftAloneIn } from '../../../notes/left-alone';
import { isWithin, stemOf } from '../../../notes/paths';
import { scanVault, type VaultScan, type VaultText } from '../../../notes/vault-scan';
import { dateIn, dayOf } from '../../../text/dates';
import type { Kind } from '../registry';
import type { Counted } from './count';

const TICKED = /^[ \t>]*(?:[-*+]|\d+[.)]) \[[xX]\] .*/gm;
/** As Tasks writes it, in either of its formats. */
const DONE_ON = /(?:✅ ?|completion:: ?)(\d{4}-\d\d-\d\d)/;
const CARD_DATE = /@(?:\{|\[\[)([^}\]]{6,30})/;

const isBoard = ({ frontmatter }: VaultText): boolean => 'kanban-plugin' in frontmatter.properties;
const tickedIn = ({ text }: VaultText): string[] =>
  /\[[xX]\] /.test(text) ? (withoutCode(text).match(TICKED) ?? []) : [];

/** Counts from the audit log and the notes, each of which is read once, and only if a kind needs it. */
export class VaultCounter {
  private log?: Promise<LoggedChange[]>;
  private notes?: Promise<VaultText[]>;
  scan?: VaultScan;

  constructor(
    private readonly context: Context,
    private readonly job: Job,
  ) {}

  async count(kind: Exclude<Kind, { source: 'notion' }>): Promise<Counted> {
    if (kind.source === 'seedbed') {
      const isOwn = ({ surface, kind: change, path }: LoggedChange): boolean =>
        kind.surfaces.includes(surface) &&
        change === kind.change &&
        path.endsWith('.md') &&
        !isWithin(path, this.context.settings.reportsFolder);
      return { days: (await (this.log ??= standingChanges(this.context))).filter(isOwn).map(({ at }) => dayOf(at)) };
    }
    const [days, plugin] = await {
      tasks: () => this.tasks(),
      kanban: () => this.cards(),
      'daily-notes': () => this.dailyNotes(),
    }[kind.source]();
    if (days.length === 0 && !(await this.isOn(plugin)))
      return 'Its plugin is not switched on, and no note shows its work.';
    const undated = days.filter((day) => day === null).length;
    return { days, remark: undated > 0 ? `Those with no date (${undated}) count only for all time.` : undefined };
  }

  /** A ticked box with no date of completion is Obsidian's own doing, and not the plugin's. */
  private async tasks(): Promise<[(string | null)[], string]> {
    const lines = (await this.read()).filter((note) => !isBoard(note)).flatMap(tickedIn);
    return [lines.flatMap((line) => dateIn(DONE_ON.exec(line)?.[1] ?? '') ?? []), 'obsidian-tasks-plugin'];
  }

  private async cards(): Promise<[(string | null)[], string]> {
    const cards = (await this.read())
      .filter(isBoard)
      .flatMap(tickedIn)
      .filter((line) => !/^\s/.test(line));
    return [cards.map((card) => dateIn((DONE_ON.exec(card) ?? CARD_DATE.exec(card))?.[1] ?? '')), 'obsidian-kanban'];
  }

  private async dailyNotes(): Promise<[(string | null)[], string]> {
    const [{ files }, leftAlone] = [await this.context.vault.visible(), await leftAloneIn(this.context)];
    const daily = files.filter(({ path }) => path.endsWith('.md') && leftAlone(path) === 'daily');
    return [daily.flatMap(({ path }) => dateIn(stemOf(path)) ?? []), 'daily-notes'];
  }

  /** A ticked box in a template is no work done. */
  private read(): Promise<VaultText[]> {
    const read = async (): Promise<VaultText[]> => {
      const leftAlone = await leftAloneIn(this.context);
      this.scan = await scanVault(this.context.vault, this.job, 'reading', this.scan);
      return [...this.scan.texts.values()].filter(
        ({ path }) => !['template', 'report'].includes(leftAlone(path) ?? ''),
      );
    };
    return (this.notes ??= read());
  }

  private async isOn(plugin: string): Promise<boolean> {
    const lists = await Promise.all(
      ['community-plugins.json', 'core-plugins.json'].map((file) => appSettings(this.context, file)),
    );
    return lists.some((list) => list[plugin] === true || Object.values(list).includes(plugin));
  }
}
