// A plugin directory of the real one's shape. The descriptions and figures are made up.

/** Name, downloads, years since the last release, description. */
type Row = [string, number, number, string];

const MUCH_USED: Row[] = [
  ['Kanban', 2_600_000, 2.5, 'Keep boards of cards, stored as Markdown.'],
  ['Calendar', 2_900_000, 5, 'A small month widget for the sidebar.'],
  ['Git', 2_800_000, 0.1, 'Version control for the vault, with timed backups and more.'],
  ['Tasks', 3_700_000, 0.1, 'Follow what is due across the vault. Has start dates, repeats and filters.'],
  ['Dataview', 4_500_000, 1.5, 'Rich queries over the vault, for people who love data.'],
  ['Excalidraw', 6_800_000, 0.1, 'Think visually. Make and edit Excalidraw drawings.'],
  ['Templater', 4_900_000, 0.1, 'Write templates and fill new notes from them.'],
  ['Advanced Tables', 3_000_000, 0.5, 'Move around a table and keep it formatted.'],
  ['Cloud Save', 2_000_000, 1, 'Sync notes with a cloud drive of your choice.'],
  ['Everysearch', 1_600_000, 0.1, 'A search engine for notes, PDFs and pictures.'],
  ['Day Planner', 800_000, 0.3, 'Block out time for the tasks in a note, beside your calendar.'],
  ['Style Manager', 2_300_000, 0.6, 'Manage the colours and fonts of a theme.'],
];

const LOOKALIKES: Row[] = [
  ['Kanban Board', 21_000, 0, 'A kanban board for your notes.'],
  ['Card Board', 160_000, 0.5, 'Show tasks on kanban boards.'],
  ['Kanban Swimlanes', 2500, 0, 'A kanban board with swimlanes.'],
  ['Full Calendar', 420_000, 0.2, 'Keep events in a calendar in your vault.'],
  ['Lunar Calendar', 9000, 0, 'A calendar with the phases of the moon.'],
  ['Git Sync', 14_000, 0, 'Sync your vault with Git.'],
  ['Pocket Git Sync', 55_000, 0, 'Sync with a Git repository, on a phone too.'],
  ['Task Manager', 30_000, 0, 'Manage tasks in one view.'],
  ['Task Pages', 600_000, 0, 'Manage each task as a note, with a calendar and a timer.'],
  ['Note Database', 18_000, 0, 'Query your notes like a database.'],
  ['SQL Notes', 26_000, 0, 'Run database queries on notes.'],
  ['Database Folders', 310_000, 2, 'Show a folder of notes as a database.'],
  ['Diagrams', 170_000, 1, 'Draw diagrams and edit them in place.'],
  ['Draw Diagrams', 4000, 0, 'Draw diagrams in a note.'],
  ['Mermaid Helper', 280_000, 0.5, 'A toolbar for Mermaid diagrams.'],
];

const SUBJECTS = `kanban board,calendar,calendar event,git commit,git sync,cloud sync,bookmark sync,highlight sync,task,
task list,recurring task,database,saved query,diagram,drawing,table,template,tag,link,image,heading,footnote,folder,
property,theme,timer,word count,flashcard,citation,recipe,habit,map,audio clip,PDF,code block,emoji,canvas,graph,tab,
quote,outline,callout,chart,contact,book,film,password,translation,slide,journal`.split(/,\s*/);
const WAYS = ['Manage', 'Show', 'Create', 'Export', 'Search', 'Sort', 'Preview', 'Insert', 'Colour', 'Share'];
const PLACES = ['in your notes', 'from the sidebar', 'across the vault', 'with one key'];
const NOTICE = ' - This plugin has not been manually reviewed by Obsidian staff.';

const LITTLE_USED = SUBJECTS.flatMap((subject, a) =>
  WAYS.flatMap((way, b) =>
    PLACES.map((place, c): Row => {
      const downloads = Math.round(10 ** (1.5 + ((a * 7 + b * 13 + c * 29) % 31) / 10));
      return [`${way} ${subject} ${c + 1}`, downloads, c / 4, `${way} each ${subject} ${place}.${c % 2 ? NOTICE : ''}`];
    }),
  ),
);

/** Fills the fake's list and its statistics. */
export function crowd({ plugins, stats }, now: number, more: Row[] = []) {
  plugins.length = 0;
  for (const [name, downloads, years, description] of [...LITTLE_USED, ...LOOKALIKES, ...MUCH_USED, ...more]) {
    const id = name.toLowerCase().replace(/\W+/g, '-');
    plugins.push({ id, name, author: 'Someone', description, repo: `someone/${id}` });
    stats[id] = { downloads, updated: now - years * 365 * 86_400_000, '1.0.0': downloads };
  }
}
