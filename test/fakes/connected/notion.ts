// Notion's API at version 2026-03-11.
import { fileAnswer, pageOf, readOnlyService } from './read-only';

export const NOTION_TOKEN = 'made-up-notion-token';

export interface Page {
  id: string;
  title: string;
  edited: string;
  markdown?: string;
  /** The id of a page or of a database. */
  parent?: string;
  properties?: Record<string, { type: string; [value: string]: unknown }>;
  /** The parts that its first reply leaves out, by id. */
  parts?: Record<string, string>;
  /** It stands in a column of its parent, which is in a list of columns. */
  inColumn?: boolean;
  /** Its blocks that Markdown has no form for, by id. */
  blocks?: Record<string, object>;
  /** Its files, by their paths on Notion's storage. */
  files?: Record<string, Uint8Array>;
  /** With this it is a database: its columns' types, by name. */
  columns?: Record<string, string>;
}

const USERS = { u1: 'Sam Okafor', u2: 'Priya Nair' };
export const STORAGE = 'https://prod-files-secure.s3.us-west-2.amazonaws.com';

export const text = (plain_text: string) => [{ type: 'text', plain_text }];
export const notionError = (status: number, code: string, headers = {}) => ({
  status,
  headers,
  body: { object: 'error', status, code, message: code },
});

function passes(filter, page: Page, columns: Record<string, string>): boolean {
  if (filter.and) return filter.and.every((each) => passes(each, page, columns));
  if (filter.or) return filter.or.some((each) => passes(each, page, columns));
  const type = filter.timestamp ?? columns[filter.property];
  if (!filter[type]) throw new Error('The filter does not fit the type of its property.');
  const value = page.properties?.[filter.property]?.[type] as ReturnType<typeof JSON.parse>;
  const { equals, contains, on_or_after: from = '', on_or_before: to = '9' } = filter[type];
  if (contains !== undefined) return value?.some(({ name }) => name === contains);
  if (equals !== undefined) return (value?.name ?? value) === equals;
  const day = (filter.timestamp ? page.edited : value?.start)?.slice(0, 10);
  return day >= from && day <= to;
}

