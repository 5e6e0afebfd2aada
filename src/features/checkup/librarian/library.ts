import type { Context } from '../../../model/context';
import type { Job } from '../../../model/job';
import { leftAloneIn, type LeftAlone } from '../../../notes/left-alone';
import { FileIndex } from '../../../notes/links/file-index';
import { findDeadLinks, type DeadLink } from '../../../notes/links/find';
import { linkedFiles } from '../../../notes/links/follow';
import { FRONT_PAGE } from '../../../notes/links/meant-file';
import { extensionOf, folderOf, isWithin, nameOf, pathKey, stemOf } from '../../../notes/paths';
import { isFromNewerVersion } from '../../../notes/provenance';
import { scanVault, type VaultScan, type VaultText } from '../../../notes/vault-scan';
import { isFolderNote } from '../../../placing/folder-note-changes';
import { readRules, type VaultRules } from '../rules';
import type { LibrarianOptions } from './finding';

/** What every check is told about the vault. */
export interface Library {
  context: Context;
  vault: VaultScan;
  index: FileIndex;
  rules: VaultRules;
  whyAlone: (path: string) => LeftAlone | null;
  /** The notes that a finding may be about. */
  notes: VaultText[];
  /** Those of them that have a place of their own: no daily, inbox or memory notes. */
  filed: VaultText[];
  /** The memory notes that may be merged. */
  memories: VaultText[];
  /** The other files that each note, canvas or Base links to. */
  links: Map<string, Set<string>>;
  deadLinks: Map<string, DeadLink[]>;
}

export const bodyOf = ({ text, frontmatter }: VaultText): string => text.slice(frontmatter.bodyStart);

/** Obsidian ignores the case of a property's name. */
export function propertyOf(properties: Record<string, unknown>, name: string): unknown {
  return Object.entries(properties).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

/** The texts in a property that holds one or a list. */
export function textsOf({ frontmatter }: VaultText, name: string): string[] {
  return [propertyOf(frontmatter.properties, name)].flat(3).filter((value) => typeof value === 'string');
}

export const speaksForFolder = (note: VaultText): boolean =>
  FRONT_PAGE.test(stemOf(note.path)) ||
  pathKey(stemOf(note.path)) === pathKey(nameOf(folderOf(note.path))) ||
  isFolderNote(note);

export async function openLibrary(context: Context, options: LibrarianOptions, job: Job): Promise<Library> {
  const vault = await scanVault(context.vault, job, 'reading');
  const whyAlone = await leftAloneIn(context, vault);
  const index = new FileIndex(vault.files.keys());
  const memoryFolder = options.memoryFolder?.replace(/^\/+|\/+$/g, '');
  const isMemory = (path: string): boolean => !!memoryFolder && isWithin(path, memoryFolder);
  const inbox = context.settings.inboxFolder;
  const library: Library = {
    ...{ context, vault, index, whyAlone, rules: readRules(context, vault) },
    ...{ notes: [], filed: [], memories: [], links: new Map(), deadLinks: new Map() },
  };
  let done = 0;
  for (const note of vault.texts.values()) {
    await job.report('finding', done++, vault.texts.size);
    const { path } = note;
    const why = whyAlone(path);
    // A report links to everything that it lists, which would hide every orphan.
    if (why !== 'report' || isMemory(path)) library.links.set(path, linkedFiles(note, index));
    if (extensionOf(path) !== 'md' || isFromNewerVersion(note.frontmatter.properties)) continue;
    if (options.consolidateMemory && isMemory(path) && (!why || why === 'report')) library.memories.push(note);
    if (why && why !== 'daily' && why !== 'folder note') continue;
    library.notes.push(note);
    library.deadLinks.set(path, findDeadLinks(note.text, path, index));
    if (!why && !isMemory(path) && !(inbox && isWithin(path, inbox))) library.filed.push(note);
  }
  return library;
}
