import { loadProfile } from '../../../changes/profile-file';
import { inline } from '../../../formats/plain-lines';
import { SOURCES, secretFor } from '../../../model/garden-settings';
import type { Plan } from '../../../model/plan';
import { folderOf } from '../../../notes/paths';
import { unlinked } from '../../../notes/unlinked';
import { folderSetting } from '../../../plan/roots';
import { struckOut } from '../../../services/stored-secrets';
import { hashOf } from '../../../text/bytes';
import { dayOf } from '../../../text/dates';
import { groupBy } from '../../../text/group-by';
import { nameKey } from '../../../text/name-search';
import { compareText, counted, inSeries, tally } from '../../../text/wording';
import type { Prepared } from '../../seed/planning';
import type { ImportState } from '../../../placing/import-state';
import { builtName } from '../clean';
import { furtherSources } from '../gaps';
import type { Harvest } from '../harvest';
import type { Past } from '../past';
import { projectFolders } from '../homes';
import { Notebook, type Derived } from './notebook';
import { peopleIn, personNote, type Person } from './people';
import { KIND_HEADINGS, type Seen } from './seen';
import { addTypedLinks } from './typed-links';

interface Round {
  harvest: Harvest;
  past: Past;
  plan: Plan;
  importState: ImportState;
}

interface Decision {
  note: Derived;
  source: Seen;
  isNew: boolean;
}

const said = (text: string): string => unlinked(inline(text));

/** Oldest first. What the user left out of the plan, or has deleted, is not among them. */
function seenIn({ accounts }: Prepared, { harvest, past }: Round, notebook: Notebook): Seen[] {
  const arrived = new Map(
    accounts.flatMap(({ path, outcome, target }) => (outcome === 'imported' ? [[path, target]] : [])),
  );
  const facts = new Map([...past.facts, ...harvest.notes.map((note) => [note.path, note] as const)]);
  return [...facts.values()]
    .flatMap((each) => {
      const target = arrived.get(each.path) ?? notebook.pathOf(each.path);
      // On a second device there is no past, and the vault's notes have their lines already.
      const before = past.facts.get(each.path) ?? each;
      return target ? { ...each, target, isNew: arrived.has(each.path), before } : [];
    })
    .sort((a, b) => compareText(a.day, b.day) || compareText(a.path, b.path));
}

async function decisionsIn({ harvest, importState }: Round, all: Seen[], notebook: Notebook): Promise<Decision[]> {
  const folder = folderSetting(importState.context.settings, 'decisionsFolder');
  const stated = new Map(harvest.notes.map(({ path, decisions }) => [path, decisions]));
  const found = new Map<string, Decision>();
  for (const source of all)
    for (const { text, quote } of stated.get(source.path) ?? []) {
      // A model words a decision differently each time, and its source does not.
      const key = `decisions/${await hashOf(nameKey(quote ?? text).slice(-60))}`;
      const lead = [
        quote ? `${said(text)}\n\n> ${said(quote)}` : `> ${said(text)}`,
        `Stated in ${notebook.link(source.target, source.title)}.`,
      ];
      const about = {
        summary: text,
        sources: [source.url],
        properties: { date: source.day },
        why: `A decision that “${source.title}” states.`,
      };
      const note = { key, folder, name: builtName(text, source.day), lead: lead.join('\n\n'), lines: [], ...about };
      if (!found.has(key)) found.set(key, { note, source, isNew: notebook.pathOf(key) === undefined });
    }
  return [...found.values()];
}

