import { InputFile } from '../../formats/input-file';
import { valueOf } from '../../formats/note-apps/notion/api-values';
import { readTables } from '../../formats/tables/read-tables';
import { headingOf } from '../../formats/transcripts/note';
import type { Context } from '../../model/context';
import { SOURCE_LABELS } from '../../model/garden-settings';
import type { Heap } from '../../model/heap';
import type { Job } from '../../model/job';
import { isProblem, Problem } from '../../model/problem';
import { safeName } from '../../notes/names';
import { TEXT_ONLY, type Thing } from '../../services/connectors/connector';
import type { DriveThing } from '../../services/connectors/drive-file';
import { EVERYTHING, isMeeting } from '../../services/connectors/library';
import { connectorFor, readerFor } from '../../services/connectors/list';
import { MOST_ROWS, rowsOf } from '../../services/connectors/notion-api';
import { NotionLookups } from '../../services/connectors/notion-lookups';
import { struckOut, withoutSecrets } from '../../services/stored-secrets';
import { bytesOf } from '../../text/bytes';
import { dayOf } from '../../text/dates';
import { counted } from '../../text/wording';
import { cleanMarkdown, cleanProperties, cleanText, provenanceOf, secretsIn, summaryOf } from './clean';
import { withFieldsShown } from './rows';

export type Wanted = 'tables' | 'meetings';

export interface ConnectedOrigin {
  source: 'notion' | 'drive';
  url: string;
  people?: string[];
}

/** A table or a meeting, as files for “Import table” or “Import transcript”. */
export interface ConnectedFiles {
  files: { name: string; bytes: Uint8Array; modified: number }[];
  from: ConnectedOrigin;
  remarks: string[];
}

interface Offered {
  source: ConnectedOrigin['source'];
  thing: Thing;
}

/** With its secrets struck out, since this file may be attached as the table's original. */
function csvOf(
  name: string,
  labels: string[],
  rows: string[][],
  modified: number,
): ConnectedFiles['files'][number] & { secrets: number } {
  const cells = rows.map((row) => row.map((cell, at) => withoutSecrets(cell, labels[at])));
  const secrets = cells.flat().reduce((sum, { count }) => sum + count, 0);
  const lines = [labels, ...cells.map((row) => row.map(({ text }) => text))].map((row) =>
    row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(','),
  );
  return { name: `${safeName(cleanText(name))}.csv`, bytes: bytesOf(`${lines.join('\n')}\n`), modified, secrets };
}

/** The tables or meetings of Notion and Drive, from which the user picks one. */
export class Shelf {
  private offered: Offered[] = [];
  private readonly titles = new Map<string, string>();

  constructor(private readonly context: Context) {}

  /** The newest first. A source that fails gives a warning. */
  async list(wanted: Wanted, job: Job): Promise<{ labels: string[]; warnings: string[] }> {
    const warnings: string[] = [];
    this.offered = [];
    for (const source of ['notion', 'drive'] as const) {
      try {
        await job.report('surveying', 0, 0);
        const { things = [] } =
          (await (await connectorFor(this.context, source))?.list(EVERYTHING, 'light', job)) ?? {};
        for (const thing of things) {
          this.titles.set(thing.id, thing.title);
          if (wanted === 'tables' ? thing.kind === 'table' : thing.kind === 'document' && isMeeting(thing))
            this.offered.push({ source, thing });
        }
      } catch (error) {
        if (!isProblem(error)) throw error;
        warnings.push(error.message);
      }
    }
    this.offered.sort((a, b) => b.thing.modified - a.thing.modified);
    return {
      labels: this.offered.map(
        ({ source, thing }) => `${thing.title} (${SOURCE_LABELS[source]}, ${dayOf(thing.modified)})`,
      ),
      warnings,
    };
  }

