import { randomId, trying } from '../../changes/files';
import { prepareStateFolder, saveState } from '../../changes/state-file';
import type { Context } from '../../model/context';
import type { SectionId } from '../../model/profile';
import { STATE_FOLDER } from '../../model/vault';
import type { SectionDraft } from './draft';

export interface Recording {
  bytes: Uint8Array;
  extension: string;
}

const NAME = 'transcripts';
const FOLDER = `${STATE_FOLDER}/${NAME}`;
const FORMAT = { format: 'interview-transcript', version: 1 };

const stemFor = ({ clock }: Context, section: SectionId): string =>
  `${new Date(clock.now()).toISOString().slice(0, 10)}-${section}-${randomId()}`;

export async function keepTranscript(context: Context, section: SectionId, draft: SectionDraft): Promise<void> {
  const { answer, followUp } = draft;
  if (answer.trim() === '') return;
  await saveState(context, `${NAME}/${stemFor(context, section)}`, FORMAT, { section, answer, followUp });
}

export async function keepRecording(context: Context, section: SectionId, recording: Recording): Promise<void> {
  const path = `${FOLDER}/${stemFor(context, section)}.${recording.extension.replace(/\W/g, '')}`;
  await prepareStateFolder(context);
  await trying('save', path, async () => {
    await context.vault.makeFolder(FOLDER);
    await context.vault.write(path, recording.bytes);
  });
}

export const countKept = async ({ vault }: Context): Promise<number> => (await vault.list(FOLDER)).files.length;

export const deleteKept = ({ vault }: Context): Promise<void> => trying('delete', FOLDER, () => vault.discard(FOLDER));
