import { loadProfile } from '../../changes/profile-file';
import type { Context } from '../../model/context';
import type { SourceName } from '../../model/garden-settings';
import type { Guide } from '../../model/guide';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { recipientOf } from '../../services/address';
import type { Connector, Scope } from '../../services/connectors/connector';
import { connectorsIn } from '../../services/connectors/list';
import { Meter } from '../../services/meter';
import { openModel } from '../../services/models/open-model';
import { isPrivate, isPrivateInSource } from '../../services/privacy';
import { dollars } from '../../text/wording';
import { loadProfileGuide } from '../../placing/profile-guide';
import { findDecisions, MOST_TOKENS_SENT } from './decisions';
import { gapsIn, remoteWarnings } from './gaps';
import { saveHarvest, type Harvest, type Pulled } from './harvest';
import { keyOf, type Item, type Options, type ProposedItem, type Size } from './item';
import { loadPassedOver, savePassedOver, type PassedOver } from './passed-over';
import { loadPast, type Past } from './past';
import { Pull } from './pull';
import { measure, Survey, type Surveyed } from './survey';

/** What the user is asked to confirm before anything is pulled. */
export interface Proposal extends Surveyed {
  sources: SourceName[];
  /** When the last pull was, if these are its items again. They then have no size. */
  refreshes: number | null;
  options: Options;
  warnings: string[];
  /** What finding decisions with a model would send and cost. Null if none is set up. */
  modelTerms: string | null;
}

export interface Confirmed {
  items: Item[];
  options: Options;
  /** The user has agreed to the direct messages among the items. */
  directMessages: boolean;
}

/** From the survey to what was fetched. Only the user starts it, and no text is stored before `keep`. */
export class Garden {
  readonly survey: Survey;
  private current?: Pull;

  private constructor(
    private readonly context: Context,
    private readonly known: {
      connectors: Map<SourceName, Connector>;
      guide: Guide;
      past: Past;
      passed: PassedOver;
      warnings: string[];
    },
  ) {
    this.survey = new Survey(context, known.connectors, known.guide, known.past.items);
  }

  static async open(context: Context): Promise<Garden> {
    const { guide = { projects: [], people: [] }, warnings } = await loadProfileGuide(context);
    const connectors = await connectorsIn(context, guide);
    if (connectors.size === 0)
      throw new Problem('No source is connected on this device. Connect one in Seedbed’s settings.');
    return new Garden(context, {
      connectors,
      guide,
      past: await loadPast(context),
      passed: await loadPassedOver(context),
      warnings,
    });
  }

  private get pull(): Pull {
    if (!this.current) throw new Problem('Nothing has been chosen to pull. Start again.');
    return this.current;
  }

  /** The items of earlier pulls, with no request. Before the first pull, it looks for some. */
  async propose(job: Job): Promise<Proposal> {
    const { context } = this;
    const { connectors, past, warnings } = this.known;
    const profile = await loadProfile(context).catch(() => null);
    const earlier = past.items.flatMap((item): ProposedItem[] => {
      const unit = connectors.get(item.source)?.unit;
      return unit ? [{ ...item, unit, size: 0, more: true, wanted: item.about !== 'direct' }] : [];
    });
    const found = earlier.length > 0 ? { items: earlier, gaps: [], unseen: null } : await this.survey.next(job);
    const model = await openModel(context, new Meter(0));
    const cost = model && dollars(100 * model.costOf('small', { input: MOST_TOKENS_SENT, output: 300 }));
    return {
      ...found,
      sources: [...connectors.keys()],
      refreshes: earlier.length > 0 ? past.at : null,
      options: past.options ?? { noise: false, people: !profile?.optOuts.includes('people'), files: true },
      gaps: [...found.gaps, ...gapsIn(profile?.tools ?? [], [...connectors.keys()])],
      warnings: [...(await remoteWarnings(context)), ...warnings],
      modelTerms:
        model &&
        `The text of each note goes to ${recipientOf(model.service)}, for about ${cost} a hundred notes at most. Direct messages, confidential notes and private folders are not sent.`,
    };
  }

  async measure(scope: Scope, job: Job): Promise<Size> {
    const connector = this.known.connectors.get(scope.source);
    const { size, more } = connector ? await measure(connector, scope, job) : { size: 0, more: false };
    return { size, more };
  }

  /** For each item, the size of what is new or changed. */
  async list({ items, options, directMessages }: Confirmed, job: Job): Promise<number[]> {
    if (!directMessages && items.some(({ about }) => about === 'direct'))
      throw new Problem('Direct messages are pulled only if you agree to it.');
    return (this.current = new Pull(this.context, this.known, items, options)).list(job);
  }

  /** Gives the notes that are marked confidential. A model is asked before they are taken in, and so never sees them. */
  async fetch(limits: (number | null)[], withModel: boolean, job: Job): Promise<Pick<Pulled, 'path' | 'title'>[]> {
    const { pull, context } = this;
    await pull.fetch(limits, job);
    if (Object.keys(this.known.passed).length > 0) await savePassedOver(context, this.known.passed);
    const { notes, items, warnings } = pull.harvest;
    const meter = new Meter(context.settings.spendingCap);
    const model = withModel ? await openModel(context, meter) : null;
    const maySend = ({ item: key, shelf }: Pulled): boolean => {
      const item = items.find((each) => keyOf(each) === key);
      const isClosed =
        isPrivateInSource(context.settings, `${shelf}/-`) ||
        isPrivate(context.settings, `${item?.home?.folder ?? ''}/-`);
      return item?.about !== 'direct' && !isClosed;
    };
    if (model) warnings.push(...(await findDecisions(model, notes.filter(maySend), job)));
    if (meter.spent > 0) warnings.push(`Finding decisions cost ${dollars(meter.spent)}.`);
    return pull.held.map(({ path, title }) => ({ path, title }));
  }

  /** `confidential` has the paths of those that the user agrees to. */
  finish(confidential: string[]): Harvest {
    this.pull.release(confidential);
    return this.pull.harvest;
  }

  keep(): Promise<void> {
    return saveHarvest(this.context, this.finish([]), this.pull.files);
  }
}
