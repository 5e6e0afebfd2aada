import type { Context } from '../../model/context';
import type { Document } from '../../model/document';
import { SOURCE_LABELS } from '../../model/garden-settings';
import type { Plan } from '../../model/plan';
import type { SourcePlace } from '../../model/source';
import { goesToInbox } from '../../plan/groups';
import { hashOf } from '../../text/bytes';
import { groupBy } from '../../text/group-by';
import { inSeries } from '../../text/wording';
import type { Origin } from '../seed/seeding';
import { addDerived } from './derived/derive';
import { remoteWarnings } from './gaps';
import { factsSchema, type Harvest, type Pulled } from './harvest';
import { keyOf, type Item } from './item';
import { confirmPulls, loadPast, recordPull } from './past';

export const GARDEN: SourcePlace = { kind: 'garden', path: 'Garden', name: 'Garden' };

const EXPLANATIONS = [
  { term: 'summary', meaning: 'What the note is about, in a line.' },
  { term: 'derived-from', meaning: 'Where it came from.' },
  {
    term: 'part-of',
    meaning: 'The page that it lies under. This, “supersedes” and “depends-on” are set only where the source says so.',
  },
];

async function documentOf(note: Pulled, item?: Item): Promise<Document> {
  const { path, name, title, markdown, shelf, times, remarks, people, summary, url, kind, day } = note;
  return {
    ...{ path, markdown, shelf, times, remarks, people, file: path, title: name, format: 'markdown', inlined: true },
    // With the path in it, two pages that say the same are still two.
    hash: await hashOf(`${path}\n${title}\n${markdown}`),
    properties: { ...note.properties, aliases: [title], summary, 'derived-from': [url] },
    messages: note.messages,
    meeting: kind === 'meeting',
    date: kind === 'document' ? undefined : day,
    home: item?.home ?? undefined,
  };
}

/** Where the user has moved most of an item's notes in the plan, its later ones go too. */
function followingPlan(item: Item, { notes }: Harvest, plan: Plan): Item {
  const own = new Set(notes.filter((note) => note.item === keyOf(item)).map(({ path }) => path));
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
  let chosen = harvest.items;
  return {
    place: GARDEN,
    read: async () => ({
      documents: await Promise.all(notes.map((note) => documentOf(note, items.get(note.item)))),
      attachments: [],
      skipped,
    }),
    async complete(prepared, plan, importState) {
      const { changeSet } = prepared;
      chosen = harvest.items.map((item) => followingPlan(item, harvest, plan));
      changeSet.warnings.unshift(...(await remoteWarnings(context)), ...harvest.warnings);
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
