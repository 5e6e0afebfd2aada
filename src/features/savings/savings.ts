import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { isCancelled, messageOf } from '../../model/problem';
import type { VaultScan } from '../../notes/vault-scan';
import { readerFor } from '../../services/connectors/list';
import { dayOf } from '../../text/dates';
import { countInNotion } from './counters/notion';
import { VaultCounter } from './counters/vault';
import { barsOf, type Period } from './period';
import { loadRegistry } from './registry';
import type { SavingsLine, Report, Shares } from './report';

interface Tallied {
  line: SavingsLine;
  days: (string | null)[];
}

function sharesOf(all: Tallied[], counts: (day: string | null) => boolean): Shares {
  const sum = (own: boolean): number =>
    all
      .filter(({ line }) => (line.plugin === null) === own)
      .reduce((total, { line, days }) => total + days.filter(counts).length * line.minutesEach, 0);
  return { seedbed: sum(true), others: sum(false) };
}

/** Makes reports. It keeps the notes that it has read, so that the next period costs little. */
export class Savings {
  private scan?: VaultScan;

  constructor(private readonly context: Context) {}

  /** A kind that fails is in error, and never stops the rest. */
  async report(period: Period, job: Job): Promise<Report> {
    const { context } = this;
    const counter = Object.assign(new VaultCounter(context, job), { scan: this.scan });
    let notion: ReturnType<typeof readerFor> | undefined;
    const isInPeriod = (day: string | null): boolean =>
      day === null ? period.span === 'all' : day >= period.from && day <= period.to;
    const all: Tallied[] = [];
    for (const [key, kind] of await loadRegistry(context)) {
      const tallied: Tallied = {
        days: [],
        line: { description: key, plugin: '', status: 'error', count: 0, unit: '', minutesEach: 0, remark: '' },
      };
      all.push(tallied);
      try {
        if (typeof kind === 'string') throw new Error(kind);
        const plugin = kind.source === 'seedbed' ? null : (kind.plugin ?? kind.source);
        const minutesEach = Number((kind.manual_minutes - kind.ai_minutes).toFixed(3));
        Object.assign(tallied.line, { description: kind.description, unit: kind.unit, plugin, minutesEach });
        const counted = await (kind.source === 'notion'
          ? countInNotion(await (notion ??= readerFor(context, 'notion')), kind, period, job)
          : counter.count(kind));
        if (typeof counted !== 'string') tallied.days = counted.days.filter(isInPeriod);
        const found =
          typeof counted === 'string'
            ? { status: 'not_installed', remark: counted }
            : { status: 'found', remark: counted.remark ?? '' };
        Object.assign(tallied.line, found, { count: tallied.days.length });
      } catch (error) {
        if (isCancelled(error)) throw error;
        tallied.line.remark = messageOf(error);
      }
    }
    this.scan = counter.scan;
    const bars = barsOf(
      period,
      all.flatMap(({ days }) => days.filter((day) => day !== null)),
      dayOf(context.clock.now()),
    );
    return {
      ...{ period, lines: all.map(({ line }) => line), ...sharesOf(all, () => true) },
      bars: bars.map(({ key, label }) => ({ label, ...sharesOf(all, (day) => day?.startsWith(key) ?? false) })),
    };
  }

  /** For when the report closes. */
  forget(): void {
    this.scan = undefined;
  }
}
