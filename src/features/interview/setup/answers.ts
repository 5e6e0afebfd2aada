import type { OptOut, Profile } from '../../../model/profile';
import { singleLine } from '../../../text/wording';
import { firstOfEach } from '../../../text/group-by';

const line = (text: string | null): string | null => singleLine(text ?? '') || null;

const lines = (texts: string[]): string[] =>
  firstOfEach(
    texts.flatMap((text) => line(text) ?? []),
    (text) => text.toLowerCase(),
  );

function named(all: Profile['people']): Profile['people'] {
  const tidy = all.flatMap(({ name, aliases, about }) =>
    lines([name]).map((own) => ({ name: own, aliases: lines([own, ...aliases]).slice(1), about: line(about) })),
  );
  return firstOfEach(tidy, ({ name }) => name.toLowerCase());
}

/** The profile without what the user opted out of, and with each text on one line. */
export function usableAnswers(profile: Profile): Profile {
  const unless = <Item>(optOut: OptOut, items: Item[]): Item[] => (profile.optOuts.includes(optOut) ? [] : items);
  return {
    ...profile,
    name: line(profile.name),
    timeZone: line(profile.timeZone),
    folders: unless('discovery', lines(profile.folders)),
    tags: unless('discovery', lines(profile.tags)),
    tools: unless('tools', lines(profile.tools)),
    role: line(profile.role),
    organisation: profile.optOuts.includes('organisation') ? null : line(profile.organisation),
    industry: line(profile.industry),
    projects: named(profile.projects),
    people: unless('people', named(profile.people)),
    cadence: line(profile.cadence),
    audience: line(profile.audience),
    noteKinds: lines(profile.noteKinds),
    checkup: profile.optOuts.includes('scheduled-job') ? null : profile.checkup,
  };
}
