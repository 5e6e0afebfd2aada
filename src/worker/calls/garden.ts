import { Garden, type Confirmed, type Proposal } from '../../features/garden/garden';
import { loadHarvest } from '../../features/garden/harvest';
import type { Size } from '../../features/garden/item';
import { originOf } from '../../features/garden/origin';
import { GARDEN } from '../../features/garden/place';
import { Shelf, type ConnectedFiles, type Wanted } from '../../features/garden/single-files';
import type { Survey, Surveyed } from '../../features/garden/survey';
import { Seeding } from '../../features/seed/seeding';
import type { SourceName } from '../../model/garden-settings';
import type { Skipped } from '../../model/heap';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import type { SourcePlace } from '../../model/source';
import type { Scope } from '../../services/connectors/connector';
import { redeem } from '../../services/connectors/google';
import type { Grant } from '../../services/connectors/google-sign-in';
import type { Session } from '../session';

/** Pulling from connected sources. After `keepPull`, the calls of an import take it on. */
export class GardenCalls {
  private current?: Garden;
  private readonly shelf: Shelf;

  constructor(private readonly session: Session) {
    this.shelf = new Shelf(session.context);
  }

  private get garden(): Garden {
    if (!this.current) throw new Problem('No pull is under way. Start again.');
    return this.current;
  }

  async proposePull(job: Job): Promise<Proposal> {
    return (this.current = await Garden.open(this.session.context)).propose(job);
  }

  /** Further items, beyond those that have been proposed. */
  lookForMore(job: Job): Promise<Surveyed> {
    return this.garden.survey.next(job);
  }

  findToPull(source: SourceName, words: string, job: Job): ReturnType<Survey['find']> {
    return this.garden.survey.find(source, words, job);
  }

  measureScope(scope: Scope, job: Job): Promise<Size> {
    return this.garden.measure(scope, job);
  }

  listPull(confirmed: Confirmed, job: Job): Promise<number[]> {
    return this.garden.list(confirmed, job);
  }

  fetchPull(limits: (number | null)[], withModel: boolean, job: Job): ReturnType<Garden['fetch']> {
    return this.garden.fetch(limits, withModel, job);
  }

  /** `confidential` has the paths of those that the user agrees to. */
  finishPull(confidential: string[]): { notes: number; skipped: Skipped[]; warnings: string[] } {
    const { notes, skipped, warnings } = this.garden.finish(confidential);
    return { notes: notes.length, skipped, warnings };
  }

  /** Stores what was fetched, and makes it the source of the import. */
  async keepPull(): Promise<SourcePlace> {
    await this.garden.keep();
    this.current = undefined;
    await this.resumePull();
    return GARDEN;
  }

  async resumePull(): Promise<void> {
    const { context } = this.session;
    this.session.planning = await Seeding.from(context, originOf(context, await loadHarvest(context)));
  }

  redeemGoogle(grant: Grant, job: Job): ReturnType<typeof redeem> {
    return redeem(this.session.context, grant, job);
  }

  listConnected(wanted: Wanted, job: Job): ReturnType<Shelf['list']> {
    return this.shelf.list(wanted, job);
  }

  fetchConnected(place: number, job: Job): Promise<ConnectedFiles> {
    return this.shelf.fetch(place, job);
  }
}
