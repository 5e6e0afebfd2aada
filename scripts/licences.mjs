import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
/** The licences whose terms a bundle meets by carrying their text. */
const PERMISSIVE = /\b(?:MIT|ISC|BSD|0BSD|Apache-2\.0)\b/;

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  if (!PERMISSIVE.test(license)) throw new Error(`${name} is bundled, and its licence (${license}) needs a look.`);
  const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|notice|copying)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r', '').trim());
  const stated = `By ${author?.name ?? author ?? 'its authors'}, under the ${license} licence. The package holds no licence file.`;
  return { title: `${name} ${version}`, text: texts.join('\n\n') || stated };
}

/** Seedbed's licence, and that of every package with code in these esbuild outputs. */
export function licencesOf(...metafiles) {
  const inputs = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap((output) => Object.entries(output.inputs));
  const folders = inputs.flatMap(([path, { bytesInOutput }]) => (bytesInOutput > 0 && PACKAGE.exec(path)?.[0]) || []);
  const titlesByText = new Map([[readFileSync('LICENSE', 'utf8').trim(), ['Seedbed']]]);
  for (const { title, text } of [...new Set(folders)].sort().map(noticeOf))
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  return Array.from(titlesByText, ([text, titles]) => `===== ${titles.join(', ')} =====\n\n${text}\n`).join('\n');
}
