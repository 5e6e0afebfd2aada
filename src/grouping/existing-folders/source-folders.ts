import type { Project } from '../../model/guide';
import { folderOf, pathKey } from '../../notes/paths';
import { coherenceTest } from './coherence';
import { isHeapName, plainFolderName } from './heap-names';
import { stretch, type Pace } from '../progress';
import type { Corpus } from '../likeness/corpus';
import { findSubjects, NONE, SMALLEST_GROUP } from '../groups/subjects';

/** A folder with sub-folders is only a wrapper when it holds this share of all the notes. */
const WRAPPER_SHARE = 0.9;

export interface KeptFolder {
  name: string;
  parents: string[];
  members: number[];
  /** The user's project that it is, or lies in. */
  project?: Project;
}

interface Folder {
  name: string;
  notes: number[];
  children: Map<string, Folder>;
  /** The notes in it at any depth. */
  size: number;
}

const emptyFolder = (name: string): Folder => ({ name, notes: [], children: new Map(), size: 0 });

/** The source's folders without the heaps, whose notes count as lying in the folder above. */
function treeOf(paths: string[]): Folder {
  const root = emptyFolder('');
  const namesByFolder = new Map<string, string[]>();
  paths.forEach((path, note) => {
    const source = folderOf(path);
    const names =
      namesByFolder.get(source) ??
      source
        .split('/')
        .map(plainFolderName)
        .filter((name) => name && !isHeapName(name));
    namesByFolder.set(source, names);
    let folder = root;
    root.size++;
    for (const name of names) {
      const child = folder.children.get(pathKey(name)) ?? emptyFolder(name);
      folder.children.set(pathKey(name), child);
      folder = child;
      folder.size++;
    }
    folder.notes.push(note);
  });
  return root;
}

/** Takes away the folders that nearly everything shares. Their own notes come loose. */
function unwrap(root: Folder): Folder[] {
  let tops = [...root.children.values()];
  for (;;) {
    const wrapper = tops.find(({ size, children }) => size >= root.size * (children.size > 0 ? WRAPPER_SHARE : 1));
    if (!wrapper) return tops;
    // Two folders cannot share a name, so the notes of a namesake outside the wrapper come loose too.
    tops = tops
      .filter((top) => top !== wrapper && !wrapper.children.has(pathKey(top.name)))
      .concat([...wrapper.children.values()]);
  }
}

/** The source's sub-folders that already make sense. The notes of all others are left to be grouped afresh. */
export async function keptFolders(corpus: Corpus, pace: Pace): Promise<KeptFolder[]> {
  const tops = unwrap(treeOf(corpus.notes.map((note) => note.path)));
  if (tops.every(({ size }) => size < SMALLEST_GROUP)) return [];
  const subjects = await findSubjects(corpus, new Int32Array(corpus.notes.length).fill(NONE), stretch(pace, 0, 0.7));
  const coheres = coherenceTest(corpus, subjects);
  const kept: KeptFolder[] = [];
  let seen = 0;

  /** Returns how many notes are kept at any depth, and the notes of a tiny folder, which pass to the one above. */
  const visit = async (folder: Folder, parents: string[]): Promise<{ held: number; passed: number[] }> => {
    const members = [...folder.notes];
    let below = 0;
    for (const child of folder.children.values()) {
      const { held, passed } = await visit(child, [...parents, folder.name]);
      below += held;
      members.push(...passed);
    }
    seen += folder.notes.length;
    await pace(0.7 + (0.3 * seen) / corpus.notes.length);
    // An overview beside kept sub-folders has nowhere better to go, however few such notes there are.
    const isOverview = members.length > 0 && members.length < below;
    if (!isOverview && members.length < SMALLEST_GROUP) return { held: below, passed: members };
    if (!isOverview && !coheres(folder.name, members)) return { held: below, passed: [] };
    kept.push({ name: folder.name, parents, members });
    return { held: below + members.length, passed: [] };
  };
  for (const top of tops) await visit(top, []);
  return kept;
}
