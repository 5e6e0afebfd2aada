import { directChanges } from '../../changes/new-note';
import { valueOf } from '../../formats/note-apps/notion/api-values';
import type { ChangeSet } from '../../model/change-set';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { pathKey } from '../../notes/paths';
import { readerFor } from '../../services/connectors/list';
import { rowsOf, search, titleOf, urlOf, type NotionEntry } from '../../services/connectors/notion-api';
import type { Reader } from '../../services/reader';
import { struckOut, withoutSecrets } from '../../services/stored-secrets';
import { counted, quotedSeries, singleLine, tally } from '../../text/wording';
import { firstOfEach } from '../../text/group-by';
import { Library } from './library';
import { isSameName, LEAST_CONTENT } from './prompt';
import { categoryFor } from './suggest';

/** The names that prompt libraries in Notion usually have, the newest first. */
const USUAL_NAMES = ['[FOS] Prompts', 'Founder OS HQ - Prompts', 'Team Prompt Library - Prompts'];

const propertyOf = ({ properties }: NotionEntry, name: RegExp): NotionEntry['properties'][string] | undefined =>
  Object.entries(properties).find(([key, { type }]) => name.test(key) && type !== 'title')?.[1];
const CONTENT = /^(?:content|prompt)$/i;

async function notionIn(context: Context): Promise<Reader> {
  const reader = await readerFor(context, 'notion');
  if (!reader) throw new Problem('Notion is not connected on this device.');
  return reader;
}

/** One of the usual name, or else every database that has a column for a prompt's text. */
export async function promptDatabases(context: Context, job: Job): Promise<{ id: string; title: string }[]> {
  const { items } = await search(await notionIn(context), 'data_source', 500, job);
  const fitting = items
    .filter((entry) => propertyOf(entry, CONTENT))
    .map((entry) => ({ id: entry.id, title: titleOf(entry) }));
  const usual = USUAL_NAMES.flatMap((name) => fitting.filter(({ title }) => isSameName(title, name))).slice(0, 1);
  if (fitting.length === 0)
    throw new Problem('No database with a “Content” or “Prompt” property is shared with your Notion connection.');
  return usual.length > 0 ? usual : fitting;
}

/** A prompt whose name the vault has already is left as it is. */
export async function importingPrompts(context: Context, id: string, job: Job): Promise<ChangeSet> {
  const [{ items }, library] = [await rowsOf(await notionIn(context), { id }, job), await Library.open(context)];
  const all = items.map((row) => {
    const said = (name: RegExp): string => {
      const property = propertyOf(row, name);
      return property ? valueOf(property) : '';
    };
    const { text, count: secrets } = withoutSecrets(said(CONTENT));
    const content = text.trim();
    const more = {
      visibility: /^shared$/i.test(said(/^visibility$/i)) ? 'Shared' : 'Personal',
      times_used: parseInt(said(/^times used$/i), 10) || 0,
      last_used: said(/^last used$/i).slice(0, 10) || null,
      author: singleLine(said(/^author$/i)) || null,
      created_at: (said(/^created at$/i) || (row.created_time ?? row.last_edited_time)).slice(0, 16),
      'derived-from': [urlOf(row)],
    };
    return {
      name: singleLine(titleOf(row)),
      content,
      secrets,
      category: said(/^category$/i) || categoryFor(content).category,
      tags: said(/^tags$/i).split(', '),
      more,
    };
  });
  const whole = all.filter(({ content }) => content.length >= LEAST_CONTENT);
  const fresh = firstOfEach(whole, ({ name }) => pathKey(name)).filter(({ name }) => !library.named(name));
  const taken = whole.filter((draft) => !fresh.includes(draft)).map(({ name }) => name);
  const warnings = [
    ...struckOut(fresh.reduce((sum, { secrets }) => sum + secrets, 0)),
    taken.length > 0 &&
      `${counted(taken.length, 'name is', 'names are')} taken, and left as before: ${quotedSeries(taken.slice(0, 5))}.`,
    all.length > whole.length &&
      `${counted(all.length - whole.length, 'row has', 'rows have')} too little text to be a prompt.`,
  ];
  return {
    ...directChanges(
      'prompts',
      `Imported ${counted(fresh.length, 'prompt')} from Notion`,
      await library.created(fresh),
    ),
    ...{
      counts: [tally(fresh.length, 'Prompt')],
      warnings: warnings.filter((warning) => warning !== false),
      report: undefined,
    },
  };
}
