import { applyChanges } from '../../changes/apply';
import { announced } from '../../changes/false-start';
import { studyNotes } from '../../grouping/study';
import { groupableOf } from '../../grouping/vault-notes';
import type { ApplyOutcome } from '../../model/batch';
import type { ChangeSet } from '../../model/change-set';
import type { Groupable } from '../../model/cluster';
import type { Context } from '../../model/context';
import type { Job, Stage } from '../../model/job';
import type { Mistake, OutlineText } from '../../model/outline';
import type { Plan } from '../../model/plan';
import { Problem } from '../../model/problem';
import type { SourcePlace } from '../../model/source';
import { headingOf } from '../../notes/heading';
import { extensionOf, isWithin, pathFault, stemOf } from '../../notes/paths';
import { scanVault, type VaultScan } from '../../notes/vault-scan';
import { planFromMarkdown, type PlanReading } from '../../plan/read-markdown';
import { withParts } from '../../plan/parts';
import { isPrivate } from '../../services/privacy';
import {
  authoringOf,
  hasEmbeddings,
  recordPreview,
  recordProposal,
  type Planning,
  type Prepared,
} from '../seed/planning';
import type { SeedOptions } from '../seed/pending';
import type { PlanNotes } from '../../placing/plan-notes';
import { wantedBy } from '../../placing/wanted-folders';
import type { Embeddings, Material } from '../taxonomy/material';
import { reorganiseChanges } from './changes';
import { Documents } from './documents';
import { keepLeftovers } from './leftovers';
import { numberedIn } from './outline';
import { sortNotes } from './sorting';
import { groupablesIn, proposeInPlace, studyVault, type StudiedVault } from './propose';

const editsIn = ({ changes }: ChangeSet): Map<string, string> =>
  new Map(changes.flatMap((change) => (change.kind === 'edit' ? [[change.path, change.before]] : [])));

/** Gives folders to the loose notes and documents of the vault, or of one folder in it. The place's path is empty for the vault. */
export class Reorganising implements Planning {
  private vault?: VaultScan;
  private outline?: SeedOptions['outline'];
  private studied?: StudiedVault;
  private prepared?: Prepared & { plan: Plan; vault: VaultScan };
  private readonly documents: Documents;

  constructor(
    private readonly context: Context,
    private readonly place: SourcePlace,
  ) {
    this.documents = new Documents(context);
  }

  async propose({ outline }: Pick<SeedOptions, 'outline'>, job: Job): Promise<Plan> {
    this.outline = outline;
    const plan = await proposeInPlace(await this.studyAfresh(job), 0, job);
    await recordProposal(this.context, plan);
    return plan;
  }

  async study(proposed: Plan, { outline }: Pick<SeedOptions, 'outline'>, job: Job): Promise<void> {
    this.outline = outline;
    let studied = await this.studyAfresh(job);
    if (hasEmbeddings(proposed)) {
      const { keptEmbeddings } = await import('../taxonomy/embedding');
      const embeddings = await keptEmbeddings(proposed, await this.material(job), job);
      if (embeddings) studied = await this.studyAfresh(job, embeddings);
    }
    this.studied = { ...studied, blank: { ...studied.blank, roots: proposed.roots } };
  }

  async checkOutline(outline: OutlineText, job: Job): Promise<Mistake[]> {
    const vault = await this.look(job, 'reading');
    const notes = [...vault.files.keys()]
      .filter((path) => isWithin(path, this.place.path))
      .map((path) => ({ path, title: stemOf(path) }));
    const numbered = numberedIn(await sortNotes(this.context, vault, this.place, job), outline);
    const around = { context: this.context, vault, guidance: { warnings: [] }, notes, numbered, filed: [] };
    return wantedBy({ ...outline, saved: false }, around).mistakes;
  }

  async notes(job: Job): Promise<PlanNotes> {
    const { loose, settled, study } = this.studied ?? (await this.studyAfresh(job));
    const vault = this.vault ?? (await this.look(job, 'reading'));
    const notes = await this.groupablesAt([...loose, ...settled], vault, job);
    return {
      notes,
      paths: notes.map(({ path }) => path),
      texts: notes.map(({ path, text }) => (extensionOf(path) === 'md' && vault.texts.get(path)?.text) || text),
      corpus: settled.length === 0 && notes.length === loose.length ? study.corpus : undefined,
    };
  }

  async material(job: Job): Promise<Material> {
    const { context } = this;
    const vault = this.vault ?? (await this.look(job, 'reading'));
    const open = [...vault.texts.values()].filter(({ path }) => !isPrivate(context.settings, path));
    return {
      context,
      // A folder of the user's is known here by being in the vault, and not by where its notes were.
      notes: new Map(
        open
          .map((note) => groupableOf(note))
          .map(({ path, title, text, properties }) => [
            path,
            { title, heading: headingOf(text, properties), text, shelf: '' },
          ]),
      ),
      loose: this.studied?.loose.map(({ path }) => path) ?? [],
      folders: vault.folders,
      numbered: this.studied?.numbered ?? [],
      wanted: this.studied?.wanted ?? null,
      all: (reading) => this.notes(reading),
      regroup: async (embeddings, grouping) =>
        proposeInPlace(await this.studyAfresh(grouping, embeddings), 0, grouping),
    };
  }

