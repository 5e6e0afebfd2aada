import { teaches } from '../grouping/existing-folders/joining';
import { sampleOf } from '../grouping/likeness/sparse';
import { groupableOf } from '../grouping/vault-notes';
import type { Groupable } from '../model/cluster';
import type { Context } from '../model/context';
import type { Mistake, OutlineFolder, OutlineText, Wanted, WantedFolder } from '../model/outline';
import type { GroupType } from '../model/plan';
import { isProblem, Problem } from '../model/problem';
import { FreePaths, folderFault } from '../notes/names';
import { folderOf, foldersAbove, isWithin, joinPath, linkKey, nameOf, pathKey, stemOf } from '../notes/paths';
import { rootCalled } from '../notes/root-names';
import type { VaultScan } from '../notes/vault-scan';
import { readOutline } from '../plan/outline/read';
import { listCodeOf } from '../plan/outline/reply';
import { rootsOf } from '../plan/roots';
import { firstOfEach, groupBy } from '../text/group-by';
import { counted, numberText } from '../text/wording';
import { outlineFor, refuseMistakes, type ChosenOutline } from './chosen-outline';
import { openToNotes } from './filed-notes';
import { kindFolders } from './kind-folders';
import type { ProfileGuide } from './profile-guide';

/** So many of the notes that a folder has already show what belongs in it. */
const TEACHERS = 40;

/** What an outline is read against. */
export interface Surroundings {
  context: Context;
  vault: VaultScan;
  guidance: ProfileGuide;
  /** The notes that are being filed. */
  notes: { path: string; title: string }[];
  /** The paths that a chat assistant's note numbers count through, from 1. */
  numbered?: string[];
  /** The source's other notes, which an example may name too. */
  others?: { path: string; title: string }[];
  /** The vault's notes in folders that take new ones. */
  filed: Groupable[];
}

