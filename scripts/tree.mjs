import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** Keeps a vault of thousands of notes to a few screens. */
const FILES_SHOWN = 8;
const LEVELS_SHOWN = 3;

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The lines of a drawing of a folder, without hidden files. */
export function treeLines(folder, levels = LEVELS_SHOWN) {
  const entries = readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => byName(a.name, b.name));
  const files = entries.filter((entry) => !entry.isDirectory()).map(({ name }) => [name]);
  const more = files.length - FILES_SHOWN;
  const branches = [
    ...entries
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => [`${name}/`, ...(levels > 1 ? treeLines(join(folder, name), levels - 1) : [])]),
    ...(more > 1 ? [...files.slice(0, FILES_SHOWN), [`… and ${more} more files`]] : files),
  ];
  return branches.flatMap(([label, ...below], index) => {
    const [fork, stem] = index === branches.length - 1 ? ['└── ', '    '] : ['├── ', '│   '];
    return [fork + label, ...below.map((line) => stem + line)];
  });
}
