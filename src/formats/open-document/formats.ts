import type { Format } from '../format';
import type { InputFile } from '../input-file';
import { tablesOf } from '../tables/read-tables';
import { tableReading } from '../tables/table-note';

/** The file's kind is its first entry, unpacked, or in a flat file an attribute of its root. */
function statedKind(file: InputFile): string | undefined {
  const isPacked = file.startsWith('PK');
  if (!isPacked && !(file.startsWith('<?xml') && file.opening.includes('<office:document '))) return undefined;
  const start = isPacked ? String.fromCharCode(...file.head.subarray(30, 120)) : file.opening;
  return /mimetype(?:=["'])?application\/vnd\.oasis\.opendocument\.([a-z]+)/.exec(start)?.[1];
}

function openDocument(kind: string, label: string, extensions: string[], read: Format['read']): Format {
  const recognises = (file: InputFile): boolean => {
    if (file.entries.includes('[Content_Types].xml')) return false;
    const stated = statedKind(file);
    return stated
      ? stated === kind
      : extensions.includes(file.extension) && (file.opening === '' || file.extension[0] === 'f');
  };
  return { name: extensions[0], label: `OpenDocument ${label}`, extensions, recognises, read };
}

const readNote: Format['read'] = async (file, tools) => {
  const note = await (await import('./note')).openDocumentNote(file, tools);
  return { notes: note.markdown ? [note] : [], keepOriginal: true };
};

export const OPEN_DOCUMENTS: Format[] = [
  openDocument('text', 'text', ['odt', 'ott', 'fodt'], readNote),
  openDocument('presentation', 'presentation', ['odp', 'otp', 'fodp'], readNote),
  openDocument('spreadsheet', 'spreadsheet', ['ods', 'ots', 'fods'], async (file) => {
    const grids = await (await import('./sheets')).sheetGrids(file);
    return grids.length > 0 ? tableReading(file.stem, tablesOf(file, grids)) : { notes: [] };
  }),
];
