/**
 * What an owner would expect in each project's notes, by heading, and what must not be there. The notes are in
 * `test/features/seed/everyday-notes`. Both they and these lists were written by a model.
 */
export const FACTS = {
  everyday: {
    Kitchen: {
      has: {
        Deadlines: ['30 June 2026'],
        Budget: ['£18,000'],
        'Must-haves': ['induction hob', 'step-free access', 'old pantry'],
        Decisions: ['quartz after all', 'Picked Wrona'],
        'Open tasks': ['order the induction hob', '80cm gap', 'ramp drawing'],
        People: ['Tomasz Wrona', 'Ngozi Adeyemi'],
      },
      lacks: {
        'Open tasks': ['deposit', 'choose tiles', 'building control'],
        Decisions: ['going with the oak'],
        People: ['Wrona Build'],
      },
    },
    Thesis: {
      has: {
        Deadlines: ['15 September 2026'],
        Questions: ['downstream of treatment works', 'vary by season'],
        Decisions: ['drop the Avon site'],
        People: ['Ifeoma Balogun'],
      },
      lacks: { 'Open tasks': ['methods chapter', 'FTIR', 'spring mussel samples'] },
    },
    Wedding: {
      has: {
        Deadlines: ['22 August 2026', '1 August', '1 July'],
        Decisions: ['the lamb'],
        'Open tasks': ['invitations', 'book the band', 'buy rings', 'the cake'],
        People: ['Marguerite Dufresne'],
      },
      lacks: { 'Open tasks': ['book the barn'], People: ['Tithe Barn'] },
    },
  },
  'other-voices': {
    Shed: {
      has: {
        Deadlines: ['12 September 2026'],
        Budget: ['£900'],
        'Must-haves': ['2.5 m', 'water butt'],
        Questions: ['written permission', 'Felt or corrugated'],
        Decisions: ['paving slabs on sand', 'larch'],
        'Open tasks': ['a sketch', 'trailer', 'hinges', 'old shed away'],
        People: ['Bernadette Okonjo'],
      },
      lacks: {
        'Open tasks': ['paving slabs', 'plot corner', 'roofing felt'],
        Decisions: ['mad', 'longer screws', 'Not decided'],
        'Must-haves': ['window'],
        Budget: ['£410'],
        People: ['Hartley'],
      },
    },
    Podcast: {
      has: {
        Deadlines: ['3 November 2026'],
        Budget: ['2,400'],
        'Must-haves': ['release form', 'transcripts'],
        Questions: ['Who owns', 'weekly or all at once'],
        Decisions: ['thirty minutes', 'Castopod', 'Shure'],
        'Open tasks': ['SD cards', 'send the release form'],
        People: ['Ingrid Solheim', 'Tomasz Wrona', 'Morag Buchanan', 'Alasdair Munro'],
      },
      lacks: {
        'Open tasks': ['lifeboat hall'],
        'Must-haves': ['theme music', 'freezing'],
        '': [
          'I I think',
          'hear me',
          'finds you well',
          'Describe the',
          'Decision 2',
          'action item',
          'Task 1',
          'unanswered',
        ],
      },
    },
    Citizenship: {
      has: {
        Deadlines: ['15/10/2026'],
        Budget: ['1500 euros'],
        'Must-haves': ['address history', 'certified'],
        Questions: ['Lisbon'],
        Decisions: ['express service'],
        'Open tasks': ['birth certificate', 'book the citizenship test'],
        People: ['Farida Haddad'],
      },
      lacks: { 'Open tasks': ['passport photos', 'tax statement'], Questions: ['flag', 'chancellor'] },
    },
    'Half marathon': {
      has: {
        Goals: ['under two hours'],
        Deadlines: ['18 October 2026'],
        Decisions: ['Saturday'],
        'Open tasks': ['running shoes', 'electrolyte'],
        People: ['Devendra Rao', 'Lena Vogt'],
      },
      lacks: {
        'Open tasks': ['10k'],
        Questions: ['to myself'],
        'Must-haves': ['the hill'],
        Deadlines: ['weak hips'],
        Budget: ['£55'],
      },
    },
  },
};

/** The facts that are missed and the false lines, given the text of a project's three notes. `''` is any heading. */
export function faultsIn(text, { has, lacks }) {
  const under = (heading) => (heading ? (text.split(`\n## ${heading}\n`)[1] ?? '').split(/\n## |\n---\n/)[0] : text);
  const where = (facts, isThere) =>
    Object.entries<string[]>(facts).flatMap(([heading, all]) =>
      all.filter((fact) => under(heading).toLowerCase().includes(fact.toLowerCase()) === isThere),
    );
  return { missed: where(has, false), wrong: where(lacks, true) };
}
