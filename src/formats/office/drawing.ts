import { DAY_MS } from '../../text/dates';
import { groupBy } from '../../text/group-by';
import { child, children, descendants, type Xml } from './xml';

export const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** The text of a shape or a title, on one line. */
export const plainTextOf = (body: Xml | undefined): string =>
  descendants(body, 'p')
    .map((paragraph) =>
      paragraph.children.map((run) => (run.name === 'br' ? ' ' : (child(run, 't')?.text ?? ''))).join(''),
    )
    .join(' ')
    .replace(/\s+/g, ' ')
    .trim();

/** The serial number of 1970-01-01. */
const EPOCH_DAY = 25_569;

function shown(value: string, format: string): string {
  const number = format && value.trim() ? Number(value) : NaN;
  if (!Number.isFinite(number)) return value;
  if (/yy|mmm|dd/i.test(format) && number > 0 && number < 1e6)
    return new Date((number - EPOCH_DAY) * DAY_MS).toISOString().slice(0, 10);
  // Office stores 4.4 as 4.4000000000000004.
  return format.endsWith('%') ? `${Number((number * 100).toPrecision(15))}%` : String(Number(number.toPrecision(15)));
}

/** The values that a chart keeps a copy of, by their place. */
function pointsOf(source: Xml | undefined): Map<number, string> {
  const format = descendants(source, 'formatCode')[0]?.text ?? '';
  const levels = groupBy(descendants(source, 'pt').reverse(), (point) => point.attributes.idx ?? '0');
  return new Map(
    [...levels].map(([at, points]) => [
      +at,
      points.map((point) => shown(child(point, 'v')?.text ?? '', format)).join(' '),
    ]),
  );
}

/** A chart as its title and a table of its data, in HTML. */
export function chartHtml(chart: Xml | undefined): string {
  const series = descendants(chart, 'ser');
  const row = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join('')}</tr>`;
  const nameOf = (one: Xml): string => descendants(child(one, 'tx'), 'v')[0]?.text ?? '';
  // The series of a scatter chart may each have their own x values.
  const tables = [...groupBy(series, (one) => JSON.stringify([...labelsOf(one)])).values()].map((group) => {
    const columns = [labelsOf(group[0]), ...group.map((one) => pointsOf(child(one, 'val') ?? child(one, 'yVal')))];
    const places = [...new Set(columns.flatMap((column) => [...column.keys()]))].sort((a, b) => a - b);
    const rows = places.map((at) =>
      row(
        'td',
        columns.map((column) => column.get(at) ?? ''),
      ),
    );
    return `<table>${row('th', ['', ...group.map(nameOf)])}${rows.join('')}</table>`;
  });
  return `<p><b>${escapeHtml(plainTextOf(child(chart, 'chart', 'title')))}</b></p>${tables.join('')}`;
}

const labelsOf = (series: Xml): Map<number, string> => pointsOf(child(series, 'cat') ?? child(series, 'xVal'));

/** The words of a SmartArt diagram as a list, in HTML. */
export function diagramHtml(data: Xml | undefined): string {
  const items = children(child(data, 'ptLst'), 'pt').map((point) => plainTextOf(child(point, 't')));
  return `<ul>${items.map((item) => `<li>${escapeHtml(item)}</li>`).join('')}</ul>`;
}
