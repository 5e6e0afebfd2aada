import { audit, type AuditRecord } from '../../changes/audit';
import { ifPossible } from '../../changes/files';
import { loadProfile, saveProfile } from '../../changes/profile-file';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { isCancelled, messageOf, Problem } from '../../model/problem';
import { emptyProfile, type Profile, type SectionId } from '../../model/profile';
import { STATE_FOLDER } from '../../model/vault';
import { hostOf } from '../../services/address';
import { ServiceFailure } from '../../services/healing/failure';
import { Meter } from '../../services/meter';
import { openModel } from '../../services/models/open-model';
import { isEmpty, withSection } from './answers';
import { dropDraft, loadDraft, type InterviewDraft, type SectionDraft } from './draft';
import { QUESTIONS } from './questions';
import { costOfAnswer, readAnswer } from './reading';
import { keepTranscript } from './transcripts';

/** Who would read free text, and the most that one answer is likely to cost. */
export interface AnswerRecipient {
  recipient: string;
  cost: number;
}

export interface Opening {
  profile: Profile;
  draft: InterviewDraft | null;
  /** Null without a model. */
  reader: AnswerRecipient | null;
  warnings: string[];
}

async function readerIn(context: Context): Promise<AnswerRecipient | null> {
  const model = await openModel(context, new Meter(0));
  if (!model) return null;
  const { name, address } = model.service;
  return { recipient: `${name} (${hostOf(address)})`, cost: costOfAnswer(model) };
}

/** Makes no request. Rejects if the profile cannot be read; other faults only cost a convenience. */
export async function openInterview(context: Context): Promise<Opening> {
  const profile = (await loadProfile(context)) ?? emptyProfile();
  const warnings: string[] = [];
  const draft = await loadDraft(context).catch(async () => {
    await dropDraft(context);
    warnings.push('Your unsaved answers in “.seedbed/interview-draft.json” could not be read, and were set aside.');
    return null;
  });
  const reader = await readerIn(context).catch((error: unknown) => {
    warnings.push(`The model cannot be used, so the questions are forms. ${messageOf(error)}`);
    return null;
  });
  return { profile, draft, reader, warnings };
}

/** Whether the vault was set up after the answers were last saved. */
export async function isSetUp({ vault }: Context): Promise<boolean> {
  const [saved, setUp] = await Promise.all(
    ['user-manifest', 'setup'].map((name) => vault.stat(`${STATE_FOLDER}/${name}.json`)),
  );
  return !saved || (setUp !== null && setUp.modified >= saved.modified);
}

/** `facts` holds the names of fields, and numbers. No word of the user's belongs in the log. */
function record(context: Context, action: AuditRecord['action'], facts: object): Promise<void> {
  return ifPossible(audit(context, [{ surface: 'interview', action, note: JSON.stringify(facts) }]));
}

/** Gives the draft with what a model made of its answer. */
export async function hearSection(
  context: Context,
  meter: Meter,
  { id, draft }: { id: SectionId; draft: SectionDraft },
  job: Job,
): Promise<SectionDraft> {
  const model = await openModel(context, meter);
  if (!model) throw new Problem('No model is set up any more.');
  const saved = (await loadProfile(context)) ?? emptyProfile();
  try {
    const heard = await readAnswer(model, { id, saved, draft }, job);
    const confidence = Object.fromEntries(Object.entries(heard.marks).map(([key, mark]) => [key, mark.confidence]));
    await record(context, 'generate', { section: id, confidence, followUp: heard.followUp?.field ?? null });
    return heard;
  } catch (error) {
    // A service's own message may quote the request.
    const cause = error instanceof ServiceFailure ? error.reason : 'other';
    if (!isCancelled(error)) await record(context, 'error', { section: id, cause });
    throw error;
  }
}

/** Adds one section to the profile as it is on disk now, and gives the result. */
export async function saveSection(
  context: Context,
  { id, answers, draft }: { id: SectionId; answers: Profile; draft: SectionDraft },
): Promise<Profile> {
  const profile = withSection((await loadProfile(context)) ?? emptyProfile(), id, answers);
  await saveProfile(context, profile);
  if (profile.keepTranscripts) await keepTranscript(context, id, draft);
  const { fields, optOuts } = QUESTIONS[id];
  await record(context, 'apply', {
    section: id,
    written: fields.filter(({ key }) => !isEmpty(profile[key])).map(({ key }) => key),
    corrected: draft.corrected,
    optOuts: optOuts.filter((each) => profile.optOuts.includes(each)),
  });
  return profile;
}
