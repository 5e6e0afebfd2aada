import { InputFile, type StoredFile } from '../../formats/input-file';
import { NOTHING_TO_NOTE } from '../../formats/read-file';
import { readFiles } from '../../formats/read-files';
import { DELIMITED_EXTENSIONS, readTables, WORKBOOK_EXTENSIONS } from '../../formats/tables/read-tables';
import type { Table } from '../../formats/tables/table';
import type { Context } from '../../model/context';
import { startJob, type Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { escapeText } from '../../notes/escape';
import { readFrontmatter } from '../../notes/frontmatter';
import { extensionOf } from '../../notes/paths';
import { singleLine } from '../../text/wording';

/** In characters. An export of many notes is better imported than searched as one file. */
const LONGEST_TEXT = 4_000_000;

export const isSheet = (path: string): boolean =>
  [...DELIMITED_EXTENSIONS, ...WORKBOOK_EXTENSIONS, 'xls', 'ods'].includes(extensionOf(path));

export const sheetsOf = async (file: StoredFile): Promise<Table[]> => readTables(await InputFile.open(file));

/** With every row, where the note that an import makes of a table has only the first. */
function tableText({ name, captions, columns, texts }: Table): string {
  const row = (cells: string[]): string => `| ${cells.map((cell) => escapeText(singleLine(cell))).join(' | ')} |`;
  const rows = [row(columns.map(({ label }) => label)), `|${' --- |'.repeat(columns.length)}`, ...texts.map(row)];
  return [`# ${escapeText(singleLine(name))}`, ...captions.map(escapeText), rows.join('\n')].join('\n\n');
}

async function textsOf({ pdf }: Context, file: StoredFile, job: Job): Promise<string[]> {
  if (isSheet(file.path)) return (await sheetsOf(file)).map(tableText);
  // The file's own progress would pass for that of the whole run.
  const { documents, attachments, skipped } = await readFiles([file], { pdf }, startJob(undefined, job.signal));
  if (documents.every(({ format, topic }) => format === 'pdf' && topic === '')) {
    const reason = [...documents, ...attachments][0]?.remarks.at(-1) ?? skipped[0]?.reason ?? 'It holds no text.';
    if (reason === NOTHING_TO_NOTE) return [];
    throw new Problem(reason.replace(', then import again', ''));
  }
  return documents.map(({ title, markdown, inlined, topic = '' }) => {
    const body = inlined ? markdown.slice(readFrontmatter(markdown).bodyStart) : topic;
    return documents.length > 1 ? `# ${escapeText(title)}\n\n${body}` : body;
  });
}

/** What an import would make of a file, as one text in Markdown. */
export async function textOfFile(context: Context, file: StoredFile, job: Job): Promise<string> {
  return (await textsOf(context, file, job)).join('\n\n').slice(0, LONGEST_TEXT);
}
