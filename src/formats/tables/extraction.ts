import * as z from 'zod/mini';
import type { Clock } from '../../model/context';
import { extensionOf, nameOf } from '../../notes/paths';
import { firstOfEach } from '../../text/group-by';
import type { Table } from './table';

const cell = z.union([z.string(), z.number(), z.boolean(), z.null()]);
const texts = z.array(z.string());

const datasetSchema = z.object({
  dataset_id: z.uuid(),
  source: z.object({
    /** A workbook's sheet counts as `csv`. */
    type: z.enum(['csv', 'json', 'text']),
    name: z.string(),
    path: z.string(),
    encoding: z.nullable(z.string()),
    format_details: z.object({
      delimiter: z.nullable(z.string()),
      header_detected: z.nullable(z.boolean()),
      record_count: z.int(),
      column_count: z.int(),
      /** More than `record_count` when the source was cut short. */
      total_row_count: z.int(),
      /** The sheet, heading or key that it was found under, or else the file's name. */
      table_name: z.nullable(z.string()),
      captions: texts,
      required_fields: texts,
      join: z.nullable(z.object({ key: z.string(), matched: z.int(), left_only: z.int(), right_only: z.int() })),
    }),
  }),
  schema: z.object({
    columns: z.array(
      z.object({
        name: z.string(),
        original_name: z.string(),
        type: z.enum(['numeric', 'date', 'boolean', 'text']),
        nullable: z.boolean(),
        sample_values: z.array(cell),
        unit: z.nullable(z.string()),
        ambiguous_dates: z.boolean(),
      }),
    ),
  }),
  records: z.array(z.record(z.string(), cell)),
  warnings: texts,
  status: z.enum(['success', 'partial', 'failed']),
});

export const extractionSchema = z.object({
  schema_version: z.literal('extraction/1'),
  extraction_id: z.uuid(),
  generated_at: z.iso.datetime(),
  report_spec: z.object({ title: z.string(), sources_requested: texts }),
  datasets: z.array(datasetSchema),
  metadata: z.object({
    total_datasets: z.int(),
    total_records: z.int(),
    extraction_duration_ms: z.number(),
    sources_successful: z.int(),
    sources_failed: z.int(),
    warnings: texts,
  }),
});

export type Extraction = z.infer<typeof extractionSchema>;
type Dataset = z.infer<typeof datasetSchema>;

export interface TableSource {
  path: string;
  tables: Table[];
  /** Why it could not be read. */
  failure?: string;
}

const EMPTY = 'Source file is empty -- no data extracted.';
const REPEATED = 'Duplicate source reference detected -- extracted once.';

function typeOf(path: string, table?: Table): Dataset['source']['type'] {
  const kind = table?.origin.type ?? extensionOf(path);
  return /^(?:[ct]sv|xlsx)$/.test(kind) ? 'csv' : kind.includes('json') ? 'json' : 'text';
}

function datasetOf({ path, failure }: TableSource, table?: Table): Dataset {
  const { columns = [], rows = [], totalRows = 0, warnings = [], origin } = table ?? {};
  const join = origin?.join;
  const problems = failure !== undefined ? [failure] : rows.length === 0 ? [EMPTY] : [];
  return {
    dataset_id: crypto.randomUUID(),
    source: {
      type: typeOf(path, table),
      name: nameOf(path),
      path,
      encoding: origin?.encoding ?? null,
      format_details: {
        delimiter: origin?.delimiter ?? null,
        header_detected: table?.headerDetected ?? null,
        record_count: rows.length,
        column_count: columns.length,
        total_row_count: totalRows,
        table_name: table?.name ?? null,
        captions: table?.captions ?? [],
        required_fields: origin?.requiredFields ?? [],
        join: join
          ? { key: join.key, matched: join.matched, left_only: join.leftOnly, right_only: join.rightOnly }
          : null,
      },
    },
    schema: {
      columns: columns.map(({ name, label, type, unit = null, ambiguousDates = false }, at) => {
        const values = rows.map((row) => row[at]).filter((value) => value !== null);
        const found = { nullable: values.length < rows.length, sample_values: values.slice(0, 3) };
        return { name, original_name: label, type, ...found, unit, ambiguous_dates: ambiguousDates };
      }),
    },
    records: rows.map((row) => Object.fromEntries(columns.map(({ name }, at) => [name, row[at]]))),
    warnings: [...problems, ...warnings],
    status: failure !== undefined ? 'failed' : rows.length === 0 || totalRows > rows.length ? 'partial' : 'success',
  };
}

/** The datasets of some files, for other programs. `startedAt` is on the same clock. */
export function extractionOf(title: string, sources: TableSource[], clock: Clock, startedAt: number): Extraction {
  const distinct = firstOfEach(sources, ({ path }) => path);
  const datasets = distinct.flatMap((source) =>
    source.tables.length > 0 ? source.tables.map((table) => datasetOf(source, table)) : [datasetOf(source)],
  );
  const failed = distinct.filter(({ failure }) => failure !== undefined).length;
  const now = clock.now();
  return {
    schema_version: 'extraction/1',
    extraction_id: crypto.randomUUID(),
    generated_at: new Date(now).toISOString(),
    report_spec: { title, sources_requested: sources.map(({ path }) => path) },
    datasets,
    metadata: {
      total_datasets: datasets.length,
      total_records: datasets.reduce((sum, { records }) => sum + records.length, 0),
      extraction_duration_ms: now - startedAt,
      sources_successful: distinct.length - failed,
      sources_failed: failed,
      warnings: distinct.length < sources.length ? [REPEATED] : [],
    },
  };
}
