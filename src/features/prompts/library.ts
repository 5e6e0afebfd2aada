import { applyChanges } from '../../changes/apply';
import { readLedger } from '../../changes/ledger';
import { directChanges, freePathsIn } from '../../changes/new-note';
import { loadProfile } from '../../changes/profile-file';
import { momentOf } from '../../formats/moments';
import type { Change, ChangeSet, Edit } from '../../model/change-set';
import type { Context } from '../../model/context';
import type { Properties } from '../../model/document';
import { startJob, type Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { readFrontmatter, setProperties, withoutProperty } from '../../notes/frontmatter';
import { isWithin, joinPath, stemOf } from '../../notes/paths';
import { scanVault, type VaultText } from '../../notes/vault-scan';
import { folderSetting } from '../../plan/roots';
import { dayOf } from '../../text/dates';
import { VaultAfter, relink } from '../../placing/relink';
import { UserEdits } from '../../placing/user-edits';
import { EARLIER_FOLDER, isPromptPath, isSameName, LEAST_CONTENT, type Prompt, type PromptDraft } from './prompt';
import { newPromptNote, promptIn, replacedIn } from './prompt-note';

const SURFACE = 'prompts';

function requireContent(draft: PromptDraft): void {
  if (draft.content.trim().length < LEAST_CONTENT)
    throw new Problem(`A prompt needs at least ${LEAST_CONTENT} characters.`);
}

/** The prompts as their notes are now. It is opened for each action, so that an edit by hand always counts. */
export class Library {
  private constructor(
    private readonly context: Context,
    private readonly notes: Map<string, VaultText>,
    readonly prompts: Prompt[],
  ) {}

  static async open(context: Context): Promise<Library> {
    const { vault, settings } = context;
    const [own, shared] = [folderSetting(settings, 'promptsFolder'), folderSetting(settings, 'sharedPromptsFolder')];
    const { files, folders } = await vault.visible();
    const some = {
      visible: () => Promise.resolve({ files: files.filter(({ path }) => isPromptPath(path, [own, shared])), folders }),
      read: (path: string) => vault.read(path),
    };
    const { texts } = await scanVault(some, startJob(), 'reading');
    const prompts = [...texts.values()].map((note) => promptIn(note, note.text, isWithin(note.path, shared)));
    return new Library(
      context,
      texts,
      prompts.filter(({ content }) => content !== ''),
    );
  }

  named(name: string): Prompt | undefined {
    return this.prompts.find((prompt) => isSameName(prompt.name, name));
  }

  at(path: string): Prompt {
    const prompt = this.prompts.find((each) => each.path === path);
    if (!prompt) throw new Problem(`The prompt “${path}” is no longer there.`);
    return prompt;
  }

  /** New notes for these. `more` has properties beyond the usual ones, for each. */
  async created(drafts: (PromptDraft & { more?: Properties })[]): Promise<Change[]> {
    const { settings, clock } = this.context;
    const author = (await loadProfile(this.context).catch(() => null))?.name ?? null;
    const free = await freePathsIn(this.context);
    return drafts.map(({ more, ...draft }) => {
      const path = free.claim(
        folderSetting(settings, more?.visibility === 'Shared' ? 'sharedPromptsFolder' : 'promptsFolder'),
        draft.name,
        'md',
      );
      const content = newPromptNote(draft, { author, created_at: momentOf(clock.now()), ...more });
      return { kind: 'create', path, content, why: 'A new prompt.' };
    });
  }

  /** A name that is taken is refused, unless the user has agreed to `replace` it. `more` is for a new note. */
  async saving(draft: PromptDraft, replace: boolean, more?: Properties): Promise<ChangeSet> {
    if (draft.name.trim() === '') throw new Problem('A prompt needs a name.');
    requireContent(draft);
    const known = this.named(draft.name);
    if (!known)
      return directChanges(SURFACE, `Saved the prompt “${draft.name}”`, await this.created([{ ...draft, more }]));
    if (!replace) throw new Problem(`There is a prompt named “${known.name}” already.`);
    return this.replacing(known, draft);
  }

  /** The earlier version is kept. */
  async replacing(known: Prompt, draft: PromptDraft): Promise<ChangeSet> {
    requireContent(draft);
    const edit = this.edit(known, 'The new version.', (text) => replacedIn(text, draft));
    const folder = joinPath(folderSetting(this.context.settings, 'promptsFolder'), EARLIER_FOLDER);
    const path = (await freePathsIn(this.context)).claim(
      folder,
      `${stemOf(known.path)} ${dayOf(this.context.clock.now())}`,
      'md',
    );
    const earlier: Change = {
      kind: 'create',
      path,
      content: withoutProperty(edit.before, 'pinned'),
      why: 'Keeps the earlier version.',
    };
    return directChanges(SURFACE, `Replaced the prompt “${known.name}”`, [edit, earlier]);
  }

  pinning(path: string, pinned: boolean): ChangeSet {
    const prompt = this.at(path);
    const edit = this.edit(prompt, 'A pinned prompt has a command.', (text) =>
      pinned ? setProperties(text, { pinned }) : withoutProperty(text, 'pinned'),
    );
    return {
      ...directChanges(SURFACE, `${pinned ? 'Pinned' : 'Unpinned'} “${prompt.name}”`, [edit]),
      report: undefined,
    };
  }

  /** It moves the note, and links to it follow. */
  async sharing(path: string, shared: boolean, job: Job): Promise<ChangeSet> {
    const prompt = this.at(path);
    const folder = folderSetting(this.context.settings, shared ? 'sharedPromptsFolder' : 'promptsFolder');
    const to = (await freePathsIn(this.context)).claim(folder, stemOf(path), 'md');
    const after = new VaultAfter(
      await scanVault(this.context.vault, job, 'reading'),
      new Map([[path, to]]),
      [],
      this.context.settings.inboxFolder,
    );
    const edits = await relink(after, new UserEdits(await readLedger(this.context)), job);
    const own = edits.find((edit) => edit.path === to) ?? { ...this.edit(prompt, 'Its visibility.', String), path: to };
    own.after = setProperties(own.after, { visibility: shared ? 'Shared' : 'Personal' });
    const title = shared ? `Shared “${prompt.name}”` : `Made “${prompt.name}” personal`;
    const move: Change = { kind: 'move', from: path, path: to, why: 'Its folder says who it is for.' };
    return { ...directChanges(SURFACE, title, [move, ...new Set([own, ...edits])]), report: undefined };
  }

  /** It stays out of the history, so that “Undo last change” still means the user's last change. */
  async countUse(path: string): Promise<void> {
    const prompt = this.at(path);
    const used = { times_used: prompt.timesUsed + 1, last_used: dayOf(this.context.clock.now()) };
    const edit = this.edit(prompt, 'It was used.', (text) => setProperties(text, used));
    const outcome = await applyChanges(
      this.context,
      { ...directChanges('prompt-use', `Used “${prompt.name}”`, [edit]), housekeeping: true },
      startJob(),
    );
    if (outcome.kind === 'failed') throw new Problem(outcome.message);
  }

  private edit({ path }: Prompt, why: string, change: (text: string) => string): Edit {
    const before = this.notes.get(path)?.text ?? '';
    if (readFrontmatter(before).unreadable)
      throw new Problem(`The properties of “${path}” cannot be read. Correct them first.`);
    return { kind: 'edit', path, before, after: change(before), why };
  }
}