/** Gives a function that finds notes by their path, the end of it, their file's name or their title, in any letter case. */
export function finderOf<Note extends { path: string; title: string }>(notes: Note[]): (target: string) => Note[] {
  const byName = groupBy(notes, ({ path }) => linkKey(nameOf(path)));
  const byStem = groupBy(notes, ({ path }) => linkKey(stemOf(path)));
  const byTitle = groupBy(notes, ({ title }) => linkKey(title));
  const find = (target: string): Note[] => {
    const [key, name] = [linkKey(target), linkKey(nameOf(target))];
    const named = [...(byName.get(name) ?? []), ...(byStem.get(name) ?? [])];
    const spellings = ({ path }: Note): string[] => [
      path,
      path.slice(0, path.length - nameOf(path).length) + stemOf(path),
    ];
    const tests: ((path: string) => boolean)[] = [
      (path) => key !== name && path === target,
      (path) => key !== name && linkKey(path) === key,
      (path) => path === target,
      (path) => `/${linkKey(path)}`.endsWith(`/${key}`),
    ];
    const found = tests.map((test) => [...new Set(named.filter((note) => spellings(note).some(test)))]);
    return found.find(({ length }) => length > 0) ?? byTitle.get(key) ?? [];
  };
  return (target) => {
    const plain = target.replaceAll('\\', '/').replace(/^\.?\//, '');
    const found = find(plain);
    return found.length > 0 ? found : find(plain.replace(/#.*/, ''));
  };
}

function holdsOf(folder: string, { settings }: Context): GroupType | undefined {
  const { projectsFolder, meetingsFolder, referencesFolder, inboxFolder } = settings;
  const roots = {
    unclassified: inboxFolder,
    reference: referencesFolder,
    meeting: meetingsFolder,
    project: projectsFolder,
  };
  const own = (Object.keys(roots) as GroupType[]).find((type) => pathKey(roots[type]) === pathKey(folder));
  const named = rootCalled(nameOf(folder));
  return own ?? (named === 'unclassified' ? undefined : named);
}

/** The folders with their projects, and with the vault's notes in them. A note in a sub-folder that is not listed counts too. */
function described(listed: OutlineFolder[], { context, guidance, filed }: Surroundings): WantedFolder[] {
  const keys = new Map(listed.map((each) => [pathKey(each.folder), each]));
  const inside = groupBy(filed.filter(teaches), ({ path }) => {
    const above = foldersAbove(pathKey(path))
      .reverse()
      .find((folder) => keys.has(folder));
    return above === pathKey(folderOf(path)) || !keys.get(above ?? '')?.open ? above : undefined;
  });
  return listed.map(({ folder, label, words, open }) => {
    const project = guidance.guide?.projects.find(({ name, aliases }) =>
      [name, ...aliases].some((each) => pathKey(each) === pathKey(label)),
    );
    return {
      ...{ folder, label, words, open, project: project?.name, holds: holdsOf(folder, context) },
      examples: [],
      suggested: [],
      teachers: [...sampleOf(inside.get(pathKey(folder)) ?? [], TEACHERS)],
    };
  });
}

/** Each folder as the vault spells it, which may be in another letter case or with a number in front. */
function spelled(listed: OutlineFolder[], { vault, context }: Surroundings, mistakes: Mistake[]): OutlineFolder[] {
  const { inboxFolder, reportsFolder } = context.settings;
  const free = new FreePaths(vault.files.keys(), vault.folders);
  const existing = new Set(vault.folders);
  const numbered = groupBy(vault.folders, (folder) =>
    pathKey(joinPath(folderOf(folder), nameOf(folder).replace(/^\d+[\s._)-]+/, ''))),
  );
  const spellings = new Map<string, string>();
  const spell = ({ folder, open }: OutlineFolder): string => {
    const wished = joinPath(spellings.get(folderOf(folder)) ?? folderOf(folder), nameOf(folder));
    const twins = free.isTaken(wished) ? [] : (numbered.get(pathKey(wished)) ?? []);
    if (isWithin(open ? `${wished}/-` : wished, inboxFolder) && (open || !isWithin(inboxFolder, wished)))
      throw new Problem('The inbox holds no folders.');
    if (wished !== '' && isWithin(wished, reportsFolder))
      throw new Problem(`“${reportsFolder}” is for Seedbed’s reports. Choose another name.`);
    return twins.length === 1 ? twins[0] : free.folder(wished);
  };
  const found = listed.flatMap((each) => {
    try {
      const folder = spell(each);
      spellings.set(each.folder, folder);
      return {
        ...each,
        folder,
        label: existing.has(folder) && nameOf(folder) !== nameOf(each.folder) ? nameOf(folder) : each.label,
      };
    } catch (error) {
      if (!isProblem(error)) throw error;
      if (!mistakes.some(({ message }) => message === error.message))
        mistakes.push({ line: each.line, message: error.message });
      return [];
    }
  });
  return firstOfEach(found, ({ folder }) => pathKey(folder));
}

/** Gives each folder the notes that a reply lists for it, and says what of the reply was of no use. */
function takeNumbers(
  listed: OutlineFolder[],
  folders: WantedFolder[],
  numbered: string[],
  { notes }: Surroundings,
): string[] {
  const indexes = new Map(notes.map(({ path }, index) => [path, index]));
  const taken = new Set(folders.flatMap(({ examples }) => examples));
  let [used, unused] = [0, 0];
  listed.forEach(({ numbers }, at) => {
    for (const index of numbers.map((number) => indexes.get(numbered[number - 1]))) {
      if (index === undefined || taken.has(index)) unused++;
      else {
        used++;
        taken.add(index);
        folders[at].suggested.push(index);
      }
    }
  });
  const rest = notes.length - taken.size;
  return [
    ...(used > 0 && rest > 0
      ? [`The reply files ${counted(used, 'note')}. Seedbed filed the other ${numberText(rest)} by those examples.`]
      : []),
    ...(unused > 0 ? [`Not used from the reply: ${counted(unused, 'unknown or repeated number')}.`] : []),
  ];
}

/** An outline's folders with their examples found. With mistakes it gives what can be used all the same. */
export function wantedBy(
  outline: ChosenOutline,
  around: Surroundings,
): { wanted: Wanted; mistakes: Mistake[]; warnings: string[] } {
  const { folders: read, mistakes, code, passedOver } = readOutline(outline.text);
  const listed = spelled(read, around, mistakes);
  const folders = described(listed, around);
  const filing = finderOf(around.notes.map((note, index) => ({ ...note, index })));
  const inSource = finderOf(around.others ?? []);
  const loose = new Set(around.notes.map(({ path }) => path));
  const inVault = finderOf(Array.from(around.vault.texts.values(), (note) => ({ ...note, title: stemOf(note.path) })));
  const lines = new Map<number, { line: number; folder: WantedFolder }>();

  listed.forEach(({ examples }, at) => {
    const folder = folders[at];
    for (const { target, line } of examples) {
      const complain = (message: string): void => void (outline.saved || mistakes.push({ line, message }));
      const there = inVault(target).filter(({ path }) => !loose.has(path));
      // A saved outline means the note that the vault has, and not a newcomer of the same name.
      const found = outline.saved && there.length > 0 ? [] : filing(target);
      const earlier = found.length === 1 ? lines.get(found[0].index) : undefined;
      if (found.length > 1)
        complain(`Several notes are called “${target}”. Give a path, such as [[${found[0].path}]].`);
      else if (earlier) {
        if (earlier.folder !== folder)
          complain(`“${target}” is an example on line ${earlier.line} too. A note goes to one folder.`);
      } else if (found.length === 1) {
        lines.set(found[0].index, { line, folder });
        folder.examples.push(found[0].index);
      } else if (there.length === 1) {
        if (!folders.some(({ teachers }) => teachers.some(({ path }) => path === there[0].path)))
          folder.teachers.push(groupableOf(there[0]));
      } else if (there.length + inSource(target).length === 0)
        complain(`No note is called “${target}”. Check the name, or take the link out.`);
    }
  });
  const numbered = outline.saved ? undefined : around.numbered;
  if (code && numbered && code.text !== listCodeOf(numbered))
    mistakes.push({
      line: code.line,
      message: 'The notes have changed since this question was asked, so its numbers do not fit. Ask it again.',
    });
  const warnings = numbered ? takeNumbers(listed, folders, numbered, around) : [];
  if (passedOver) warnings.push(`Only the first list of the outline is used, and not the one on line ${passedOver}.`);
  return { wanted: { folders, implied: false }, mistakes: mistakes.sort((a, b) => a.line - b.line), warnings };
}

/** The folders for the kinds of note that the user named in the interview. Null if they named none. */
export async function impliedBy(around: Surroundings): Promise<Wanted | null> {
  const { context, vault, guidance } = around;
  const roots = rootsOf(context.settings);
  if (!guidance.kinds?.length || roots.reference === roots.unclassified) return null;
  const places = { ...context.settings, referencesFolder: roots.reference };
  const kinds = kindFolders(guidance.kinds, places, vault.folders.filter(await openToNotes(context)));
  const listed = firstOfEach(kinds, ({ folder }) => pathKey(folder))
    .filter(({ folder }) => !folderFault(folder))
    .map(({ name, folder }) => ({ line: 0, folder, label: name, words: [], examples: [], numbers: [], open: false }));
  return listed.length > 0 ? { folders: described(spelled(listed, around, []), around), implied: true } : null;
}

/** The folders of the outline that was given, or of the saved one, or else of the interview. It refuses an outline with mistakes. */
export async function wantedFor(
  given: OutlineText | null | undefined,
  around: Surroundings,
): Promise<{ wanted: Wanted | null; warnings: string[] }> {
  const { outline, warnings } = await outlineFor(around.context, given);
  if (!outline) return { wanted: await impliedBy(around), warnings };
  const read = wantedBy(outline, around);
  refuseMistakes(outline, read.mistakes);
  return { wanted: read.wanted, warnings: [...warnings, ...read.warnings] };
}
