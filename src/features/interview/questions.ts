import type { OptOut, Profile, profileSchema, SectionId } from '../../model/profile';

export type FieldKey = Exclude<keyof typeof profileSchema.shape, 'completed' | 'optOuts' | 'keepTranscripts'>;
export type Value = Profile[FieldKey];
export type Named = Profile['people'][number];

export interface Field {
  key: FieldKey;
  kind: 'text' | 'list' | 'named' | 'choice' | 'switch';
  label: string;
  /** What the answer does. */
  effect?: string;
  example?: string;
  choices?: { value: string; label: string; detail: string }[];
  required?: boolean;
  /** For a question that is folded away: the few words that mention it. */
  further?: string;
  /** Taking this opt-out removes the question and its answer. */
  optOut?: OptOut;
  /** Only an assistant has a use for the answer, so it is not asked of someone without one. */
  forAssistant?: boolean;
  /** The question in full. Only a field that has one is read from free text. */
  question?: string;
  /** A name, which a model must copy and not reword. */
  verbatim?: boolean;
}

export interface Section {
  /** One word, for the row of steps. */
  name: string;
  title: string;
  lead: string;
  fields: Field[];
  optOuts: OptOut[];
  /** For a section that takes free text. */
  talk?: { lead: string; example: string };
}

const tools: Field = { key: 'tools', kind: 'list', label: 'Tools', example: 'Add a tool', optOut: 'tools' };

const you: Section = {
  name: 'You',
  title: 'You and this vault',
  lead: 'Seedbed starts from what this vault already has. Change anything that is wrong.',
  fields: [
    { key: 'name', kind: 'text', label: 'Your name' },
    {
      key: 'assistant',
      kind: 'choice',
      label: 'Do you use an AI assistant, such as Claude Code, on this vault?',
      choices: [
        { value: 'no', label: 'No assistant', detail: 'Nothing is written for one' },
        { value: 'yes', label: 'I use an assistant', detail: 'It gets instructions and memory notes' },
      ],
      required: true,
    },
    { key: 'timeZone', kind: 'text', label: 'Time zone', forAssistant: true },
    { key: 'folders', kind: 'list', label: 'Folders that notes go in', example: 'Add a folder', optOut: 'discovery' },
    { key: 'tags', kind: 'list', label: 'Tags to keep using', example: 'Add a tag', optOut: 'discovery' },
    { ...tools, label: 'Plugins and services that you work with' },
  ],
  optOuts: ['discovery', 'tools'],
};

const work: Section = {
  name: 'Work',
  title: 'What you do',
  lead: 'Names help Seedbed to group your notes, name their folders and link the speakers in meetings.',
  talk: {
    lead: 'A few sentences will do. Only the first question needs an answer.',
    example: 'I’m a lighting designer at Northlight. My main project is the harbour, with Priya Nair…',
  },
  fields: [
    {
      key: 'role',
      kind: 'text',
      label: 'Role',
      example: 'Designer, student, retired…',
      required: true,
      question: 'What is your role, or what do you spend your days on?',
    },
    {
      key: 'organisation',
      kind: 'text',
      label: 'Organisation',
      optOut: 'organisation',
      forAssistant: true,
      question: 'Where do you work or study?',
      verbatim: true,
    },
    {
      key: 'projects',
      kind: 'named',
      label: 'Projects',
      example: 'Project',
      question: 'What are your current projects called?',
      verbatim: true,
    },
    {
      key: 'people',
      kind: 'named',
      label: 'People',
      example: 'Person',
      optOut: 'people',
      question: 'Who do you work with most?',
      verbatim: true,
    },
    {
      key: 'industry',
      kind: 'text',
      label: 'Field',
      example: 'Software, law, teaching…',
      further: 'your field',
      question: 'What field or industry are you in?',
    },
    {
      key: 'audience',
      kind: 'text',
      label: 'Project notes are for',
      example: 'Myself, my team, clients…',
      further: 'who reads your notes',
      question: 'Who reads your project notes?',
    },
    {
      key: 'cadence',
      kind: 'text',
      label: 'Your week',
      example: 'Planning on Mondays, a review on Fridays',
      further: 'how your week goes',
      forAssistant: true,
      question: 'How does your week go?',
    },
    { ...tools, further: 'your tools', question: 'Which apps and tools do you use?', verbatim: true },
  ],
  optOuts: ['organisation', 'people', 'tools'],
};

