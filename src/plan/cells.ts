/** Any text as a table cell or heading that shows it and reads back exactly, edge spaces and line breaks included. */
export function cellFrom(text: string): string {
  return text
    .replace(/[\\`*[\]<>#|$%&~=^]|\b_|_\b/g, '\\$&')
    .replace(/^\s|\s$|[\p{Cc}\u2028\u2029]/gu, (character) => `&#${character.charCodeAt(0)};`);
}

export function textIn(cell: string): string {
  return cell
    .trim()
    .replace(
      /\\([!-/:-@[-`{-~])|&#(\d{1,5});/g,
      (_, mark?: string, code?: string) => mark ?? String.fromCharCode(Number(code)),
    );
}

export const rowFrom = (cells: string[]): string => `| ${cells.map(cellFrom).join(' | ')} |`;

/** The texts of a row that starts with `|`. */
export function textsIn(row: string): string[] {
  return Array.from(row.trim().matchAll(/\|((?:\\.|[^|\\])+|(?=\|))/g), (cell) => textIn(cell[1]));
}
