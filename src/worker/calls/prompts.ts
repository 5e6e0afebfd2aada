import { importingPrompts, promptDatabases } from '../../features/prompts/from-notion';
import { Library } from '../../features/prompts/library';
import type { Prompt, PromptDraft } from '../../features/prompts/prompt';
import { categoryFor, nameFor } from '../../features/prompts/suggest';
import { optimising, promptTerms, runPrompt } from '../../features/prompts/with-model';
import type { ChangeSummary } from '../../model/change-set';
import type { Job } from '../../model/job';
import type { Session } from '../session';

/** The prompt library. Only `countPromptUse` counts as using one. */
export class PromptCalls {
  constructor(private readonly session: Session) {}

  private library(): Promise<Library> {
    return Library.open(this.session.context);
  }

  async prompts(): Promise<Prompt[]> {
    return (await this.library()).prompts;
  }

  suggestForPrompt(content: string): { name: string; category: string; guessed: boolean } {
    return { name: nameFor(content), ...categoryFor(content) };
  }

  async preparePrompt(draft: PromptDraft, replace: boolean): Promise<ChangeSummary> {
    return this.session.prepare({ ...(await (await this.library()).saving(draft, replace)), report: undefined });
  }

  async preparePinning(path: string, pinned: boolean): Promise<ChangeSummary> {
    return this.session.prepare((await this.library()).pinning(path, pinned));
  }

  async prepareSharing(path: string, shared: boolean, job: Job): Promise<ChangeSummary> {
    return this.session.prepare(await (await this.library()).sharing(path, shared, job));
  }

  async countPromptUse(path: string): Promise<void> {
    await (await this.library()).countUse(path);
  }

  promptTerms(content: string): Promise<string | null> {
    return promptTerms(this.session.context, content);
  }

  /** `paths` are the notes that its text comes from. */
  runPrompt(text: string, paths: string[], job: Job): ReturnType<typeof runPrompt> {
    return runPrompt(this.session.context, text, paths, job);
  }

  async prepareOptimising(path: string, job: Job): Promise<ChangeSummary> {
    return this.session.prepare(await optimising(this.session.context, path, job));
  }

  promptDatabases(job: Job): ReturnType<typeof promptDatabases> {
    return promptDatabases(this.session.context, job);
  }

  async preparePromptImport(database: string, job: Job): Promise<ChangeSummary> {
    return this.session.prepare(await importingPrompts(this.session.context, database, job));
  }
}