/** One for each project of the profile that is named, and for each group that the plan takes for a project. */
async function mapsOf(
  { plan, importState }: Round,
  all: Seen[],
  people: Person[],
  decisions: Decision[],
  notebook: Notebook,
): Promise<Derived[]> {
  const folders = await projectFolders(
    importState.context,
    importState.guidance?.guide ?? { projects: [], people: [] },
  );
  for (const { type, label, folder } of plan.groups)
    if (type === 'project') folders.set([...folders].find(([, known]) => known === folder)?.[0] ?? label, folder);
  return [...folders].flatMap(([name, folder]): Derived[] => {
    const own = all.filter(({ projects, target }) => projects.includes(name) || folderOf(target) === folder);
    if (own.length === 0) return [];
    const line = (
      heading: string,
      path: string | undefined,
      label: string,
      fresh: boolean,
      day = '',
    ): Derived['lines'] =>
      path ? [{ heading, text: `- ${day && `${day}: `}${notebook.link(path, label)}`, fresh }] : [];
    const kinds = [...groupBy(own, ({ kind }) => kind)].sort(([a], [b]) => compareText(a, b));
    const lines = [
      ...kinds.flatMap(([kind, some]) =>
        some.flatMap((seen) =>
          line(KIND_HEADINGS[kind], seen.target, seen.title, seen.isNew, kind === 'document' ? '' : seen.day),
        ),
      ),
      ...decisions
        .filter(({ source }) => own.includes(source))
        .flatMap(({ note, source, isNew }) => line('Decisions', notebook.place(note), note.summary, isNew, source.day)),
      ...people.flatMap(({ note, appearances }) => {
        const here = appearances.filter((seen) => own.includes(seen));
        return here.length > 0
          ? line(
              'People',
              notebook.place(note),
              note.name,
              here.some(({ isNew }) => isNew),
            )
          : [];
      }),
    ];
    const summary = `A map of ${name}: ${inSeries(kinds.map(([kind, some]) => counted(some.length, kind)))}.`;
    const sources = own.map(({ url }) => url);
    return [
      {
        key: `projects/${nameKey(name)}`,
        folder,
        name: `${name} map`,
        summary,
        summaryOpening: /^A map of /,
        sources,
        lines,
        why: `Links what was pulled on ${name}.`,
      },
    ];
  });
}

async function indexNote(
  { changeSet, accounts }: Prepared,
  { harvest, importState: { context } }: Round,
  maps: Derived[],
  notebook: Notebook,
): Promise<Derived> {
  const { settings, clock } = context;
  const count = (...outcomes: string[]): number => accounts.filter(({ outcome }) => outcomes.includes(outcome)).length;
  const secrets = struckOut(harvest.notes.reduce((sum, note) => sum + (note.secrets ?? 0), 0));
  const round = [
    `${changeSet.title}: ${counted(count('imported'), 'new note')} and ${count('updated', 'conflict')} changed.`,
    ...secrets,
  ].join(' ');
  const tools = (await loadProfile(context).catch(() => null))?.tools ?? [];
  const further = furtherSources(
    tools,
    SOURCES.filter((source) => secretFor(settings, source)),
  );
  const report = changeSet.report ? ` ${notebook.link(changeSet.report, 'Report')}` : '';
  return {
    ...{ key: 'index', folder: folderSetting(settings, 'reportsFolder'), name: 'Garden', why: 'Records this pull.' },
    summary: 'What Seedbed has pulled from your connected sources, and when.',
    sources: changeSet.report ? [notebook.link(changeSet.report)] : [],
    lines: [
      { heading: 'Recent', text: `- ${dayOf(clock.now())}: ${round}${report}`, fresh: true },
      ...maps.flatMap((map) => {
        const path = notebook.place(map);
        return path
          ? { heading: 'Projects', text: `- ${notebook.link(path)}`, fresh: notebook.pathOf(map.key) === undefined }
          : [];
      }),
      ...further.map(({ name, how }) => ({
        heading: 'Further sources',
        text: `- **${said(name)}.** ${how}`,
        fresh: false,
      })),
    ],
  };
}

/** Adds to an import the notes on people, projects and decisions, and its line in the index note. */
export async function addDerived(prepared: Prepared, round: Round): Promise<void> {
  const { changeSet } = prepared;
  const { harvest, importState } = round;
  const notebook = new Notebook(importState, changeSet.changes);
  const all = seenIn(prepared, round, notebook);
  const people = harvest.options.people
    ? peopleIn(all, importState.guidance?.guide ?? { people: [] }, importState)
    : [];
  const decisions = await decisionsIn(round, all, notebook);
  const maps = await mapsOf(round, all, people, decisions, notebook);
  const index = await indexNote(prepared, round, maps, notebook);
  addTypedLinks(changeSet.changes, harvest.notes, all, notebook);

  const kinds: [Derived[], string, string?][] = [
    [people.map((person) => personNote(person, notebook)), 'Person', 'People'],
    [maps, 'Project map'],
    [decisions.map(({ note }) => note), 'Decision'],
  ];
  for (const [notes, one, many] of kinds) {
    const before = notebook.changes.length;
    for (const note of notes) await notebook.write(note);
    if (notebook.changes.length > before) changeSet.counts.push(tally(notebook.changes.length - before, one, many));
  }
  await notebook.write(index);
  changeSet.changes.push(...notebook.changes);
  changeSet.report = notebook.place(index) ?? changeSet.report;
}
