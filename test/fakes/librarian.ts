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

const subjectOf = ({ titles = [] }) => titles[0]?.split(' ')[0];

/** Answers each kind of question that a plan asks. */
export function librarian({ wants, data }) {
  if (wants.includes('summary')) {
    const [{ id, text }] = data.notes;
    const summary = [{ text: 'A shed is being built.', note: id, quote: text.split(' ').slice(0, 5).join(' ') }];
    return { summary, goals: [], tasks: [], decisions: [] };
  }
  if (wants.includes('groups')) {
    const groups = data.groups.map((group) => {
      const name = NAMES[subjectOf(group)] ?? `About ${subjectOf(group)}`;
      return { id: group.id, name, type: name === NAMES.Shed ? 'Project' : 'reference', summary: `All about ${name}.` };
    });
    return { groups };
  }
  const group = (name) => data.groups.find((each) => each.name === name)?.id ?? 'none';
  const note = (title) => data.outliers.find((each) => each.title === title)?.id ?? 'none';
  const poems = ['Haiku', 'Sonnet', 'Limerick'].map(note);
  return {
    placements: [{ note: note('Panettone'), group: group('Home baking') }],
    newGroups: [{ name: 'Poetry', type: 'reference', notes: poems, reason: 'All three are verse forms.' }],
    merges: [{ from: group('Sailing'), into: group('Stargazing'), reason: 'Both are about finding the way.' }],
    splits: [],
    projects: [{ group: group('Home baking'), reason: 'It works towards a better loaf.' }],
  };
}
