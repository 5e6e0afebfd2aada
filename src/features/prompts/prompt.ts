import { folderOf, isWithin, pathKey } from '../../notes/paths';

/** A prompt, as its note has it. */
export interface Prompt {
  path: string;
  name: string;
  content: string;
  category: string;
  variables: string[];
  shared: boolean;
  pinned: boolean;
  timesUsed: number;
  author: string;
  tags: string[];
  /** As ISO 8601 writes them. `lastUsed` is empty until it is used. */
  createdAt: string;
  lastUsed: string;
}

/** What the user gives to make one. */
export type PromptDraft = Pick<Prompt, 'name' | 'content' | 'category' | 'tags'>;

export const CATEGORIES = [
  'Email Templates',
  'Meeting Prompts',
  'Analysis Prompts',
  'Content Creation',
  'Code Assistance',
  'Research Prompts',
] as const;
export const LEAST_CONTENT = 10;
/** Replaced prompts are kept in this folder beside the others, and are not listed. */
export const EARLIER_FOLDER = 'Earlier versions';

export const isPromptPath = (path: string, folders: string[]): boolean =>
  path.endsWith('.md') &&
  folders.some((folder) => isWithin(path, folder)) &&
  !folderOf(path).split('/').includes(EARLIER_FOLDER);

const VARIABLE = /\{\{([a-zA-Z_][a-zA-Z0-9_]*)\}\}/g;

/** In lower case, each once, in the order in which they first stand. */
export const variablesIn = (content: string): string[] => [
  ...new Set(Array.from(content.matchAll(VARIABLE), ([, name]) => name.toLowerCase())),
];

/** A value is put in as it is, even one that looks like a variable. A variable with no value stays. */
export const filledIn = (content: string, values: Map<string, string>): string =>
  content.replace(VARIABLE, (whole, name: string) => values.get(name.toLowerCase()) || whole);

export const isSameName = (a: string, b: string): boolean => pathKey(a.trim()) === pathKey(b.trim());
