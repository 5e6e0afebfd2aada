import { Problem } from '../../model/problem';
import type { Source, SourceEntry } from '../../model/source';
import { folderOf, nameOf } from '../../notes/paths';

/** A folder from a file input, which gives only its files, each with a path that starts with the folder's name. */
export function pickedSource(picked: File[]): Source {
  const name = picked[0].webkitRelativePath.split('/')[0] || 'Chosen files';
  const files = new Map<string, File>();
  const folders = new Map<string, SourceEntry[]>([['', []]]);
  const entriesIn = (folder: string): SourceEntry[] => {
    let entries = folders.get(folder);
    if (!entries) {
      folders.set(folder, (entries = []));
      entriesIn(folderOf(folder)).push({ name: nameOf(folder), kind: 'folder', size: 0, created: 0, modified: 0 });
    }
    return entries;
  };
  for (const file of picked) {
    const whole = file.webkitRelativePath;
    const path = whole.slice(whole.indexOf('/') + 1) || file.name;
    const { size, lastModified } = file;
    files.set(path, file);
    entriesIn(folderOf(path)).push({
      name: nameOf(path),
      kind: 'file',
      size,
      created: lastModified,
      modified: lastModified,
    });
  }
  return {
    place: { kind: 'picked', path: name, name },
    list: (folder) => Promise.resolve(folders.get(folder) ?? []),
    async read(path, range) {
      const file = files.get(path);
      if (!file) throw new Problem(`“${path}” is not in the folder “${name}”.`);
      return new Uint8Array(await (range ? file.slice(range.start, range.end) : file).arrayBuffer());
    },
  };
}

/** Adds a hidden file input, since iOS ignores one that is not in the page, and gives the function that opens it. */
export function addFolderInput(parent: HTMLElement, onPick: (source: Source | null) => void): () => void {
  const input = parent.createEl('input', { type: 'file', cls: 'seedbed-file-input', attr: { multiple: '' } });
  if ('webkitdirectory' in input) input.webkitdirectory = true;
  input.addEventListener('change', () => {
    const files = Array.from(input.files ?? []);
    onPick(files.length > 0 ? pickedSource(files) : null);
  });
  return () => input.click();
}
