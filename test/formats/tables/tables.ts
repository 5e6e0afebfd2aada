import { strToU8, zipSync } from 'fflate';
import { InputFile } from '../../../src/formats/input-file';
import { readTables } from '../../../src/formats/tables/read-tables';
import { storedFiles } from '../read';

export async function tablesIn(name, content, options = {}) {
  return readTables(await InputFile.open(storedFiles({ [name]: content })[0]), options);
}

export const tableIn = async (name, content, options = {}) => (await tablesIn(name, content, options))[0];

export const labelsOf = (table) => table.columns.map(({ label }) => label);

/** A workbook from each sheet's rows. A cell is a string, or `[stored number, index into formats]`, or raw XML. */
export function workbook(sheets, { formats = [], properties = '', strings = '' } = {}) {
  const cell = (value) =>
    Array.isArray(value)
      ? `<c s="${(value[1] ?? -1) + 1}"><v>${value[0]}</v></c>`
      : value.startsWith('<')
        ? value
        : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const names = Object.keys(sheets);
  const each = (items, write) => items.map(write).join('');
  const custom = each(formats, (code, at) =>
    typeof code === 'string' ? `<numFmt numFmtId="${200 + at}" formatCode="${code.replaceAll('"', '&quot;')}"/>` : '',
  );
  const styles = each(formats, (code, at) => `<xf numFmtId="${typeof code === 'string' ? 200 + at : code}"/>`);
  const parts = {
    '[Content_Types].xml': '<Types/>',
    'xl/workbook.xml': `<workbook xmlns:r="r"><workbookPr ${properties}/><sheets>${each(names, (name, at) => `<sheet name="${name}" r:id="s${at}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(names, (_, at) => `<Relationship Id="s${at}" Target="worksheets/sheet${at}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${custom}</numFmts><cellXfs><xf numFmtId="0"/>${styles}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
  };
  names.forEach((name, at) => {
    const rows = each(sheets[name], (row) => `<row>${each(row, cell)}</row>`);
    parts[`xl/worksheets/sheet${at}.xml`] = `<worksheet><sheetData>${rows}</sheetData></worksheet>`;
  });
  const files = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return zipSync(Object.fromEntries(files), { mtime: new Date(2026, 0, 1) });
}
