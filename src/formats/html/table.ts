/** Bounds the empty cells that spans and ragged rows can add to a row. */
const WIDEST_PADDING = 64;

/** Markdown on one line, with no bare pipe. */
const asCell = (markdown: string): string =>
  markdown
    .replace(/\\.|\|/g, (found) => (found === '|' ? '\\|' : found))
    .replace(/\n+(\t*)/g, (_, tabs: string) => `<br>${'&emsp;'.repeat(tabs.length)}`);

const isBold = (cell: string): boolean => /^\*\*[^*]+\*\*$/.test(cell);

/** Few authors mark their header. Two plain columns are as often labels and values, which have none. */
function looksLikeHeader([first, second]: string[][]): boolean {
  if (!second) return false;
  if (first.some(isBold) && first.every((cell) => cell === '' || isBold(cell))) return first.length > 1;
  return first.length > 2 && first.every((cell) => cell.length <= 40 && /^\p{L}/u.test(cell));
}

/** Rows of Markdown cells as a table. One with no header gets an empty one, as Markdown demands. */
export function tableOf(rows: string[][], hasHeader: boolean): string {
  const filled = rows.filter((row) => row.some(Boolean));
  if (filled.length === 0) return '';
  const width = filled.reduce((most, row) => Math.max(most, row.length), 0);
  const line = (cells: string[], least = Math.min(width, WIDEST_PADDING)): string =>
    `| ${Array.from({ length: Math.max(least, cells.length) }, (_, at) => asCell(cells[at] ?? '')).join(' | ')} |`;
  const headed = filled[0] === rows[0] && (hasHeader || looksLikeHeader(filled));
  const header = headed ? filled[0].map((cell) => (isBold(cell) ? cell.slice(2, -2) : cell)) : [];
  const body = filled.slice(headed ? 1 : 0).map((row) => line(row));
  return [line(header, width), `|${' --- |'.repeat(width)}`, ...body].join('\n');
}

const isCell = (element: Element): boolean => element.localName === 'td' || element.localName === 'th';

/** A table's own rows of cells, and whatever else stands in it, such as a caption. */
export function partsOf(table: Element): { rows: Element[][]; strays: Node[] } {
  const rows: Element[][] = [];
  const strays: Node[] = [];
  const visit = (parent: Element, row?: Element[]): void => {
    for (const node of parent.childNodes) {
      const element = node as Element;
      if (node.nodeType !== node.ELEMENT_NODE) strays.push(node);
      else if (isCell(element)) {
        if (!row) rows.push((row = []));
        row.push(element);
      } else if (element.localName !== 'table' && element.querySelector('td,th')) visit(element);
      else strays.push(node);
    }
  };
  visit(table);
  return { rows, strays };
}

export const isHeaderRow = (cells: Element[]): boolean =>
  cells[0].parentElement?.parentElement?.localName === 'thead' ||
  cells.slice(cells.length > 1 ? 1 : 0).every((cell) => cell.localName === 'th');

/** Whether it arranges a page rather than holding data. Where layout tables are `expected`, a doubtful one is one. */
export function isLayout(table: Element, rows: Element[][], expected: boolean): boolean {
  if (rows.length === 0 || (rows.length === 1 && rows[0].length === 1)) return true;
  if (table.getAttribute('role') === 'presentation') return true;
  if (!expected || rows.some((row) => row.some((cell) => cell.localName === 'th'))) return false;
  if (table.querySelector('table,h1,h2,h3,blockquote')) return true;
  const hasText = (cell: Element): boolean => /\S/.test(cell.textContent ?? '');
  const full = rows.filter((row) => row.filter(hasText).length > 1).length;
  return full < 2 || full * 2 < rows.length;
}

/** A cell that spans others keeps its text in the first of them. */
export function gridOf(rows: Element[][], write: (cell: Element) => string): string[][] {
  const takenUntil: number[] = [];
  const span = (cell: Element, name: string): number => Math.max(parseInt(cell.getAttribute(name) ?? '') || 1, 1);
  return rows.map((cells, at) => {
    const row: string[] = [];
    for (const cell of cells) {
      while (takenUntil[row.length] > at) row.push('');
      const start = row.length;
      row.push(write(cell));
      for (let column = start; column < Math.min(start + span(cell, 'colspan'), WIDEST_PADDING); column++) {
        takenUntil[column] = at + span(cell, 'rowspan');
      }
    }
    return row;
  });
}
