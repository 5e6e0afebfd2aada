// A stand-in for a model's judgement, and a heap that it knows its way around.
import { seededRandom } from '../../src/grouping/likeness/sparse';

const SUBJECTS = {
  Loaf: 'flour yeast dough oven knead crust starter crumb',
  Sky: 'telescope nebula galaxy orbit comet eyepiece planet eclipse',
  Shed: 'timber roofing joists screws foundation cladding gutter hinges',
  Boat: 'mainsail rudder anchor tide keel mooring spinnaker tiller',
};
const NAMES = { Loaf: 'Home baking', Sky: 'Stargazing', Shed: 'Garden shed', Boat: 'Sailing' };

export const STRAYS = {
  'Panettone.md': 'Milanese Christmas speciality.',
  'Haiku.md': 'Frog leaps, pond ripples.',
  'Sonnet.md': 'Fourteen iambic verses.',
  'Limerick.md': 'Nantucket gentleman rhymes.',
};

/** Twelve notes on each subject, in no folders, and the strays. */
export function looseHeap(subjects = SUBJECTS): Record<string, string> {
  const random = seededRandom(5);
  const notes = Object.entries(subjects).flatMap(([title, vocabulary]) => {
    const words = vocabulary.split(' ');
    const text = () => Array.from({ length: 30 }, () => words[Math.floor(random() * words.length)]).join(' ');
    return Array.from({ length: 12 }, (_, at) => [`${title} ${at + 1}.md`, `${text()}.\n`]);
  });
  return { ...Object.fromEntries(notes), ...STRAYS };
}

const FOLDERS = { ...NAMES, Panettone: NAMES.Loaf };
const POEMS = /^(?:Haiku|Sonnet|Limerick)/;

/** The number and the rest of a line such as “12. Loaf 3 | flour…”. */
export const numbered = (line) =>
  /^(\d+)\. (?:in \d+: )?(.*)/
    .exec(line)
    .slice(1)
    .map((part, at) => (at ? part : Number(part)));
const folderFor = (brief) => FOLDERS[brief.split(' ')[0]];

/** Answers each kind of question that a plan asks. */
export function librarian({ wants, data }) {
  if (wants.includes('summary')) {
    const [{ id, text }] = data.notes;
    const summary = [{ text: 'A shed is being built.', note: id, quote: text.split(' ').slice(0, 5).join(' ') }];
    return { summary, goals: [], tasks: [], decisions: [] };
  }
  if (wants.includes('folders')) {
    const names = new Set(
      (data.notes ?? data.groups.flatMap(({ sample }) => sample)).flatMap((brief) => folderFor(brief) ?? []),
    );
    return {
      folders: [...names].map((path) => ({
        path,
        type: path === NAMES.Shed ? 'Project' : 'reference',
        about: `All about ${path}.`,
      })),
    };
  }
  const notes = data.notes.map(numbered);
  if (wants.includes('filed')) {
    const numberOf = (name) => data.folders.map(numbered).find(([, line]) => name && line.includes(name))?.[0] ?? 0;
    return { filed: notes.map(([note, brief]) => ({ note, folder: numberOf(folderFor(brief)) })) };
  }
  const poems = notes.filter(([, brief]) => POEMS.test(brief)).map(([note]) => note);
  const newFolders =
    poems.length > 0 ? [{ path: 'Poetry', type: 'reference', about: 'Verse forms.', notes: poems }] : [];
  return { moves: [], newFolders, merges: [], names: [] };
}
