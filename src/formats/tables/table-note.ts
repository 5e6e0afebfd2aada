import { escapeText } from '../../notes/escape';
import { withPlainEndings } from '../../text/line-endings';
import { counted } from '../../text/wording';
import type { Reading } from '../format';
import type { Table } from './table';

// Obsidian lays out a whole table at once, and again on each edit, so a note shows less than a dataset holds.
const SHOWN_ROWS = 250;
const SHOWN_COLUMNS = 40;
const SHOWN_TABLES = 50;
const SHOWN_CAPTIONS = 50;
const CELLS_IN_NOTE = 10_000;
const CELL_LENGTH = 2000;
const LABEL_LENGTH = 100;
/** At three bytes a character, this leaves room under the limit on a note for headers and warnings. */
const NOTE_LENGTH = 300_000;
const TOPIC_LENGTH = 20_000;
/** One record with more columns than this reads better downwards. */
const WIDEST_RECORD = 8;

/** Without control characters, which make other programs take a note for a binary file. */
export const escapedLines = (text: string): string =>
  escapeText(
    withPlainEndings(text)
      .replace(/[^\P{Cc}\n\t]/gu, ' ')
      .trim(),
  );

const cellOf = (text: string): string => escapedLines(text).replace(/\n/g, '<br>');
const lineOf = (cells: string[]): string => `| ${cells.join(' | ')} |\n`;

/** A Markdown table in which every cell stays text. It ends with a line break. */
export function markdownTable(header: string[], rows: string[][]): string {
  const lines = [header, ...rows].map((row) => lineOf(header.map((_, at) => cellOf(row[at] ?? ''))));
  return [lines[0], lineOf(header.map(() => '---')), ...lines.slice(1)].join('');
}

export const cutTo = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;

interface Fitted {
  captions: string[];
  header: string[];
  rows: string[][];
  /** Sentences that say what was left out. */
  cuts: string[];
}

/** As much of a table as fits its share of the note. */
function fitted({ columns, texts, totalRows, captions: allCaptions }: Table, share: number): Fitted {
  const downwards = totalRows === 1 && columns.length > WIDEST_RECORD;
  const labels = columns.map(({ label }) => label);
  const all = downwards ? labels.map((label, at) => [label, texts[0][at]]) : texts;
  const header = downwards ? ['Field', 'Value'] : labels.slice(0, SHOWN_COLUMNS);
  let room = NOTE_LENGTH * share;
  let shortened = false;
  const fit = (row: string[], length: number): string[] =>
    row.map((text) => {
      const shown = cutTo(text, length);
      shortened ||= shown !== text;
      room -= cellOf(shown).length + 3;
      return shown;
    });
  const whileRoom = (lines: string[][]): string[][] =>
    lines.flatMap((line) => {
      const row = room > 0 ? fit(line.slice(0, SHOWN_COLUMNS), CELL_LENGTH) : [];
      return room > 0 ? [row] : [];
    });
  const shownHeader = fit(header, LABEL_LENGTH);
  const captions = whileRoom(allCaptions.slice(0, SHOWN_CAPTIONS).map((caption) => [caption])).flat();
  const rows = whileRoom(all.slice(0, Math.min(SHOWN_ROWS, (CELLS_IN_NOTE * share) / header.length)));
  const part = (shown: number, total: number, noun: string): string[] =>
    shown < total ? [`This note shows the first ${shown} of ${counted(total, noun)}.`] : [];
  const cuts = [
    ...(downwards ? part(rows.length, all.length, 'field') : part(rows.length, totalRows, 'row')),
    ...(downwards ? [] : part(header.length, columns.length, 'column')),
    ...part(captions.length, allCaptions.length, 'caption'),
    ...(shortened ? ['Very long cells are cut short in this note.'] : []),
  ];
  return { captions, header: shownHeader, rows, cuts };
}

/** Labels and words, without the figures and bars that every table has. */
function topicOf(tables: Table[]): string {
  const words = tables.flatMap(({ captions, columns, texts }) => [
    ...captions,
    ...columns.map(({ label }) => label).filter((label) => !/^Column \d+$/.test(label)),
    ...texts.slice(0, SHOWN_ROWS).flatMap((row) => row.filter((_, at) => columns[at].type === 'text')),
  ]);
  return [...new Set(words)].join('\n').slice(0, TOPIC_LENGTH);
}

function callout(sentences: string[]): string[] {
  return sentences.length > 0
    ? [`> [!note]\n${sentences.map((text) => `> ${cellOf(cutTo(text, 300))}\n`).join('')}`]
    : [];
}

/** One note for a file's tables. `keepOriginal` is set when the note does not hold all that the file does. */
export function tableReading(title: string, all: Table[]): Reading {
  const tables = all.slice(0, SHOWN_TABLES);
  const hidden =
    all.length > tables.length ? [`This note shows the first ${SHOWN_TABLES} of ${counted(all.length, 'table')}.`] : [];
  const sizeOf = ({ rows, columns }: Table): number =>
    Math.min(rows.length + 1, SHOWN_ROWS) * Math.min(columns.length, SHOWN_COLUMNS);
  const size = tables.reduce((sum, table) => sum + sizeOf(table), 0) || 1;
  const sections = tables.map((table) => {
    // Half the room is shared evenly and half by size, so that neither a small sheet nor a large one is crowded out.
    const { captions, header, rows, cuts } = fitted(table, (1 / tables.length + sizeOf(table) / size) / 2);
    const said = [...cuts, ...table.warnings];
    const blocks = [
      ...(tables.length > 1 ? [`## ${cellOf(cutTo(table.name, LABEL_LENGTH))}\n`] : []),
      ...captions.map((caption) => `${cellOf(caption)}\n`),
      ...callout(said.slice(0, 10)),
      ...(header.length > 0 ? [markdownTable(header, rows)] : []),
    ];
    const remarks = tables.length > 1 ? said.map((text) => `${table.name}: ${text}`) : said;
    return { blocks, remarks, lossy: table.lossy || cuts.length > 0 };
  });
  const markdown = [...callout(hidden), ...sections.flatMap(({ blocks }) => blocks)].join('\n');
  const remarks = [...hidden, ...sections.flatMap((section) => section.remarks)];
  return {
    notes: [{ title, markdown, topic: topicOf(tables), remarks }],
    keepOriginal: hidden.length > 0 || sections.some(({ lossy }) => lossy),
  };
}
