import * as z from 'zod/mini';
import { readIfThere } from '../../changes/files';
import { directChanges } from '../../changes/new-note';
import { loadState, saveState } from '../../changes/state-file';
import type { ChangeSet } from '../../model/change-set';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { isProblem, Problem } from '../../model/problem';
import { FileIndex } from '../../notes/links/file-index';
import { findLinks } from '../../notes/links/find';
import { scanVault } from '../../notes/vault-scan';
import { hashOf } from '../../text/bytes';
import { counted, quotedSeries, sizeInWords } from '../../text/wording';
import { Library } from '../prompts/library';
import { download } from './fetch';
import { asPinnedPrompt, asSetUpNote } from './promote';
import { emptyQuarantine, putInQuarantine, quarantineOf } from './quarantine';
import { review } from './review/review';
import { search, type Found, type Need } from './search';
import { needsConfirming, promptFilesOf, toolSchema, withoutStaleGreen, type Tool } from './tool';

const NAME = 'scout';
const FORMAT = { format: 'scout-catalogue', version: 1, schema: z.array(toolSchema) };

/** A tool with the use of the prompt that it became. */
export interface Catalogued extends Tool {
  timesUsed?: number;
  lastUsed?: string;
}

/** Finding, reviewing, promoting and removing tools. It never runs or installs one. */
export class Scout {
  constructor(private readonly context: Context) {}

  async catalogue(): Promise<Catalogued[]> {
    const tools = await this.load();
    const prompts = tools.some(({ note }) => note) ? (await Library.open(this.context)).prompts : [];
    return tools.map((tool) => {
      const { timesUsed, lastUsed } = prompts.find(({ path }) => path === tool.note) ?? {};
      return { ...tool, timesUsed, lastUsed };
    });
  }

  /** What it shows goes into the catalogue. */
  async search(need: Need, job: Job): Promise<Found> {
    const found = await search(this.context, await this.load(), need, job);
    if (found.from === 'sources' && found.best.length > 0) await this.save(found.best.map(({ tool }) => tool));
    return found;
  }

  /** Puts its present files in quarantine and reviews them. The review before is kept, to show what changed. */
  async fetch(id: string, job: Job): Promise<void> {
    const { context } = this;
    const tool = await this.at(id);
    const fetched = await download(context, tool, job).catch((error: unknown) => {
      throw isProblem(error) ? new Problem(`“${tool.name}” could not be fetched. ${error.message}`) : error;
    });
    const reviewed = await review(fetched, context.clock.now(), job);
    await putInQuarantine(context, tool, fetched.files);
    const files = fetched.files.map(({ path, bytes }) => ({ path, size: bytes.length }));
    const kind = tool.kind === 'repository' && files.some(({ path }) => path === 'SKILL.md') ? 'skill' : tool.kind;
    await this.save([
      {
        ...tool,
        kind,
        files,
        review: reviewed,
        // Against an outdated review, all that the newer one sees would look like a change in the tool.
        previous: tool.review?.can && tool.review,
        status: tool.status === 'promoted' ? 'promoted' : 'fetched',
      },
    ]);
  }

  /** The address of Obsidian's own install page, or the note to write. `despite` is the user's word for a red or unreviewed tool. */
  async promotion(id: string, despite: boolean, file?: string): Promise<string | ChangeSet> {
    const tool = await this.at(id);
    if (!despite && needsConfirming(tool))
      throw new Problem(`“${tool.name}” has a red review, an outdated one or none, so it needs your confirmation.`);
    if (tool.kind === 'plugin') return `obsidian://show-plugin?id=${encodeURIComponent(id.slice(id.indexOf(':') + 1))}`;
    const prompt = promptFilesOf(tool).find((path) => path === (file ?? path));
    return prompt ? asPinnedPrompt(this.context, tool, prompt) : asSetUpNote(this.context, tool);
  }

  async promoted(id: string, note?: string): Promise<void> {
    await this.save([{ ...(await this.at(id)), status: 'promoted', note }]);
  }

  /** All that removing it would take away or leave, in sentences. */
  async inventory(id: string, job: Job): Promise<string[]> {
    const tool = await this.at(id);
    const { files, note, kind, status } = tool;
    const scan =
      note && (await this.context.vault.stat(note)) ? await scanVault(this.context.vault, job, 'reading') : null;
    const index = new FileIndex([...(scan?.files.keys() ?? [])]);
    const linking = [...(scan?.texts.values() ?? [])].filter(
      ({ path, text }) => path !== note && findLinks(text, path, index).some((link) => link.path === note),
    );
    const size = sizeInWords(files.reduce((sum, each) => sum + each.size, 0));
    return [
      files.length > 0 && `${counted(files.length, 'file')} in quarantine (${size}), in ${await quarantineOf(tool)}.`,
      scan && `The note “${note}”, which Undo can bring back.`,
      linking.length > 0 &&
        `Links to it would break in ${quotedSeries(linking.slice(0, 5).map(({ path }) => path))}${linking.length > 5 ? ' and others' : ''}.`,
      kind === 'plugin' &&
        status === 'promoted' &&
        'If you installed the plugin, it stays. Uninstall it in Obsidian’s settings.',
      'Its entry in the catalogue, unless you keep that.',
    ].filter((line) => typeof line === 'string');
  }

  /** The change that takes its note away. Null if there is none. */
  async noteRemoval(id: string): Promise<ChangeSet | null> {
    const { name, note: path } = await this.at(id);
    const bytes = path ? await readIfThere(this.context.vault, path) : null;
    return path && bytes
      ? directChanges('scout', `Removed “${name}”`, [
          { kind: 'remove', path, hash: await hashOf(bytes), why: 'You removed its tool.' },
        ])
      : null;
  }

  async remove(id: string, keepEntry: boolean): Promise<void> {
    const tool = await this.at(id);
    await emptyQuarantine(this.context, tool);
    const others = (await this.load()).filter((each) => each.id !== id);
    await saveState(
      this.context,
      NAME,
      FORMAT,
      keepEntry ? [...others, { ...tool, status: 'removed', files: [], note: undefined }] : others,
    );
  }

  private async load(): Promise<Tool[]> {
    return ((await loadState(this.context, NAME, FORMAT)) ?? []).map(withoutStaleGreen);
  }

  private async at(id: string): Promise<Tool> {
    const tool = (await this.load()).find((each) => each.id === id);
    if (!tool) throw new Problem('That tool is no longer in the catalogue.');
    return tool;
  }

  /** They go to the top. */
  private async save(tools: Tool[]): Promise<void> {
    const others = (await this.load()).filter(({ id }) => !tools.some((tool) => tool.id === id));
    await saveState(this.context, NAME, FORMAT, [...tools, ...others]);
  }
}
