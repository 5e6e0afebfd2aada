import type { Draft } from '../../format';
import { parseHtml } from '../../html/parse';
import { elementToMarkdown, type HtmlOptions } from '../../html/to-markdown';
import type { InputFile } from '../../input-file';
import { LARGEST_DATA_BYTES } from '../../limits';
import { linkTo } from '../../links';
import { addressInNotion, linkAt, pathAt } from './addresses';
import { prepareBlocks, wordsOf } from './html-blocks';
import { withoutId } from './names';
import { dateFields, numberIn, pageDraft, type Field } from './values';

function linkIn(anchor: Element, file: InputFile): string {
  const [href, label] = [anchor.getAttribute('href') ?? '', wordsOf(anchor)];
  const path = pathAt(href, file);
  if (path) return linkTo(path, label);
  const address = addressInNotion(href) ?? href;
  return label && label !== href ? `${label} (${address})` : address;
}

/** Each row of a page's table of properties names its type. */
function fieldsOf(row: Element, file: InputFile): Field[] {
  for (const icon of row.querySelectorAll('.icon')) icon.remove();
  for (const lineBreak of row.querySelectorAll('br')) lineBreak.replaceWith('\n');
  const [name, cell] = [wordsOf(row.querySelector('th')), row.querySelector('td')];
  if (!cell) return [];
  const type = /property-row-(\w+)/.exec(row.className)?.[1] ?? '';
  const text = cell.textContent?.trim() ?? '';
  const each = (selector: string, write: (item: Element) => string): Field[] => {
    const items = Array.from(cell.querySelectorAll(selector), write);
    return items.length > 0 || text ? [[name, items.length > 0 ? items : text]] : [];
  };
  if (cell.querySelector('.checkbox')) return [[name, cell.querySelector('.checkbox-on') !== null]];
  if (type === 'multi_select') return each('.selected-value', wordsOf);
  if (type === 'person') return each('.user', wordsOf);
  if (type === 'relation' || type === 'file') return each('a', (anchor) => linkIn(anchor, file));
  if (text === '') return [];
  if (['number', 'auto_increment_id', 'formula', 'rollup'].includes(type) && numberIn(text) !== undefined) {
    return [[name, Number(text)]];
  }
  if (type === 'url') return [[name, cell.querySelector('a')?.getAttribute('href') ?? text]];
  return (cell.querySelector('time') && dateFields(name, text)) ?? [[name, text.replace(/^@(?=\p{L}+ \d)/u, '')]];
}

/** Null if it is not one of Notion's pages. `hasTable` says that another file's note shows this database's rows. */
export async function htmlPage(file: InputFile, hasTable: boolean): Promise<Draft | null> {
  const html = await file.text(LARGEST_DATA_BYTES);
  const page = parseHtml(html).querySelector('article.page');
  if (!page?.querySelector('.page-title')) return null;
  const heading = page.querySelector('.page-title');
  const title = wordsOf(heading) || withoutId(file.stem) || 'Untitled';
  const icon = wordsOf(page.querySelector('.page-header-icon'));
  const fields = Array.from(page.querySelectorAll('table.properties tr')).flatMap((row) => fieldsOf(row, file));
  const said = `.page-title, .page-header-icon, table.properties${hasTable ? ', table.collection-content' : ''}`;
  for (const element of page.querySelectorAll(said)) element.remove();

  const options: HtmlOptions = {
    link: (href, label, anchor) => linkAt(href, label, file, anchor.parentElement?.className === 'source'),
    image: (src) => linkAt(src, '', file, true),
  };
  prepareBlocks(page, options);
  const draft = pageDraft(file, title, elementToMarkdown(page, options), icon ? [...fields, ['icon', icon]] : fields);
  return html.includes('</article>') ? draft : { ...draft, remarks: ['It is cut off, so its end is missing.'] };
}
