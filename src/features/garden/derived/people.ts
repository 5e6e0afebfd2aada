import type { KnownPeople, Named } from '../../../model/guide';
import { nameOf, folderOf, pathKey, stemOf } from '../../../notes/paths';
import { folderSetting } from '../../../plan/roots';
import { groupBy } from '../../../text/group-by';
import { nameKey } from '../../../text/name-search';
import { counted, inSeries } from '../../../text/wording';
import type { ImportState } from '../../../placing/import-state';
import type { Derived, Notebook } from './notebook';
import type { Seen } from './seen';

/** Someone whom the profile does not name matters once they have taken part this often. */
const LEAST_APPEARANCES = 3;
const MOST_STRANGERS = 40;
/** A file's name is made only of what a person's name can hold. */
const PERSON = /^\p{L}[\p{L}\p{M} '’.-]{1,60}$/u;

export interface Person {
  note: Pick<Derived, 'key' | 'folder' | 'name' | 'into'>;
  /** Oldest first. */
  appearances: Seen[];
  isCalled(name: string): boolean;
}

/** Those whom the profile names, and those who keep taking part. A mention by someone else is no appearance. */
export function peopleIn(all: Seen[], { people, user = '' }: KnownPeople, { context, vault }: ImportState): Person[] {
  const folder = folderSetting(context.settings, 'peopleFolder');
  const namesOf = ({ name, aliases }: Named): string[] => [name, ...aliases].map(nameKey);
  const knownAs = (given: string): string =>
    people.find((person) => namesOf(person).includes(nameKey(given)))?.name ?? given;
  const sightings = all.flatMap((seen) => [...new Set(seen.people.map(knownAs))].map((name) => ({ name, seen })));
  const found = [...groupBy(sightings, ({ name }) => nameKey(name))]
    .map(([key, own]) => ({ key, name: own[0].name, own, isKnown: people.some(({ name }) => name === own[0].name) }))
    .filter(
      ({ key, name, own, isKnown }) =>
        key !== nameKey(user) && (isKnown || (own.length >= LEAST_APPEARANCES && PERSON.test(name))),
    )
    .sort((a, b) => Number(b.isKnown) - Number(a.isKnown) || b.own.length - a.own.length)
    .slice(0, people.length + MOST_STRANGERS);
  const byStem = groupBy(vault.texts.values(), ({ path }) => pathKey(stemOf(path)));
  return found.map(({ key, name, own, isKnown }) => ({
    note: {
      ...{ key: `people/${key}`, folder, name },
      // A stranger could take the name of any note, so theirs must lie among the people.
      into: byStem
        .get(pathKey(name))
        ?.find(
          ({ path }) =>
            path.endsWith('.md') && (isKnown || pathKey(nameOf(folderOf(path))) === pathKey(nameOf(folder))),
        ),
    },
    appearances: own.map(({ seen }) => seen),
    isCalled: (given) => nameKey(knownAs(given)) === key,
  }));
}

/** It says where and when someone took part, and nothing of what they are like or will do. */
export function personNote(person: Person, notebook: Notebook): Derived {
  const { appearances } = person;
  const kinds = [...groupBy(appearances, ({ kind }) => kind)].map(([kind, some]) => counted(some.length, kind));
  const days = [...new Set([appearances[0].day, appearances[appearances.length - 1].day])];
  return {
    ...person.note,
    summary: `Took part in ${inSeries(kinds)}, ${days.length > 1 ? `from ${days.join(' to ')}` : `on ${days[0]}`}.`,
    summaryOpening: /^Took part in \d/,
    sources: appearances.map(({ url }) => url),
    lines: appearances.map(({ day, target, title, kind, isNew, before }) => ({
      heading: 'History',
      text: `- ${day}: ${notebook.link(target, title)} (${kind})`,
      fresh: isNew || !before?.people.some((name) => person.isCalled(name)),
    })),
    why: 'Lists where this person took part.',
  };
}
