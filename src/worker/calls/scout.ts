import { applyChanges } from '../../changes/apply';
import { ifPossible } from '../../changes/files';
import { Scout, type Catalogued } from '../../features/scout/scout';
import type { Found, Need } from '../../features/scout/search';
import type { Job } from '../../model/job';
import type { Session } from '../session';

/** The scout. A tool is named by its id in the catalogue. */
export class ScoutCalls {
  private readonly scout: Scout;

  constructor(private readonly session: Session) {
    this.scout = new Scout(session.context);
  }

  scoutCatalogue(): Promise<Catalogued[]> {
    return this.scout.catalogue();
  }

  scoutFor(need: Need, job: Job): Promise<Found> {
    return this.scout.search(need, job);
  }

  fetchTool(id: string, job: Job): Promise<void> {
    return this.scout.fetch(id, job);
  }

  /** For a plugin it gives the page to open. For anything else it prepares a note, and gives null. */
  async preparePromotion(id: string, despite: boolean, file?: string): Promise<string | null> {
    const promotion = await this.scout.promotion(id, despite, file);
    if (typeof promotion === 'string') return this.scout.promoted(id).then(() => promotion);
    this.session.prepare(promotion, async (job) => {
      const outcome = await applyChanges(this.session.context, promotion, job);
      if (outcome.kind === 'applied') await ifPossible(this.scout.promoted(id, outcome.batch.report));
      return outcome;
    });
    return null;
  }

  toolInventory(id: string, job: Job): Promise<string[]> {
    return this.scout.inventory(id, job);
  }

  /** Whether it has a note, whose removal is then prepared. */
  async prepareToolRemoval(id: string): Promise<boolean> {
    const changeSet = await this.scout.noteRemoval(id);
    return changeSet !== null && Boolean(this.session.prepare(changeSet));
  }

  removeTool(id: string, keepEntry: boolean): Promise<void> {
    return this.scout.remove(id, keepEntry);
  }
}
