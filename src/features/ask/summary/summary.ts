import type { Context } from '../../../model/context';
import type { Job } from '../../../model/job';
import { isProblem } from '../../../model/problem';
import type { SourceIndex } from '../../../search/source-index';
import { dayOf } from '../../../text/dates';
import { groupBy } from '../../../text/group-by';
import { SentencePicker } from '../../../text/sentence-picker';
import { counted } from '../../../text/wording';
import type { Citation, Claim } from '../../../citing/citation';
import { citationOf } from '../../../citing/excerpt';
import { maySend, type Helpers } from '../services';
import { sentencesFor, type Sentence } from './extract';
import { highlightsOf } from './highlights';
import { materialFor, type Material } from './material';
import type { Depth, SummaryText } from './summary-text';
import { writtenSummary } from './written';

export interface Summary extends SummaryText, Pick<Material, 'title' | 'type' | 'isFolder'> {
  target: string;
  /** The day of its last edit. */
  modified: string;
  highlights: { table: string; lines: string[] }[];
  writtenBy?: string;
  spent: number;
}

/** How many characters are read, of all the sources together. */
const READ = 1_000_000;
const MOST = { quick: { tables: 3, columns: 5 }, detailed: { tables: 20, columns: 15 }, sections: 40 };

/** By source in a folder, and else by the outermost headings of which there are several. */
function sectionsOf(sentences: Sentence[], isFolder: boolean): [string, Sentence[]][] {
  if (isFolder) return [...groupBy(sentences, ({ excerpt }) => excerpt.source)].map(([{ title }, own]) => [title, own]);
  for (let depth = 0; depth < 3; depth++) {
    const sections = groupBy(sentences, ({ excerpt }) => excerpt.passage.headings[depth] ?? '');
    sections.delete('');
    if (sections.size > 1) return [...sections];
  }
  return [];
}

/** In the sources' own sentences. */
function extractedSummary({ sources, title, isFolder }: Material, depth: Depth, now: number): SummaryText {
  const sentences = sources.flatMap((open) => sentencesFor(open, READ / sources.length));
  const citations: Citation[] = [];
  const claimsOf = (chosen: Sentence[]): Claim[] =>
    chosen.map(({ excerpt, span, text }) => ({
      text,
      citations: [citations.push(citationOf(excerpt, span, span, now)) - 1],
    }));
  const picker = new SentencePicker(sentences, title);
  const all = depth === 'detailed' ? sectionsOf(sentences, isFolder) : [];
  const pointCount = depth === 'quick' || all.length > 0 ? 5 : 12;
  const overview = claimsOf(picker.takeInOrder(sentences, sentences.length > 40 ? 3 : sentences.length > 8 ? 2 : 1));
  const points = claimsOf(
    picker.takeInOrder(sentences, Math.min(pointCount, Math.max(3, Math.ceil(sentences.length / 3)))),
  );
  const sections = all.slice(0, MOST.sections).map(([heading, own]) => {
    const count = Math.min(Math.ceil(own.length / 4), isFolder ? 2 : 3);
    return { heading, points: claimsOf(new SentencePicker(own, heading).takeInOrder(own, count)) };
  });
  const warnings =
    all.length > sections.length
      ? [`Only the first ${sections.length} of ${counted(all.length, 'part')} are listed.`]
      : [];
  return { overview, points, sections, citations, unconfirmed: [], warnings };
}

export async function summarise(
  context: Context,
  index: SourceIndex,
  { target, depth }: { target: string; depth: Depth },
  { model, meter }: Helpers,
  job: Job,
): Promise<Summary> {
  const material = await materialFor(context, index, target, job);
  const { title, type, isFolder, sources, tables } = material;
  const now = context.clock.now();
  const warnings = [...material.warnings];
  const sendable = sources.filter(({ source }) => maySend(context.settings, source));
  const hasProse = sendable.some(({ passages }) =>
    passages.some(({ blocks }) => blocks.some(({ kind }) => kind === 'prose' || kind === 'item')),
  );
  let written: SummaryText | null = null;
  if (model && sendable.length < sources.length)
    warnings.push(
      sendable.length > 0
        ? 'What is in private folders was not sent, and is left out.'
        : 'It is in a private folder, so nothing was sent to the model.',
    );
  try {
    if (model && hasProse) written = await writtenSummary({ title, sources: sendable }, depth, model, now, job);
  } catch (error) {
    if (!isProblem(error)) throw error;
    warnings.push(`${error.message} These are its own sentences instead.`);
  }
  const text = written ?? extractedSummary(material, depth, now);
  const figures = tables
    .map((table) => ({ table: table.name, lines: highlightsOf(table, MOST[depth].columns) }))
    // A table that only lays out a form has nothing to highlight but its size.
    .filter(({ lines }) => lines.length > 1 || text.citations.length === 0);
  const highlights = figures.slice(0, MOST[depth].tables);
  if (figures.length > highlights.length)
    warnings.push(`The figures are for the first ${highlights.length} of ${counted(figures.length, 'table')}.`);
  if (text.citations.length + highlights.length === 0) warnings.push('It has no sentences and no tables to summarise.');
  return {
    ...{ ...text, target, title, type, isFolder, highlights, modified: dayOf(material.modified) },
    warnings: [...warnings, ...text.warnings],
    writtenBy: written ? model?.idOf('large') : undefined,
    spent: meter.spent,
  };
}
