import * as z from 'zod/mini';
import { webLink } from '../../formats/chats/markup';
import { listOf } from '../../formats/lenient';
import { dated } from '../../formats/moments';
import { fromNotionMarkdown, type Lookup } from '../../formats/note-apps/notion/api-markdown';
import { fieldsOf, filesIn, peopleIn, relatedIn, valueOf } from '../../formats/note-apps/notion/api-values';
import { inline } from '../../formats/plain-lines';
import { dateIn, dayOf } from '../../text/dates';
import { counted } from '../../text/wording';
import { unlessWithheld } from '../reader';
import type { Fetched, Thing } from './connector';
import { isMeeting } from './library';
import { ID, titleOf, urlOf, type NotionEntry } from './notion-api';
import { fileAt, type Reading } from './notion-file';
import { idIn, NOBODY } from './notion-lookups';

/** Each part of a page that is too long for one reply takes a request. */
const MOST_PARTS = 20;
const NO_NAMES = 'Some people have no name. In Notion, let your connection read user information.';

const markdownSchema = z.object({ markdown: z.string(), unknown_block_ids: listOf(ID) });

async function bodyOf(id: string, { reader, job }: Reading): Promise<{ markdown: string; missing: number }> {
  const part = (of: string): Promise<z.infer<typeof markdownSchema>> =>
    reader.get(`/pages/${of}/markdown`, { include_transcript: true }, markdownSchema, job);
  const { markdown: first, unknown_block_ids: waiting } = await part(id);
  let [markdown, missing] = [first, 0];
  for (const [at, block] of waiting.entries()) {
    const rest = at < MOST_PARTS ? await part(block).catch(unlessWithheld) : null;
    const place = new RegExp(`<unknown [^<>]*${block.replaceAll('-', '-?')}[^<>]*>`);
    if (!rest) missing++;
    else
      markdown = place.test(markdown) ? markdown.replace(place, () => rest.markdown) : `${markdown}\n${rest.markdown}`;
    waiting.push(...(rest?.unknown_block_ids.filter((other) => !waiting.includes(other)) ?? []));
  }
  return { markdown, missing };
}

async function lookUp(reading: Reading, ...[kind, address, label]: Parameters<Lookup>): Promise<string | undefined> {
  const { lookups, job } = reading;
  if (kind === 'file') return fileAt(address, label, reading);
  if (kind !== 'block') {
    const name = await (kind === 'user' ? lookups.name(idIn(address), job) : lookups.title(idIn(address), job));
    return name && inline(name.replaceAll('[', '(').replaceAll(']', ')'));
  }
  const block = await lookups.block(idIn(address, true), job);
  const {
    url,
    database_id,
    page_id: id = database_id,
    caption = [],
  } = block?.bookmark ?? block?.embed ?? block?.link_preview ?? block?.link_to_page ?? {};
  if (id) return webLink(urlOf({ id }), (await lookups.title(id, job)) ?? 'A page');
  return url && webLink(url, caption.map((run) => run.plain_text).join(''));
}

/** It is converted twice: once to learn what it names, and again with the answers. */
async function converted(markdown: string, reading: Reading): Promise<string> {
  const [asked, answers] = [new Map<string, Parameters<Lookup>>(), new Map<string, string | undefined>()];
  const first = fromNotionMarkdown(markdown, (...question) => void asked.set(question.join(' '), question));
  for (const [key, question] of asked) answers.set(key, await lookUp(reading, ...question));
  return asked.size > 0 ? fromNotionMarkdown(markdown, (...question) => answers.get(question.join(' '))) : first;
}

export async function pageOf(
  page: NotionEntry,
  place: Pick<Thing, 'title' | 'location'>,
  reading: Reading,
): Promise<Fetched | string> {
  const { lookups, job } = reading;
  const { markdown, missing } = await bodyOf(page.id, reading);
  await lookups.nameOwners(page, job);
  const own = Object.entries(page.properties).filter(([, value]) => value.type !== 'title');
  const [blocks, relations]: [string[], NonNullable<Fetched['relations']>] = [[await converted(markdown, reading)], {}];
  for (const [name, value] of own) {
    for (const file of filesIn(value)) blocks.push((await fileAt(file.url, file.name, reading)) ?? '');
    const related = [];
    for (const id of relatedIn(value))
      related.push({ title: (await lookups.title(id, job)) ?? 'A page', url: urlOf({ id }) });
    if (related.length > 0) Object.assign(relations, { [name]: related });
  }
  const fields = Object.fromEntries(own.flatMap(([name, value]) => fieldsOf(name, value)));
  const body = blocks.filter(Boolean).join('\n\n');
  if (!body && !page.parent?.data_source_id && own.length === 0) return 'It is empty.';
  const [created, modified] = [page.created_time ?? page.last_edited_time, page.last_edited_time].map(Date.parse);
  const meeting = isMeeting(place) || markdown.includes('<meeting-notes');
  const stated = own.find(([, value]) => value.type === 'date' && valueOf(value))?.[1];
  const people = own.flatMap(([, value]) => (value.type === 'people' ? peopleIn(value) : []));
  const remarks = [
    missing > 0 && `${counted(missing, 'part')} of it could not be read.`,
    (people.includes(NOBODY) || body.includes(`@${NOBODY}`)) && NO_NAMES,
    ...own.map(([name, { has_more }]) => has_more === true && `Notion gives only the first of its “${name}”.`),
  ];
  return {
    title: place.title,
    markdown: body && `${body}\n`,
    ...{ fields, relations, meeting },
    date: meeting ? (dateIn(`${stated ? valueOf(stated) : ''} ${place.title}`) ?? dayOf(created)) : undefined,
    people: people.filter((name) => name !== NOBODY),
    remarks: remarks.filter((remark) => remark !== false),
    ...dated({ created, modified }),
  };
}

/** A database is known by its columns. Its rows are pages, and are listed as such. */
export function databaseOf(entry: NotionEntry): Fetched {
  const names = Object.keys(entry.properties);
  return {
    title: titleOf(entry),
    markdown: names.map((name) => `- ${inline(name)}\n`).join(''),
    url: urlOf({ id: entry.parent?.database_id ?? entry.id }),
    columns: names.filter((name) => entry.properties[name].type !== 'title'),
  };
}
