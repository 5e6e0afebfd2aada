import { Problem } from '../../../model/problem';
import type { Grid } from '../table';

/** A few inner records, such as two phone numbers, still read well as columns. */
const MOST_INNER_COLUMNS = 20;
/** More than this, and one record is a tree of settings or a list by id. */
const MOST_LONE_COLUMNS = 60;
/** A cell of several lines and this length is somebody's note. */
const PROSE_LENGTH = 200;

function isTree({ labels = [], rows, lossy }: Grid): boolean {
  if (!lossy) return false;
  const inner = labels.filter((label) => /\[\d+\]/.test(label));
  const paths = labels.filter((label) => /[.[]/.test(label));
  const written = rows.filter((row) => row.some((cell) => cell.length > PROSE_LENGTH && cell.includes('\n')));
  return (
    inner.length > MOST_INNER_COLUMNS ||
    inner.some((label) => /\[\d+\].*\[\d+\]/.test(label)) ||
    paths.some((label) => label.split(/[.[]/, 5).length === 5) ||
    (rows.length === 1 && paths.length > MOST_LONE_COLUMNS) ||
    written.length * 3 > rows.length
  );
}

/** An import makes no table of an app's export, whose columns would be paths such as `children[0].children[0].text`. */
export function checkTabular(grids: Grid[]): void {
  if (grids.some(isTree))
    throw new Problem(
      'It is nested JSON in a layout that Seedbed does not know, and a table would garble it. Export it as Markdown if its app can, or use “Import table” to flatten it anyway.',
    );
}
