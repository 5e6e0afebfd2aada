import type { Context } from '../../model/context';
import type { Attachment, Document } from '../../model/document';
import { SOURCE_LABELS } from '../../model/garden-settings';
import type { Plan } from '../../model/plan';
import { nameOf, stemOf } from '../../notes/paths';
import { goesToInbox } from '../../plan/groups';
import { struckOut } from '../../services/stored-secrets';
import { hashOf } from '../../text/bytes';
import { firstOfEach, groupBy } from '../../text/group-by';
import { inSeries } from '../../text/wording';
import type { Origin } from '../seed/seeding';
import { asPropertyText } from './clean';
import { addDerived } from './derived/derive';
import { remoteWarnings } from './gaps';
import { factsSchema, harvestedFile, type Harvest, type Pulled } from './harvest';
import { keyOf, type Item } from './item';
import { pagesFor, withPagesLinked, type Pages } from './page-links';
import { confirmPulls, loadPast, recordPull } from './past';
import { GARDEN } from './place';
import { relationsOf } from './rows';

const EXPLANATIONS = [
  { term: 'summary', meaning: 'What the note is about, in a line.' },
  { term: 'derived-from', meaning: 'Where it came from.' },
  {
    term: 'part-of',
    meaning: 'The page that it lies under. This, “supersedes” and “depends-on” are set only where the source says so.',
  },
];

async function documentOf(note: Pulled, pages: Pages, item?: Item): Promise<Document> {
  const { path, name, title, markdown, shelf, times, remarks, people, summary, url, kind, day, fields, related } = note;

  const ofRow = fields ? JSON.stringify([fields, related]) : '';
  return {
    ...{ path, shelf, times, remarks, people, file: path, title: name, format: 'markdown', inlined: true },
    markdown: relationsOf(note, pages) + withPagesLinked(markdown, note.links, pages),
    // With the path in it, two pages that say the same are still two.
    hash: await hashOf(`${path}\n${title}\n${markdown}${ofRow}`),
    properties: { ...fields, ...note.properties, aliases: [asPropertyText(title)], summary, 'derived-from': [url] },
    topic: fields && [nameOf(shelf), ...Object.values(fields).flat(), markdown].join('\n'),
    messages: note.messages,
    meeting: kind === 'meeting',
    date: kind === 'document' ? undefined : day,
    home: (!note.loose && item?.home) || undefined,
  };
}

function attachmentsOf(context: Context, notes: Pulled[]): Attachment[] {
  const files = notes.flatMap(({ files: own = [], times }) => own.map((file) => ({ ...file, times })));
  return firstOfEach(files, ({ path }) => path).map((file) => ({
    ...{ ...file, file: file.path, hash: stemOf(file.path), remarks: [] },
    bytes: () => harvestedFile(context, file.path),
  }));
}

/** Where the user has moved most of an item's notes in the plan, its later ones go too. */
function followingPlan(item: Item, { notes }: Harvest, plan: Plan): Item {
  const own = new Set(notes.filter((note) => note.item === keyOf(item) && !note.loose).map(({ path }) => path));
  const planned = plan.notes.filter(({ path }) => own.has(path));
  const [id] = [...groupBy(planned, ({ group }) => group)].find(([, some]) => 2 * some.length > planned.length) ?? [];
  const group = plan.groups.find((each) => each.id === id);
  if (!item.home || !group || group.type === 'unclassified' || goesToInbox(group, plan.roots)) return item;
  return { ...item, home: { folder: group.folder, type: group.type } };
}

/** What was pulled, as an import takes it. */
export function originOf(context: Context, harvest: Harvest): Origin {
  const { notes, skipped, options, versions } = harvest;
  const items = new Map(harvest.items.map((item) => [keyOf(item), item]));
  const sources = [...new Set(notes.flatMap((note) => items.get(note.item)?.source ?? []))];
  const title = `Pulled from ${inSeries(sources.map((source) => SOURCE_LABELS[source]))}`;
  const aboutSecrets = struckOut(notes.reduce((sum, { secrets = 0 }) => sum + secrets, 0)).map(
    (text) => `${text} The report says where.`,
  );
  let chosen = harvest.items;
  return {
    place: GARDEN,
    async read(_, job) {
      const pages = await pagesFor(context, notes, job);
      const documents = await Promise.all(notes.map((note) => documentOf(note, pages, items.get(note.item))));
      return { documents, attachments: attachmentsOf(context, notes), skipped };
    },
    async complete(prepared, plan, importState) {
      const { changeSet } = prepared;
      chosen = harvest.items.map((item) => followingPlan(item, harvest, plan));
      changeSet.warnings.unshift(...(await remoteWarnings(context)), ...harvest.warnings, ...aboutSecrets);
      if (changeSet.changes.length === 0) return;
      Object.assign(changeSet, { surface: 'garden', title });
      changeSet.explanations.unshift(...EXPLANATIONS);
      await addDerived(prepared, { harvest, past: await loadPast(context), plan, importState });
    },
    beforeApply: () =>
      recordPull(context, {
        title,
        items: chosen,
        options,
        versions,
        facts: notes.map((note) => factsSchema.parse(note)),
      }),
    afterApply: () => confirmPulls(context),
  };
}
