import { answersIn, blankSection, suggestionsFrom } from '../../features/interview/answers';
import type { Discovery } from '../../features/interview/discover';
import type { InterviewDraft, SectionDraft } from '../../features/interview/draft';
import type { Opening, AnswerRecipient } from '../../features/interview/interview';
import { QUESTIONS, type FieldKey, type Value } from '../../features/interview/questions';
import type { Recording } from '../../features/interview/transcripts';
import { SECTIONS, type OptOut, type Profile, type SectionId } from '../../model/profile';
import type { Watch } from '../../worker/engine';
import type { Host } from '../host';
import { protectSensitiveFolders } from './setup';

/** A crash loses at most this much typing. */
const STORE_AFTER_MS = 400;

/** The answers while the interview is open, and their way to the disk. */
export class InterviewSession {
  profile: Profile;
  readonly reader: AnswerRecipient | null;
  /** Once the user or a failure has turned to a form, the next sections start as forms too. */
  prefersForms = false;
  /** Told when the draft cannot be stored. */
  onFault: (error: unknown) => void = () => undefined;
  private draft: InterviewDraft | null;
  /** Something is saved that the vault has not been set up from. */
  private unapplied: boolean;
  private discovery: Discovery | null = null;
  /** They reach the disk only if the user keeps them. */
  private recordings: { id: SectionId; recording: Recording }[] = [];
  private timer?: number;

  constructor(
    readonly host: Host,
    opening: Opening,
  ) {
    ({ profile: this.profile, draft: this.draft, reader: this.reader } = opening);
    this.unapplied = opening.draft !== null;
  }

  /** Where an interview that was left half done goes on. */
  get step(): SectionId | null {
    return this.draft?.step ?? null;
  }

  isUnsaved(id: SectionId): boolean {
    const { answer = '', edits = {}, optOuts = {} } = this.draft?.sections[id] ?? {};
    return answer !== '' || Object.keys({ ...edits, ...optOuts }).length > 0;
  }

  isDone(id: SectionId): boolean {
    return this.profile.completed.includes(id) && !this.isUnsaved(id);
  }

  canTalk(id: SectionId): boolean {
    return this.reader !== null && QUESTIONS[id].talk !== undefined;
  }

  sectionOf(id: SectionId): SectionDraft {
    const talks = this.canTalk(id) && !this.prefersForms && !this.profile.completed.includes(id);
    const section = this.draft?.sections[id] ?? blankSection(talks ? 'talk' : 'form');
    return this.canTalk(id) ? section : { ...section, page: 'form' };
  }

  answersIn(id: SectionId): Profile {
    const suggested = suggestionsFrom(this.host.settings.current, this.mayLook ? this.discovery : null);
    return answersIn(id, this.profile, suggested, this.draft?.sections[id]);
  }

  private get mayLook(): boolean {
    return !(this.draft?.sections.a?.optOuts.discovery ?? this.profile.optOuts.includes('discovery'));
  }

  /** Looks at the vault once, if that is allowed and would fill something in. */
  async prepare(id: SectionId, watch: Watch): Promise<void> {
    const wanted = (id === 'a' || id === 'c') && !this.isDone(id);
    if (wanted && this.mayLook) this.discovery ??= await this.host.engine.discoverVault(watch);
  }

  async lookAgain(watch: Watch): Promise<void> {
    const { folders, tags, tools } = await this.host.engine.discoverVault(watch);
    const all = [...new Set([...this.answersIn('a').tools, ...tools])];
    this.change('a', { edits: { ...this.sectionOf('a').edits, folders, tags, tools: all } });
  }

  change(id: SectionId, changes: Partial<SectionDraft>): void {
    this.setDraft({ step: id, sections: { ...this.draft?.sections, [id]: { ...this.sectionOf(id), ...changes } } });
  }

  edit(id: SectionId, key: FieldKey | 'keepTranscripts', value: Value): void {
    const { edits, marks, corrected } = this.sectionOf(id);
    const { [key]: mark, ...others } = marks;
    this.change(id, {
      edits: { ...edits, [key]: value },
      marks: others,
      corrected: mark ? [...new Set([...corrected, key])] : corrected,
    });
  }

  optOut(id: SectionId, optOut: OptOut, taken: boolean): void {
    const { optOuts, edits } = this.sectionOf(id);
    const found = this.discovery?.tools ?? [];
    const typed = optOut === 'discovery' && taken && edits.tools?.filter((tool) => !found.includes(tool));
    this.change(id, { optOuts: { ...optOuts, [optOut]: taken }, edits: { ...edits, ...(typed && { tools: typed }) } });
  }

  addRecording(id: SectionId, recording: Recording): void {
    this.recordings.push({ id, recording });
  }

  /** Remembers the page. Merely looking around starts no draft. */
  moveTo(step: SectionId | null): void {
    if (this.draft && this.draft.step !== step) this.setDraft({ ...this.draft, step });
  }

  async hear(id: SectionId, watch: Watch): Promise<void> {
    await this.store();
    this.change(id, await this.host.engine.hearSection(id, this.sectionOf(id), watch));
  }

  async save(id: SectionId, next: SectionId | null): Promise<void> {
    await this.settleRecordings(id);
    this.profile = await this.host.engine.saveSection(id, this.answersIn(id), this.sectionOf(id));
    if (id === 'c') await protectSensitiveFolders(this.host, this.profile);
    this.unapplied = true;
    this.setDraft({ step: next, sections: { ...this.draft?.sections, [id]: undefined } });
    await this.store();
  }

  /** Gives up a section's unsaved edits. */
  discard(id: SectionId): void {
    this.recordings = this.recordings.filter((each) => each.id !== id);
    if (this.draft) this.setDraft({ step: null, sections: { ...this.draft.sections, [id]: undefined } });
  }

  /** For when the window closes. */
  async pause(): Promise<void> {
    await this.store();
    for (const id of SECTIONS) await this.settleRecordings(id);
  }

  /** A set-up that was closed before it was applied still waits, as do answers that were not saved. */
  async end(): Promise<void> {
    this.unapplied = !(await this.host.engine.isSetUp());
    await this.store();
  }

  private async settleRecordings(id: SectionId): Promise<void> {
    for (const each of this.recordings.filter((one) => one.id === id)) {
      if (this.answersIn(id).keepTranscripts) await this.host.engine.keepRecording(id, each.recording);
      this.recordings = this.recordings.filter((other) => other !== each);
    }
  }

  private setDraft(draft: InterviewDraft): void {
    this.draft = draft;
    this.timer ??= window.setTimeout(() => void this.store().catch(this.onFault), STORE_AFTER_MS);
  }

  private async store(): Promise<void> {
    window.clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.draft) return;
    const waits = this.unapplied || SECTIONS.some((id) => this.isUnsaved(id));
    await this.host.engine.storeInterviewDraft(waits ? this.draft : null);
  }
}
