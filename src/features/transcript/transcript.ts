import type { Choices } from '../../formats/format';
import { sourceLabel } from '../../formats/list';
import { TRANSCRIPTS } from '../../formats/transcripts/list';
import type { ChangeSet } from '../../model/change-set';
import type { Context } from '../../model/context';
import type { Heap } from '../../model/heap';
import type { Job } from '../../model/job';
import type { Source } from '../../model/source';
import { counted } from '../../text/wording';
import { chosenFiles } from '../convert/chosen-files';
import { readAlone } from '../convert/convert';
import { fromConnected, type ConnectedOrigin } from '../garden/single-files';
import { loadProfileGuide } from '../../placing/profile-guide';
import { importInto } from '../seed/import-into';

/** What was understood of a transcript, for the user to check and correct. */
export interface TranscriptView {
  source: string;
  title: string;
  date: string;
  /** Duration and participants, or how many meetings the file holds. */
  facts: string[];
  remarks: string[];
  opening: string;
  meetings: number;
  formats: { name: string; label: string }[];
}

export type TranscriptRequest = Choices & { folder: string; from?: ConnectedOrigin };

const OPENING_LENGTH = 3000;

async function read(
  context: Context,
  source: Source,
  choices: Choices,
  job: Job,
): Promise<Heap & { warnings: string[] }> {
  const [file] = await chosenFiles(source);
  const { guide: knownPeople, warnings } = await loadProfileGuide(context);
  // The user says that it is a transcript, so text that no detector is sure of is read as one too.
  const reader = { pdf: context.pdf, knownPeople, choices: { ...choices, format: choices.format ?? 'transcript' } };
  return { ...(await readAlone(file, reader, job)), warnings };
}

export async function viewTranscript(
  context: Context,
  source: Source,
  choices: Choices,
  job: Job,
): Promise<TranscriptView> {
  const { documents, warnings } = await read(context, source, choices, job);
  const [{ properties, title, date = '', people = [], remarks, markdown }] = documents;
  const facts =
    documents.length > 1
      ? [counted(documents.length, 'meeting')]
      : [String(properties.duration ?? ''), people.join(', ')];
  return {
    source: sourceLabel(documents[0]),
    title: String(properties.title ?? title),
    date,
    facts: facts.filter(Boolean),
    remarks: [...remarks, ...warnings],
    opening: markdown.slice(0, OPENING_LENGTH),
    meetings: documents.length,
    formats: TRANSCRIPTS.map(({ name, label }) => ({ name, label })),
  };
}

export async function transcriptChanges(
  context: Context,
  source: Source,
  request: TranscriptRequest,
  job: Job,
): Promise<ChangeSet> {
  const { folder, from, ...choices } = request;
  const { warnings, ...whole } = await read(context, source, choices, job);
  // The original of a transcript has not had its secrets struck out.
  const heap = fromConnected(from ? { ...whole, attachments: [] } : whole, from);
  const what = heap.documents.length === 1 ? `“${heap.documents[0].title}”` : counted(heap.documents.length, 'meeting');
  const changeSet = await importInto(
    context,
    heap,
    { folder, type: 'meeting', surface: 'import-transcript', title: `Imported ${what}` },
    job,
  );
  return { ...changeSet, warnings: [...changeSet.warnings, ...warnings] };
}
