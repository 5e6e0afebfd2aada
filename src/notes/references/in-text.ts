import { codeRegions, languageOf } from '../code-regions';
import { readFrontmatter } from '../frontmatter';
import { extensionOf } from '../paths';
import { holdsProse } from '../plugin-blocks';
import { inBase, inDataview, inKanban, inOptions, inProperties, inScript, inSearch, inTasks, shifted } from './queries';
import type { Reference } from './reference';

const READERS = new Map<string, (code: string) => Reference[]>([
  ['dataview', inDataview],
  ['dataviewjs', inScript],
  ['tasks', inTasks],
  ['query', inSearch],
  ['base', inBase],
]);
/** Other plugins' blocks that are set up in YAML, by the start of their language. */
const WITH_OPTIONS =
  /^(?:folder|ccard|leaflet|gallery|img-gallery|tracker|timeline|page-gallery|note-gallery|chartsview|statblock)/;
/** Most notes have none of these, and are not read any further. */
const MAY_NAME_PATHS =
  /(?:```|~~~) ?(?:dataview|tasks|query|base|folder|ccard|leaflet|[a-z-]*gallery|tracker|timeline|chartsview|statblock)|`\$?=|kanban-plugin/i;
/** Blocks inside blocks inside blocks are left. */
const DEEPEST = 3;

function inCode(markdown: string, depth: number): Reference[] {
  return codeRegions(markdown).flatMap(({ kind, start, end }) => {
    const whole = markdown.slice(start, end);
    if (kind === 'inline')
      return /^`+\$?=/.test(whole)
        ? shifted(inScript(whole.replace(/^`+|`+$/g, (ticks) => ' '.repeat(ticks.length))), start)
        : [];
    const [language, from] = [languageOf(whole), whole.indexOf('\n') + 1];
    if (kind !== 'fence' || from === 0) return [];
    const code = whole.slice(from).replace(/\n[ \t>]*[`~]{3,}\s*$/, '');
    const read = READERS.get(language);
    if (read) return shifted(read(code), start + from);
    if (WITH_OPTIONS.test(language)) return shifted(inOptions(code, `A “${language}” block`), start + from);
    if (holdsProse(language) && depth < DEEPEST) return shifted(inCode(code, depth + 1), start + from);
    return code.includes('"kanban-plugin"') ? shifted(inKanban(code), start + from) : [];
  });
}

/** Every path that a note or a Base names outside its links, in order. */
export function referencesIn(text: string, path: string): Reference[] {
  if (extensionOf(path) === 'base') return inBase(text).sort((a, b) => a.start - b.start);
  const hasPicture = text.startsWith('---') && /\.(?:png|jpe?g|gif|svg|webp|avif)\b/i.test(text.slice(0, 2000));
  return [
    ...(hasPicture ? inProperties(text.slice(0, readFrontmatter(text).end)) : []),
    ...(MAY_NAME_PATHS.test(text) ? inCode(text, 0) : []),
  ].sort((a, b) => a.start - b.start);
}
