import * as z from 'zod/mini';
import { dropState, loadState, saveState } from '../../changes/state-file';
import type { Context } from '../../model/context';
import { profileSchema, SECTIONS, type Profile } from '../../model/profile';

const NAME = 'interview-draft';

/** How a field that a model read has fared, until the user edits it. */
const markSchema = z.object({
  gate: z.enum(['accept', 'flag', 'missing']),
  confidence: z.number(),
  quote: z.string(),
  /** What the user had entered, to go back to if the answer is read again. */
  before: z.optional(z.unknown()),
});
export type FieldCheck = z.infer<typeof markSchema>;

const sectionSchema = z.object({
  page: z.enum(['talk', 'follow-up', 'form']),
  answer: z.string(),
  followUp: z.nullable(z.object({ field: z.string(), reply: z.string() })),
  /** Only what was changed, so that the rest follows the profile. */
  edits: z.custom<Partial<Profile>>((edits) => profileSchema.safeParse(edits).success),
  optOuts: z.record(z.string(), z.boolean()),
  marks: z.record(z.string(), markSchema),
  /** The fields that a model read and the user then edited. */
  corrected: z.array(z.string()),
});
export type SectionDraft = z.infer<typeof sectionSchema>;

const draftSchema = z.object({
  /** Where to go on. Null if that is the overview. */
  step: z.nullable(z.enum(SECTIONS)),
  sections: z.partialRecord(z.enum(SECTIONS), sectionSchema),
});
/** What is not in the profile yet. It is stored from the first answer until the vault is set up. */
export type InterviewDraft = z.infer<typeof draftSchema>;

const FORMAT = { format: NAME, version: 1, schema: draftSchema };

export const loadDraft = (context: Context): Promise<InterviewDraft | null> => loadState(context, NAME, FORMAT);
export const saveDraft = (context: Context, draft: InterviewDraft): Promise<void> =>
  saveState(context, NAME, FORMAT, draft);
export const dropDraft = (context: Context): Promise<void> => dropState(context, NAME);