export async function fakeNotion(pages: Page[]) {
  const isDatabase = (id?: string) => pages.some((page) => page.id === id && page.columns);
  const placeOf = ({ id, parent, inColumn }: Page) =>
    !parent
      ? { workspace: true }
      : isDatabase(parent)
        ? { data_source_id: parent, database_id: `db-${parent}` }
        : inColumn
          ? { block_id: `column-${id}` }
          : { page_id: parent };
  const blockAnswer = (id: string, action?: string) => {
    const [, kind, inside] = /^(column|columns)-(.*)/.exec(id) ?? [];
    const held = pages.find((page) => page.id === inside);
    const asChild = (page: Page) => ({
      id: page.columns ? `db-${page.id}` : page.id,
      type: page.columns ? 'child_database' : 'child_page',
      has_children: true,
    });
    if (action === 'children') {
      const own = pages
        .filter(({ parent }) => parent === id)
        .map((page) =>
          page.inColumn ? { id: `columns-${page.id}`, type: 'column_list', has_children: true } : asChild(page),
        );
      const results = !held
        ? own
        : kind === 'column'
          ? [asChild(held)]
          : [{ id: `column-${inside}`, type: 'column', has_children: true }];
      return { body: { results, has_more: false, next_cursor: null } };
    }
    if (held)
      return { body: { id, parent: kind === 'column' ? { block_id: `columns-${inside}` } : { page_id: held.parent } } };
    const block = pages.map(({ blocks }) => blocks?.[id]).find(Boolean);
    return block ? { body: block } : notionError(404, 'object_not_found');
  };
  const entryOf = ({ id, title, edited, parent, properties, columns, inColumn }: Page) => ({
    ...{
      id,
      object: columns ? 'data_source' : 'page',
      created_time: edited,
      last_edited_time: edited,
      in_trash: false,
    },
    url: `https://www.notion.so/${id}?pvs=4`,
    parent: columns ? { database_id: `db-${id}` } : placeOf({ id, parent, inColumn } as Page),
    ...(columns && { title: text(title), database_parent: placeOf({ id, parent, inColumn } as Page) }),
    properties: columns
      ? Object.fromEntries(Object.entries(columns).map(([name, type]) => [name, { type, [type]: {} }]))
      : { ...properties, Name: { type: 'title', title: text(title) } },
  });
  const list = (found: Page[], { start_cursor, page_size = 100 }) => {
    if (page_size > 100) return notionError(400, 'validation_error');
    const { page, next = null } = pageOf(
      [...found].sort((a, b) => b.edited.localeCompare(a.edited)),
      start_cursor,
      page_size,
    );
    return {
      body: {
        object: 'list',
        results: [...page.map(entryOf), { object: 'page', id: 'partial' }],
        has_more: next !== null,
        next_cursor: next,
      },
    };
  };
  /** With `isCut`, a search stops early, as it does in a workspace of many thousand pages. */
  const state = { namesAllowed: true, isCut: false };
  const service = await readOnlyService(({ method, route, headers, json, given }) => {
    const stored = pages.map(({ files }) => files?.[route]).find(Boolean);
    // Storage refuses a signed address that comes with a token too.
    if (!route.startsWith('/v1/'))
      return stored && given['X-Amz-Signature'] && !headers.authorization
        ? fileAnswer(stored, headers)
        : { status: 403, body: '' };
    if (headers.authorization !== `Bearer ${NOTION_TOKEN}`) return notionError(401, 'unauthorized');
    if (headers['notion-version'] !== '2026-03-11') return notionError(400, 'validation_error');
    const [, , kind, id, action] = route.split('/');
    const found = pages.find((page) => page.id.replaceAll('-', '') === id?.replace(/^db-?(?=.)|-/g, ''));
    if (method === 'GET' && route === '/v1/users/me')
      return { body: { name: 'Seedbed', bot: { workspace_name: 'Northlight' } } };
    if (method === 'GET' && kind === 'users')
      return state.namesAllowed && USERS[id]
        ? { body: { object: 'user', id, name: USERS[id] } }
        : notionError(403, 'restricted_resource');
    if (method === 'GET' && kind === 'blocks') return blockAnswer(id, action);
    if (method === 'GET' && !action) {
      const its = !found ? '' : !found.columns ? 'pages' : /^db./.test(id) ? 'databases' : 'data_sources';
      if (its !== kind) return notionError(404, 'object_not_found');
      return {
        body: its === 'databases' ? { title: text(found.title), data_sources: [{ id: found.id }] } : entryOf(found),
      };
    }
    if (method === 'POST' && kind === 'search') {
      if (state.isCut && !json.query)
        return { body: { results: [], has_more: false, request_status: { type: 'incomplete' } } };
      if (!['page', 'data_source'].includes(json.filter.value)) return notionError(400, 'validation_error');
      const wanted = ({ columns, title }: Page) =>
        !columns === (json.filter.value === 'page') && title.toLowerCase().includes(json.query?.toLowerCase() ?? '');
      return list(pages.filter(wanted), json);
    }
    if (method === 'POST' && kind === 'data_sources' && action === 'query') {
      if (!found?.columns) return notionError(404, 'object_not_found');
      try {
        return list(
          pages.filter((page) => page.parent === id && (!json.filter || passes(json.filter, page, found.columns!))),
          json,
        );
      } catch {
        return notionError(400, 'validation_error');
      }
    }
    if (method === 'GET' && kind === 'pages' && action === 'markdown') {
      const whole = found ? (found.markdown ?? '') : pages.map(({ parts }) => parts?.[id]).find(Boolean);
      if (whole === undefined) return notionError(404, 'object_not_found');
      const markdown =
        given.include_transcript === 'true' ? whole : whole.replace(/<transcript>[^]*<\/transcript>/, '');
      const unknown = Object.keys(found?.parts ?? {});
      return {
        body: { object: 'page_markdown', id, markdown, truncated: unknown.length > 0, unknown_block_ids: unknown },
      };
    }
  });
  return { ...service, state };
}