  async proposeAt(detail: number, job: Job): Promise<Plan> {
    return proposeInPlace(this.studied ?? (await this.studyAfresh(job)), detail, job);
  }

  async split(plan: Plan, id: string, job: Job): Promise<Plan> {
    const vault = this.vault ?? (await this.look(job, 'reading'));
    const files = plan.notes.flatMap(({ path, group }) => (group === id && vault.files.get(path)) || []);
    const places = new Map(this.studied?.loose.map(({ path }, place) => [path, place]));
    const members = files.flatMap(({ path }) => places.get(path) ?? []);
    if (this.studied && members.length === files.length) {
      return withParts(plan, id, [...places.keys()], await this.studied.study.split(members, job));
    }
    const notes = await this.groupablesAt(files, vault, job);
    const study = await studyNotes(notes, { regroup: true, guide: this.studied?.guide }, job);
    const paths = notes.map(({ path }) => path);
    return withParts(plan, id, paths, await study.split([...notes.keys()], job));
  }

  async readPlan(markdown: string, job: Job): Promise<PlanReading> {
    return planFromMarkdown(markdown, new Set((await this.look(job, 'reading')).files.keys()));
  }

  async prepare(plan: Plan, job: Job): Promise<Prepared> {
    if (plan.inPlace?.folder !== this.place.path) throw new Problem('That plan is not for this folder. Plan again.');
    const vault = await this.look(job, 'preparing');
    const authoring = await authoringOf(this.context, plan);
    const prepared = await reorganiseChanges(this.context, plan, vault, job, authoring?.author);
    prepared.spent = authoring?.meter.spent;
    prepared.changeSet.warnings.push(...(authoring?.warnings ?? []));
    await recordPreview(this.context, prepared.changeSet);
    this.prepared = { ...prepared, plan, vault };
    // There will be no apply, and no later chance to say why nothing moves.
    if (prepared.changeSet.changes.length === 0) {
      prepared.changeSet.warnings.unshift(...plan.warnings);
      await this.remember(this.prepared, null);
    }
    return prepared;
  }

  async apply(job: Job): Promise<ApplyOutcome> {
    if (!this.prepared) throw new Problem('There are no changes to apply. Review the plan again.');
    const { context, prepared } = this;
    const outcome = await announced(context, async (): Promise<ApplyOutcome> => {
      const paths = await this.newlyLinked(prepared, job);
      return paths.length > 0 ? { kind: 'stale', paths } : applyChanges(context, prepared.changeSet, job);
    });
    // A file can change without its size or time showing it, so after a stale preview everything is read again.
    if (outcome.kind === 'stale') this.vault = undefined;
    if (outcome.kind === 'applied') await this.remember(prepared, outcome.batch.id);
    return outcome;
  }

  /** The moves are made whether or not this is saved. The next plan tells of a record that cannot be read. */
  private async remember(prepared: Prepared & { plan: Plan }, batch: string | null): Promise<void> {
    await keepLeftovers(this.context, prepared, batch).catch(() => undefined);
  }

  /** A link that was written since the preview is in no target, and would be broken by the moves. */
  private async newlyLinked(
    { plan, vault, changeSet }: NonNullable<typeof this.prepared>,
    job: Job,
  ): Promise<string[]> {
    const now = await this.look(job, 'staging');
    if ([...now.texts].every(([path, note]) => vault.texts.get(path) === note)) return [];
    const shown = editsIn(changeSet);
    const needed = editsIn((await reorganiseChanges(this.context, plan, now, job)).changeSet);
    return [...needed].filter(([path, text]) => shown.get(path) !== text).map(([path]) => path);
  }

  /** The notes among these files, and then the documents that can be read. */
  private async groupablesAt(rows: { path: string }[], vault: VaultScan, job: Job): Promise<Groupable[]> {
    const files = rows.flatMap(({ path }) => vault.files.get(path) ?? []);
    const isNote = ({ path }: { path: string }): boolean => extensionOf(path) === 'md';
    const { read } = await this.documents.read(
      files.filter((file) => !isNote(file)),
      job,
    );
    const notes = files.filter(isNote).flatMap(({ path }) => vault.texts.get(path) ?? []);
    return groupablesIn(
      notes,
      read.map(({ subject }) => subject),
      vault,
      job,
    );
  }

  private async studyAfresh(job: Job, embeddings?: Embeddings): Promise<StudiedVault> {
    const vault = await this.look(job, 'reading');
    const { context, place, documents, outline } = this;
    return (this.studied = await studyVault(context, place, vault, job, { embeddings, documents, outline }));
  }

  private async look(job: Job, stage: Stage): Promise<VaultScan> {
    const { path } = this.place;
    const fault = path === '' ? null : pathFault(path);
    if (fault) throw new Problem(`“${path}” cannot be reorganised: ${fault}.`);
    this.vault = await scanVault(this.context.vault, job, stage, this.vault);
    if (path !== '' && !this.vault.folders.includes(path)) throw new Problem(`This vault has no folder “${path}”.`);
    return this.vault;
  }
}
