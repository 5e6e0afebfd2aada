import { searchRoot } from '../../text/roots';

/** Everyday words for one thing, in English. People search with one, and an author may have chosen another. */
const GROUPS = `task todo checklist,draw sketch doodle whiteboard,chart graph plot,picture image photo screenshot,
  table spreadsheet,citation cite reference bibliography,flashcard study memorise memorize quiz,journal diary,
  search lookup,format lint tidy prettify,slide presentation slideshow,audio voice speech dictate,encrypt password lock,
  publish blog website,reminder alarm notification,shortcut hotkey,property frontmatter metadata,delete remove,
  colour color,organise organize,maths math equation latex,spelling spellcheck grammar,ai llm gpt chatbot,
  schedule agenda planner,timer pomodoro stopwatch,money budget expense finance,email mail,merge combine`;

let groups: string[][] | undefined;

export function synonymsOf(root: string): string[] {
  groups ??= GROUPS.split(/,\s*/).map((group) => group.split(' ').map(searchRoot));
  return groups.find((group) => group.includes(root)) ?? [];
}
