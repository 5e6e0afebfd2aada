import type { Table } from '../../../formats/tables/table';
import { embeddedGrids } from '../../../formats/tables/text/embedded';
import { typedTable } from '../../../formats/tables/typed-table';
import { FORMATS } from '../../../formats/list';
import { isSearchable } from '../../../formats/searchable';
import type { Context } from '../../../model/context';
import { mapOverlapped, type Job } from '../../../model/job';
import { isCancelled, Problem } from '../../../model/problem';
import { withoutCode } from '../../../notes/code-regions';
import { extensionOf, isWithin, nameOf } from '../../../notes/paths';
import { plainText } from '../../../notes/plain-text';
import { isSealed } from '../../../notes/seal';
import { isInVault, type Listed } from '../../../search/indexed';
import { faultIn, opened, type Opened, type SourceIndex } from '../../../search/source-index';
import { compareText, counted } from '../../../text/wording';
import { isSheet, sheetsOf } from '../file-text';
import { listedFile, vaultFile, vaultSources } from '../vault-sources';

/** What is to be summarised. */
export interface Material {
  title: string;
  /** “Note”, “PDF”, “Folder of 12 sources”. */
  type: string;
  isFolder: boolean;
  modified: number;
  sources: Opened[];
  tables: Table[];
  warnings: string[];
}

/** A folder's summary is of this many of its sources, the newest first. */
const MOST_SOURCES = 500;
const OUTSIDE_TYPES: Record<string, string> = {
  'notion-page': 'Notion page',
  'notion-database': 'Notion database',
  'drive-file': 'Google Drive file',
};

function tablesIn({ text }: Opened): Table[] {
  const lines = withoutCode(text)
    .split(/\r?\n/)
    .map((line) => (/^\s*[|#]/.test(line) ? line : ''));
  return embeddedGrids(lines).map((grid) => {
    const plain = { ...grid, labels: grid.labels?.map(plainText), rows: grid.rows.map((row) => row.map(plainText)) };
    return typedTable({ ...plain, name: plainText(grid.name ?? '') }, '', {});
  });
}

async function folderMaterial(context: Context, folder: string, job: Job): Promise<Material> {
  const all = (await vaultSources(context, job)).filter(({ id }) => isWithin(id, folder));
  if (all.length === 0) throw new Problem(`“${folder}” holds no note, and no attachment with text.`);
  const newest = all.sort((a, b) => b.modified - a.modified).slice(0, MOST_SOURCES);
  const warnings = all.length > newest.length ? [`This is of the newest ${counted(newest.length, 'source')}.`] : [];
  const faults: string[] = [];
  const read = async (source: Listed, at: number): Promise<Opened[]> => {
    await job.report('reading', at, newest.length);
    try {
      const open = opened(source, await source.text());
      // Of Seedbed's own notes, only the lines that the user wrote have passages.
      return open.passages.length === 0 || (await isSealed(source.id, open.text)) ? [] : [open];
    } catch (error) {
      if (isCancelled(error)) throw error;
      faults.push(`“${source.id}” was left out. ${faultIn(error)}`);
      return [];
    }
  };
  const sources = (await mapOverlapped(newest, read, 4)).flat().sort((a, b) => compareText(a.source.id, b.source.id));
  warnings.push(
    ...(faults.length > 3
      ? [`${counted(faults.length, 'file')} could not be read. “Index sources” lists them.`]
      : faults),
  );
  const [title, type] = [
    nameOf(folder) || 'The vault',
    `Folder of ${counted(all.length - newest.length + sources.length, 'source')}`,
  ];
  const tables = sources.filter(({ source }) => isSheet(source.id)).flatMap(tablesIn);
  return { title, type, isFolder: true, modified: newest[0].modified, sources, tables, warnings };
}

const materialOf = (open: Opened, type: string, tables = tablesIn(open)): Material => ({
  ...{ title: open.source.title, type, isFolder: false, modified: open.source.modified },
  ...{ sources: [open], tables, warnings: [] },
});

/** `target` is a file or a folder of the vault, or the id of something that was indexed from a connected source. */
export async function materialFor(context: Context, index: SourceIndex, target: string, job: Job): Promise<Material> {
  if (target.startsWith('https://')) await index.load();
  const outside = index.get(target);
  const cached = outside && !isInVault(outside) ? await index.open(outside) : null;
  if (cached) return materialOf(cached, OUTSIDE_TYPES[cached.source.kind]);
  const file = await context.vault.stat(target);
  if (!file) throw new Problem(`“${target}” is no longer there.`);
  if (file.kind === 'folder') return folderMaterial(context, target, job);
  if (!isSearchable(target)) throw new Problem(`“${target}” holds no text that Seedbed can read.`);
  const source = listedFile(context, file, job);
  try {
    const open = opened(source, await source.text());
    const format = FORMATS.filter(({ extensions }) => extensions.includes(extensionOf(target))).at(-1);
    const tables = isSheet(target) ? await sheetsOf(vaultFile(context, file)) : undefined;
    return materialOf(open, source.kind === 'note' ? 'Note' : (format?.label ?? 'File'), tables);
  } catch (error) {
    throw isCancelled(error) ? error : new Problem(`“${target}” cannot be summarised. ${faultIn(error)}`);
  }
}