  /** By its place in the last list. */
  async fetch(place: number, job: Job): Promise<ConnectedFiles> {
    const { source, thing } = this.offered[place];
    const { title, modified } = thing;
    const from = { source, url: provenanceOf(thing.url) };
    await job.report('pulling', 0, 0);
    if (source === 'notion' && thing.kind === 'table') return { from, ...(await this.database(thing, job)) };
    if (source === 'notion') {
      const page = await thing.read(TEXT_ONLY, job);
      if (typeof page === 'string') throw new Problem(`“${title}” gives no note. ${page}`);
      const file = {
        name: `${page.date ?? ''} ${safeName(title)}.md`.trim(),
        bytes: bytesOf(`${headingOf(title)}\n\n${withFieldsShown(page)}`),
        modified,
      };
      return { files: [file], from: { ...from, people: page.people }, remarks: page.remarks ?? [] };
    }
    const file = await (thing as DriveThing).download(job);
    if (thing.kind !== 'table')
      return { files: [{ name: file.path, bytes: await file.read(), modified }], from, remarks: [] };
    const tables = await readTables(await InputFile.open(file));
    const files = tables.map(({ name, columns, texts }) =>
      csvOf(
        tables.length > 1 ? `${title} - ${name}` : title.replace(/\.(?:csv|xlsx)$/i, ''),
        columns.map(({ label }) => label),
        texts,
        modified,
      ),
    );
    if (files.length === 0) throw new Problem(`“${title}” is empty.`);
    return {
      files,
      from,
      remarks: [
        ...tables.flatMap(({ warnings }) => warnings),
        ...struckOut(files.reduce((sum, { secrets }) => sum + secrets, 0)),
      ],
    };
  }

  private async database(thing: Thing, job: Job): Promise<Omit<ConnectedFiles, 'from'>> {
    const reader = await readerFor(this.context, 'notion');
    if (!reader) throw new Problem('Notion is no longer connected.');
    const { items, more } = await rowsOf(reader, thing, job);
    if (items.length === 0) throw new Problem(`“${thing.title}” has no rows.`);
    const lookups = new NotionLookups(reader);
    for (const row of items) await lookups.nameOwners(row, job);
    const columns = Object.entries(items[0].properties).sort(
      ([, a], [, b]) => Number(b.type === 'title') - Number(a.type === 'title'),
    );
    const labels = columns.map(([label]) => label);
    const rows = items.map(({ properties }) =>
      labels.map((label) => {
        const text = Object.hasOwn(properties, label) ? valueOf(properties[label]) : '';
        return properties[label]?.type === 'relation'
          ? text.replace(/[\w-]+/g, (id) => this.titles.get(id) ?? id)
          : text;
      }),
    );
    const remarks = more
      ? [`Notion gives at most ${counted(MOST_ROWS, 'row')} of a database, so the rest are missing.`]
      : [];
    const file = csvOf(thing.title, labels, rows, thing.modified);
    return { files: [file], remarks: [...remarks, ...struckOut(file.secrets)] };
  }
}

/** Gives notes from a connected source the same care as those of a pull. */
export function fromConnected(heap: Heap, from?: ConnectedOrigin): Heap {
  if (!from) return heap;
  const documents = heap.documents.map((document) => {
    const [title, markdown] = [
      cleanText(document.title),
      cleanMarkdown(document.markdown, { keepsWikilinks: heap.attachments.length > 0 }),
    ];
    const isNotionMeeting = from.source === 'notion' && 'source_type' in document.properties;
    const ofNotion = isNotionMeeting && {
      source_type: 'notion',
      ...(from.people?.length && { participants: from.people, attendees: from.people }),
    };
    const properties = cleanProperties({ summary: summaryOf(markdown, title), ...document.properties, ...ofNotion });
    const remarks = [...document.remarks, ...struckOut(secretsIn([document.title, document.markdown]))];
    return { ...document, title, markdown, remarks, properties: { ...properties, 'derived-from': [from.url] } };
  });
  return { ...heap, documents };
}
