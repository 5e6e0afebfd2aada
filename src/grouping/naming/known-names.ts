import type { Cluster } from '../../model/cluster';
import type { Guide, Named } from '../../model/guide';
import { nameKey, nameSearch } from '../../text/name-search';
import type { Evidence } from './phrase-ranking';

/** Meetings are with one person when this share of their headings name that person, and no other is named as often as `other`. */
const ONE_TO_ONE = { share: 2 / 3, other: 1 / 3 };

export type PhraseFilter = (evidence: Evidence[], type: Cluster['type']) => Evidence[];

/**
 * Takes out the phrases that must not name a group: a project's name, which would make a twin of its folder, and a
 * person's. Meetings with one person keep that person's, in full.
 */
export function withoutKnownNames({ projects, people, user }: Guide): PhraseFilter {
  const spellingsOf = ({ name, aliases }: Named): string[] => [name, ...aliases];
  const ofProjects = new Set(projects.flatMap(spellingsOf).map(nameKey));
  const everyone = user ? [...people, { name: user, aliases: [] }] : people;
  const parts = everyone.map(
    (person) => new Set(spellingsOf(person).flatMap((name) => [name, ...name.split(/[ -]/)].map(nameKey))),
  );
  const search = nameSearch(everyone.map(({ name }) => name));
  const peopleIn = ({ text }: Evidence): Named[] => {
    // "Rose" is somebody, and "rose" is not.
    if (/^\p{Ll}+$/u.test(text)) return [];
    const words = text.split(/[ -]/).map(nameKey);
    const whole = search(text).map(({ name }) => name);
    return everyone.filter((_, at) => whole.includes(at) || words.every((word) => parts[at].has(word)));
  };

  return (evidence, type) => {
    const phrases = evidence
      .filter(({ text }) => !ofProjects.has(nameKey(text)))
      .map((phrase) => ({ phrase, named: peopleIn(phrase) }));
    const heading = (share: number): Named[] => [
      ...new Set(
        phrases
          .flatMap(({ phrase, named }) => (phrase.inHeadings >= share ? named : []))
          .filter(({ name }) => name !== user),
      ),
    ];
    const [partner] = type === 'meeting' && heading(ONE_TO_ONE.other).length === 1 ? heading(ONE_TO_ONE.share) : [];
    return phrases.flatMap(({ phrase, named }) => {
      if (named.length === 0) return phrase;
      return named.includes(partner) ? { ...phrase, text: partner.name, asFolder: () => partner.name } : [];
    });
  };
}
