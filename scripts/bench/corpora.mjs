// Labelled corpora, and the engine's own modules to run on them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

export const job = { report: async () => {} };

/** The exports of these modules of `src/`. */
export function load(...modules) {
  const contents = modules.map((file) => `export * from './${file}';`).join('\n');
  const stdin = { contents, resolveDir: join(import.meta.dirname, '../../src') };
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

/** Each .jsonl.gz file has a {name, label, text} on each line. Links between notes are not read. */
export async function corporaIn(folder) {
  if (!folder) throw new Error('Give a folder of labelled .jsonl.gz corpora.');
  const { readFrontmatter } = await load('notes/frontmatter');
  function noteFrom(line) {
    const { name, label, text } = JSON.parse(line);
    const { properties, bodyStart } = readFrontmatter(text);
    const title = name.replace(/\.\w+$/, '');
    return { path: name, label, title, text: text.slice(bodyStart), properties, links: [], meeting: false };
  }
  const files = readdirSync(folder)
    .filter((file) => file.endsWith('.jsonl.gz'))
    .sort();
  const linesOf = (file) => String(gunzipSync(readFileSync(join(folder, file)))).trim();
  return { files, corpora: files.map((file) => linesOf(file).split('\n').map(noteFrom)) };
}
