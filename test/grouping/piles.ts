import { startJob } from '../../src/model/job';
import type { Clustering, Groupable } from '../../src/model/cluster';
import { studyNotes } from '../../src/grouping/study';

export function note(path: string, text: string, rest: Partial<Groupable> = {}): Groupable {
  const title = path.replace(/^.*\//, '').replace(/\.md$/, '');
  return { path, title, text, properties: {}, links: [], meeting: false, ...rest };
}

const notesOf = (texts: Record<string, string>) =>
  Object.entries(texts).map(([name, text]) => note(`${name}.md`, text));

export const inFolder = (folder: string, notes: Groupable[]) =>
  notes.map((each) => ({ ...each, path: `${folder}/${each.path}` }));
export const group = async (notes: Groupable[], regroup = false, job = startJob()) =>
  (await studyNotes(notes, { regroup }, job)).group(0, job);
export const titlesOf = (notes: Groupable[]) => notes.map(({ title }) => title).sort();

/** Each folder's path with its notes' titles, and the unclassified under `Inbox`. */
export function foldersOf({ clusters, unclassified }: Clustering, notes: Groupable[]): Record<string, string[]> {
  const entries = clusters.map(({ parents, name, members }) => [
    [...parents, name].join('/'),
    titlesOf(members.map((member) => notes[member.note])),
  ]);
  if (unclassified.length > 0) entries.push(['Inbox', titlesOf(unclassified.map((index) => notes[index]))]);
  return Object.fromEntries(entries);
}

export const nginx = notesOf({
  'nginx redirects': 'To redirect a host in NGINX, add a server block that returns 301. Test the config, then reload.',
  'reverse proxy':
    'A location block in NGINX passes each request to the upstream server. Set the host header in the config.',
  'nginx caching':
    'The proxy cache in NGINX stores each upstream response. Name the zone in the config and reload the server.',
  'rate limits': 'Limit each request by address with a zone in the NGINX config. The server block picks the location.',
});

export const roof = notesOf({
  'Chapel roof plan':
    'The goal is a dry chapel roof by 1 October. The budget covers slates, gutters and scaffold.\n- [ ] Ask a roofer',
  'Chapel roof survey':
    'On 3 May Ines Duarte found forty cracked slates on the chapel roof and rot under the gutters.\n- [ ] Price the timber',
  'roofer quote':
    'The roofer quoted for the chapel roof on 20 May: slates, timber and scaffold, within budget.\n- [x] Sign',
  scaffold:
    'The scaffold goes up round the chapel roof on 9 June. We agreed that the roofer stores slates and timber inside.',
});

export const minutes = notesOf({
  'Allotment committee 2025-01-07':
    'Present: Ravi Shah, Mia Holm\n\nThe waiting list for plots grew. Rent stays. The compost bays are full.',
  'Allotment committee 2025-02-04':
    'Present: Ravi Shah, Mia Holm\n\nTwo plots were let from the waiting list. The compost arrives soon.',
  'Allotment committee 2025-03-04':
    'Present: Ravi Shah, Mia Holm\n\nRent is late on three plots. The waiting list is closed.',
});

export const recipes = notesOf({
  scones: 'Rub 50 g butter into 225 g flour with sugar and salt. Stir in milk. Bake in a hot oven until golden.',
  shortbread: 'Beat 100 g butter with 50 g sugar. Stir in flour and salt. Bake in a cool oven until pale.',
  crumble: 'Rub 80 g butter into 160 g flour, stir in sugar and heap on plums. Bake in the oven until golden.',
});

export const strays = notesOf({
  umbrella: 'Left my green umbrella on the tram. Lost property shuts at noon.',
  comet: 'Saw a faint comet through binoculars, low above the western hills.',
  limerick: 'A walrus who lived in Dundee played the oboe while sipping his tea.',
});