const notes: Section = {
  name: 'Notes',
  title: 'How you keep notes',
  lead: 'This decides where new notes go. The notes that you have stay where they are.',
  talk: {
    lead: 'You pick private folders on the next page, so there is no need to name them here.',
    example: 'I keep a folder for each project. Mostly meeting notes and decisions…',
  },
  fields: [
    {
      key: 'method',
      kind: 'choice',
      label: 'Arrange notes',
      choices: [
        { value: 'projects', label: 'By project', detail: 'Projects, meetings and references' },
        { value: 'para', label: 'PARA', detail: 'Projects, areas, resources and an archive' },
        { value: 'topics', label: 'By topic', detail: 'Subjects get folders under Topics' },
      ],
      required: true,
      optOut: 'vault',
      question: 'Do you arrange notes by project, by topic or with PARA?',
    },
    { key: 'freshVault', kind: 'switch', label: 'This vault is new: make its first folders', optOut: 'vault' },
    {
      key: 'noteKinds',
      kind: 'list',
      label: 'Kinds of note that you keep',
      example: 'Meetings, decisions, recipes…',
      question: 'What kinds of note do you keep?',
    },
    {
      key: 'sensitiveFolders',
      kind: 'list',
      label: 'Private folders',
      effect:
        'Seedbed never sends their notes to any service. Only its settings can take a folder off this list again.',
      example: 'Add a folder',
      optOut: 'sensitive',
    },
  ],
  optOuts: ['vault', 'sensitive'],
};

const trust: Section = {
  name: 'Trust',
  title: 'What Seedbed may do alone',
  lead: 'Every change to your notes can be undone.',
  talk: {
    lead: 'Every change to your notes can be undone, and a check-up stays off until you switch it on.',
    example: 'Ask me before you move anything. A daily look for broken links would help…',
  },
  fields: [
    {
      key: 'autonomy',
      kind: 'choice',
      label: 'When a file arrives in the inbox',
      choices: [
        { value: 'off', label: 'Do nothing', detail: 'It waits until you ask' },
        { value: 'suggest', label: 'Suggest a folder', detail: 'Nothing moves until you accept' },
        { value: 'auto', label: 'File the sure ones', detail: 'The others wait for you' },
      ],
      required: true,
      question: 'Should Seedbed file what arrives in your inbox, only suggest a folder, or do nothing?',
    },
    {
      key: 'checkup',
      kind: 'choice',
      label: 'Regular check-up',
      effect: 'It stays off until you switch it on.',
      choices: [
        { value: 'librarian', label: 'Librarian', detail: 'Broken links and stray notes, on weekdays' },
        { value: 'architect', label: 'Architect', detail: 'The shape of your folders, once a week' },
      ],
      optOut: 'scheduled-job',
      question: 'Would you like a daily check for broken links and stray notes, or a weekly look at your folders?',
    },
  ],
  optOuts: ['enforcement', 'checkpoints', 'scheduled-job', 'tripwires'],
};

const extras: Section = {
  name: 'Extras',
  title: 'A few last switches',
  lead: 'Next you see every change, before any is made.',
  fields: [
    {
      key: 'autoCommit',
      kind: 'switch',
      label: 'Commit Seedbed’s changes to git',
      effect: 'On a desktop, if the vault is in a repository. Only the files that Seedbed changed, and never a push.',
    },
    {
      key: 'consolidateMemory',
      kind: 'switch',
      label: 'Offer to merge memory notes',
      effect: 'Assistants keep what they learn in memory notes. The librarian points out those that overlap.',
      forAssistant: true,
    },
    {
      key: 'multiSession',
      kind: 'switch',
      label: 'I use this vault on several devices',
      effect: 'This one does the automatic work, so that none is done twice.',
    },
  ],
  optOuts: [],
};

export const QUESTIONS: Record<SectionId, Section> = { a: you, b: work, c: notes, d: trust, e: extras };
