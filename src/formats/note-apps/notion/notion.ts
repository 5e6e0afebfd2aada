import { pathKey } from '../../../notes/paths';
import type { Format, Reading, Tools } from '../../format';
import type { InputFile } from '../../input-file';
import { ExportIndex, decoded, idOf, isEncoded, renamedId } from './names';

const REPEATS: Reading = {
  notes: [],
  ignored: 'It repeats a Notion database that is imported from the file beside it.',
};

const isIndex = (file: InputFile): boolean =>
  file.name.toLowerCase() === 'index.html' && file.opening.includes('<ul id="id::');

/** The style sheet that opens each page is longer than a file's opening. */
const isHtmlPage = (file: InputFile): boolean =>
  file.extension === 'html' && /<article id="[\da-f-]{36}" class="page\b/.test(new TextDecoder().decode(file.head));

const isMarkdownPage = (file: InputFile): boolean => file.extension === 'md' && /^#(?: |\n|$)/.test(file.opening);

const hasEncodedName = (file: InputFile): boolean =>
  isEncoded(file.path) && ExportIndex.of(file).hasEncodedName(file.path);

async function renamed(file: InputFile, tools: Tools): Promise<Reading> {
  const [name, stored] = [decoded(file.name), file.neighbours.at(file.path)];
  await tools.attach({ id: renamedId(file.path), name, bytes: await file.bytes(), reread: stored?.read.bind(stored) });
  return { notes: [], ignored: `It is attached under its readable name, ${name}.` };
}

async function read(file: InputFile, tools: Tools): Promise<Reading | null> {
  if (hasEncodedName(file)) return renamed(file, tools);
  if (isIndex(file)) return { notes: [], ignored: 'It only lists the pages of the Notion export.' };
  const main = ExportIndex.of(file).withId(idOf(file.path) ?? '', file.path);
  const repeats = main !== undefined && main.path !== file.path && pathKey(main.path).endsWith('.csv');
  if (file.extension === 'csv') {
    if (main && main.path !== file.path) return REPEATS;
    return (await import('./database')).databaseNote(file, tools);
  }
  const draft = file.opening.trimStart().startsWith('<')
    ? await (await import('./html-page')).htmlPage(file, repeats)
    : await (await import('./markdown-page')).markdownPage(file);
  if (!draft) return null;
  return repeats && draft.markdown === '' && Object.keys(draft.properties ?? {}).length === 0
    ? REPEATS
    : { notes: [draft] };
}

export const notion: Format = {
  name: 'notion',
  label: 'Notion page',
  extensions: ['md', 'html', 'csv'],
  recognises: (file) =>
    isIndex(file) ||
    hasEncodedName(file) ||
    isHtmlPage(file) ||
    (idOf(file.path) !== undefined && (isMarkdownPage(file) || (file.extension === 'csv' && file.opening !== ''))),
  read,
};
