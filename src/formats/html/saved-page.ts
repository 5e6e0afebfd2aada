import type { Tools } from '../format';
import type { InputFile } from '../input-file';
import { removeFurniture } from './furniture';
import { loadLatePictures } from './lazy-pictures';
import { loadScriptedFormulas } from './mathml';
import { aboutPage, mainContent, type About } from './page';
import { neighbourAt, withFiles } from './page-files';
import { parseHtml } from './parse';
import { applyScriptClasses } from './scripts';
import { elementToMarkdown } from './to-markdown';

interface SavedPage extends About {
  markdown: string;
  /** Parts were left out that the page itself does not mark as menus. */
  trimmed: boolean;
}

export async function savedPage(html: string, file: InputFile, tools: Tools): Promise<SavedPage> {
  const root = parseHtml(html);
  applyScriptClasses(root, html);
  loadScriptedFormulas(root);
  loadLatePictures(root, (address) => neighbourAt(file, address) !== undefined);
  const about = aboutPage(root, html);
  const content = mainContent(root);
  await tools.pause();
  // A page that Word saved has no menus, and only tables that its author drew.
  const isWebPage = !content.querySelector('p.MsoNormal');
  const trimmed = isWebPage && removeFurniture(content);
  const options = await withFiles(content, file, tools, about.address);
  return { ...about, trimmed, markdown: elementToMarkdown(content, { ...options, layoutTables: isWebPage }) };
}
