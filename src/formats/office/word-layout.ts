import { LABEL } from '../html/list-numbers';
import { partsOf } from '../html/table';

const LISTS = 'ul,ol';

/** Gives each item the number that Word shows. A heading, or a cell that holds only a number, has it as text. */
export function placeNumbers(root: Element): void {
  for (const span of root.querySelectorAll('span.number')) {
    const [label, block] = [span.textContent ?? '', span.parentElement];
    span.remove();
    if (!block) continue;
    const isEmpty = !block.textContent?.trim() && !block.querySelector('img');
    const cell = isEmpty ? block.closest('td,th') : null;
    if (cell && !cell.textContent?.trim()) cell.prepend(label);
    else if (block.localName === 'li') block.setAttribute(LABEL, label);
    else if (!isEmpty) block.prepend(`${label} `);
  }
  // mammoth reaches a deeper level through items that the document does not have.
  for (const item of [...root.querySelectorAll('li')].reverse()) {
    const [list, inner] = [item.parentElement, item.firstChild];
    if (!list || item.hasAttribute(LABEL) || inner !== item.firstElementChild) continue;
    if (item === list.firstElementChild && item.firstElementChild?.matches(LISTS)) {
      list.before(...item.childNodes);
      item.remove();
      if (!list.firstChild) list.remove();
    }
  }
}

/** A cell with this many paragraphs and characters is a column of a page. */
const COLUMN = { paragraphs: 4, characters: 400 };

/** Word has no mark for a table that only arranges the page. Rows of data stay a table, lists in their cells or not. */
function arrangesPage(table: Element): boolean {
  const { rows } = partsOf(table);
  const cells = rows.flat();
  if (cells.some((cell) => cell.localName === 'th')) return false;
  const filled = rows.map((row) => row.filter((cell) => cell.textContent?.trim())).filter((row) => row.length > 0);
  const blocksIn = (cell: Element): number => cell.querySelectorAll('p,li,h1,h2,h3,h4,h5,h6').length;
  const hasSection = (cell: Element): boolean => !!cell.querySelector('h1,h2,h3,h4,h5,h6') && blocksIn(cell) > 1;
  const isColumn = (cell: Element): boolean =>
    !!cell.querySelector(`${LISTS},table`) ||
    (blocksIn(cell) >= COLUMN.paragraphs && (cell.textContent ?? '').length >= COLUMN.characters);
  const full = filled.filter((row) => row.length > 1);
  if (full.length <= 1) return cells.some((cell) => hasSection(cell) || isColumn(cell));
  const isGrid = full.length > 2 && full[0].every((cell) => blocksIn(cell) === 1) && full[0].length > 2;
  return !isGrid && full.filter((row) => row.some(hasSection)).length * 2 >= full.length;
}

export function markLayoutTables(root: Element): void {
  for (const table of root.querySelectorAll('table'))
    if (arrangesPage(table)) table.setAttribute('role', 'presentation');
}
