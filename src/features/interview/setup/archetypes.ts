import type { Profile } from '../../../model/profile';

export interface Archetype {
  name: string;
  /** Finishes "The suggestions suit…". */
  suits: string;
  role?: RegExp;
  /** Words of the field, the tools and the kinds of note, for when the role does not tell. */
  hints?: RegExp;
  /** Kinds of note, for someone who named none. */
  kinds: string[];
  /** Each tag prefix, and what follows it. */
  prefixes: Record<string, string>;
  /** In a project's folder, the first note falls behind when the second changes. */
  follows?: [string, string];
  topics: string[];
  advice: string[];
}

/** The first whose role fits stands, so an engineering manager manages and a research student studies. */
const ARCHETYPES: Archetype[] = [
  {
    name: 'student',
    suits: 'a student',
    role: /\b(?:student|undergrad|postgrad|pupil|apprentice|studying)/,
    hints: /\b(?:lectures?|exams?|revision|coursework|anki|flashcards?|essays?)\b/g,
    kinds: ['Lectures', 'Reading notes'],
    prefixes: { course: 'the course', topic: 'the subject', exam: 'the exam that it is for' },
    follows: ['Summary*', 'Lecture*'],
    topics: ['Exams', 'Assignments', 'Lectures'],
    advice: [
      'Explain the reasoning, and check that I follow it, before you give an answer.',
      'Do not write work that I will hand in. Comment on my drafts instead.',
      'Say which lecture or reading a fact comes from.',
    ],
  },
  {
    name: 'teacher',
    suits: 'a teacher',
    role: /teacher\b|\b(?:tutor|instructor|educator|trainer|teach(?:es|ing)?)\b/,
    hints: /\b(?:lessons?|school|curriculum|classroom|marking|education)\b/g,
    kinds: ['Lesson plans', 'Meetings'],
    prefixes: { class: 'the class', topic: 'the subject', term: 'the term' },
    follows: ['Lesson*', 'Syllabus*'],
    topics: ['Lessons', 'Assessment', 'Curriculum'],
    advice: [
      'Ask which class a piece is for, and pitch it at that level.',
      'Begin a lesson plan with what the class should be able to do by the end.',
      'Keep learners’ names and marks out of anything that will be shared.',
    ],
  },
  {
    name: 'consultant',
    suits: 'client work',
    role: /\b(?:consultant|advis[eo]r|coach|lawyer|solicitor|attorney|accountant|account manager)/,
    hints: /\b(?:clients?|consulting|consultancy|agency|proposals?|engagements?|invoices?)\b/g,
    kinds: ['Meetings', 'Proposals', 'Decisions'],
    prefixes: { client: 'the client', deliverable: 'the kind of work', status: 'where it stands' },
    follows: ['Proposal*', 'Scope*'],
    topics: ['Proposals', 'Pricing', 'Client feedback', 'Lessons learnt'],
    advice: [
      'Lead with the recommendation, then give the evidence.',
      'Never carry one client’s details into work for another.',
      'After a meeting, list what was promised, by whom and by when.',
    ],
  },
  {
    name: 'manager',
    suits: 'leading a team',
    role: /\b(?:manager|director|head of|chief|vp|president|founder|c[eotf]o|team lead|supervisor|executive)\b/,
    hints: /\b(?:one.(?:on|to).ones?|1:1s?|okrs?|hiring|roadmaps?|direct reports?|management)\b/g,
    kinds: ['Meetings', 'Decisions', 'One-to-ones'],
    prefixes: { team: 'the team', goal: 'the goal that it serves', status: 'where it stands' },
    follows: ['Roadmap*', 'Updates'],
    topics: ['Goals', 'Hiring', 'Risks', 'Budget'],
    advice: [
      'Start with what needs my decision, and keep the rest short.',
      'Give every action an owner and a date.',
      'Keep what was said in a one-to-one out of anything for the team.',
    ],
  },
  {
    name: 'researcher',
    suits: 'research',
    role: /\b(?:research|scientist|professor|postdoc|lecturer|academic|analyst|historian|phd)|ologist\b/,
    hints: /\b(?:research|papers?|literature|experiments?|zotero|citations?|university|thesis)\b/g,
    kinds: ['Papers', 'Experiments', 'Meetings'],
    prefixes: { topic: 'the subject', method: 'the method', status: 'where it stands' },
    follows: ['Draft*', 'Results*'],
    topics: ['Methods', 'Results', 'Open questions', 'Funding'],
    advice: [
      'Give the source of every claim, and never make up a citation.',
      'Keep what a source says apart from what you or I conclude from it.',
      'Point out evidence against my view as readily as evidence for it.',
    ],
  },
  {
    name: 'writer',
    suits: 'writing',
    role: /writer\b|\b(?:author|novelist|journalist|editor|poet|blogger|playwright|reporter)\b/,
    hints: /\b(?:drafts?|chapters?|manuscripts?|publishing|fiction|scrivener|longform|newsletters?)\b/g,
    kinds: ['Drafts', 'Ideas', 'Reading notes'],
    prefixes: { theme: 'the theme', status: 'where it stands', source: 'the kind of source' },
    follows: ['Outline*', 'Draft*'],
    topics: ['Ideas', 'Drafts', 'Pitches', 'Feedback'],
    advice: [
      'Keep my voice. Suggest an edit beside the text instead of rewriting it.',
      'Never overwrite a draft. Start a new version.',
      'Mark any fact or quotation that you have not checked.',
    ],
  },
  {
    name: 'developer',
    suits: 'software work',
    role: /\b(?:developer|programmer|software|devops|sre|sysadmin|(?:back|front).?end|full.?stack|(?:data|platform|ml|cloud) engineer)\b/,
    hints: /\b(?:software|git(?:hub|lab)?|jira|code|runbooks?|snippets?|incidents?|adrs?|saas)\b/g,
    kinds: ['Decisions', 'Runbooks', 'Meetings'],
    prefixes: { system: 'the system', tech: 'the language or tool', status: 'where it stands' },
    follows: ['Runbook*', 'Design*'],
    topics: ['Architecture', 'Testing', 'Deployment', 'Incidents'],
    advice: [
      'Give exact commands, versions and error messages, in code blocks.',
      'Record why a design was chosen, and what was turned down.',
      'Never put a password, key or token in a note.',
    ],
  },
];

const GENERAL: Archetype = {
  name: 'general',
  suits: 'any kind of work',
  kinds: ['Meetings', 'Ideas'],
  prefixes: { topic: 'the subject', status: 'where it stands' },
  topics: ['Goals', 'Decisions', 'Ideas'],
  advice: [
    'Give the answer first, in plain words.',
    'Say which note a fact comes from, and say so when you are unsure.',
  ],
};

/** One word alone is too often chance. */
const LEAST_HINTS = 2;

export function archetypeOf({ role, industry, tools, noteKinds, projects }: Profile): Archetype {
  const byRole = ARCHETYPES.find((each) => each.role?.test(role?.toLowerCase() ?? ''));
  if (byRole) return byRole;
  const text = [role, industry, ...tools, ...noteKinds, ...projects.map(({ about }) => about)].join('\n').toLowerCase();
  const score = ({ hints }: Archetype): number => new Set(hints && text.match(hints)).size;
  const best = ARCHETYPES.reduce((most, each) => (score(each) > score(most) ? each : most));
  return score(best) >= LEAST_HINTS ? best : GENERAL;
}
