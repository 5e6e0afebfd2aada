import type { KnownPeople, Named } from '../../model/guide';
import { wikilink } from '../../notes/escape';
import { safeName } from '../../notes/names';
import { nameKey } from '../../text/name-search';
import { personOf } from './speakers';

const TITLE = /^(?:dr|prof|mrs?|ms|mx|sir|dame|herr|frau|mme)\.? /i;

const keyOf = (name: string): string => nameKey(name.replace(TITLE, ''));
const firstKeyOf = (name: string): string => nameKey(name.replace(TITLE, '').split(' ')[0]);
const only = <Item>(items: Item[]): Item | undefined => (items.length === 1 ? items[0] : undefined);

/** The full name for each of a meeting's labels that is somebody the user knows. A company after the name stays. */
export function knownSpeakers(
  speaking: string[],
  listed: string[],
  { people, user }: KnownPeople,
): Map<string, string> {
  const isListed = people.some(({ name }) => keyOf(name) === keyOf(user ?? ''));
  const everyone = user && !isListed ? [...people, { name: user, aliases: [] }] : people;
  const called = (label: string): Named[] => {
    const byName = everyone.filter(({ name }) => keyOf(name) === keyOf(label));
    return byName.length > 0 ? byName : everyone.filter(({ aliases }) => aliases.map(keyOf).includes(keyOf(label)));
  };
  const byFirstName = (first: string): Named | undefined => {
    const person = only(everyone.filter(({ name }) => firstKeyOf(name) === keyOf(first)));
    const namesakes = (labels: string[]): string[] =>
      labels
        .flatMap((label) => personOf(label) ?? [])
        .filter((name) => keyOf(name) !== keyOf(first) && firstKeyOf(name) === keyOf(first));
    // Two labels that both speak are two people, even where one of them is this person.
    const isShared = namesakes(speaking).length > 0 || namesakes(listed).some((name) => called(name)[0] !== person);
    return isShared ? undefined : person;
  };

  const names = new Map<string, string>();
  for (const label of new Set([...speaking, ...listed])) {
    const whole = only(called(label));
    const bare = personOf(label);
    const person = bare && (called(bare).length > 0 ? only(called(bare)) : byFirstName(bare));
    if (whole) names.set(label, whole.name);
    else if (person) names.set(label, person.name + label.slice(bare.length));
    else if (user && /^me$/i.test(label)) names.set(label, user);
  }
  return names;
}

/** Participants by their full names, with a link for each of the user's people. */
export function linkedParticipants(participants: string[], { people }: KnownPeople): string[] {
  const linked = participants.map((label) => {
    const person = people.find(({ name }) => name === label || name === personOf(label));
    return person ? wikilink(safeName(person.name), person.name) : label;
  });
  return [...new Set(linked)];
}
