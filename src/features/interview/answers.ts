import { emptyProfile, OPT_OUTS, SECTIONS, type OptOut, type Profile, type SectionId } from '../../model/profile';
import type { Settings } from '../../model/settings';
import { folderFault } from '../../notes/names';
import { pathKey } from '../../notes/paths';
import { isTag } from '../../notes/names';
import { singleLine } from '../../text/wording';
import { firstOfEach } from '../../text/group-by';
import type { Discovery } from './discover';
import type { SectionDraft } from './draft';
import { QUESTIONS, type Field, type FieldKey, type Named, type Value } from './questions';

export function blankSection(page: SectionDraft['page']): SectionDraft {
  return { page, answer: '', followUp: null, edits: {}, optOuts: {}, marks: {}, corrected: [] };
}

export const firstUnfinished = ({ completed }: Profile): SectionId | undefined =>
  SECTIONS.find((id) => !completed.includes(id));

export const isEmpty = (value: Value): boolean => (Array.isArray(value) ? value.length === 0 : !value);

const isLeftOut = ({ optOut }: Field, optOuts: OptOut[]): boolean => !!optOut && optOuts.includes(optOut);

/** The questions of a section that apply to this user, and that no opt-out has removed. */
export const fieldsOf = (id: SectionId, { optOuts, assistant }: Profile): Field[] =>
  QUESTIONS[id].fields.filter((field) => !isLeftOut(field, optOuts) && !(field.forAssistant && assistant === 'no'));

/** The opt-outs of a section that apply to this user. */
export const optOutsOf = (id: SectionId, { assistant }: Profile): OptOut[] =>
  QUESTIONS[id].optOuts.filter((each) => assistant !== 'no' || !['organisation', 'checkpoints'].includes(each));

/** What a question starts at: the present setting, or what was found. */
export function suggestionsFrom(settings: Settings, discovery: Discovery | null): Partial<Profile> {
  const { inboxMode, architectTimer, librarianTimer, autoCommit, consolidateMemory } = settings;
  const checkup = architectTimer && !librarianTimer ? 'architect' : 'librarian';
  return { method: 'projects', checkup, autonomy: inboxMode, autoCommit, consolidateMemory, ...discovery };
}

/** The profile as a section shows it: what was edited, or else saved, or else suggested. */
export function answersIn(id: SectionId, saved: Profile, suggested: Partial<Profile>, draft?: SectionDraft): Profile {
  const answers = { ...saved };
  for (const { key, optOut } of QUESTIONS[id].fields) {
    const unasked = !saved.completed.includes(id) || (optOut && saved.optOuts.includes(optOut));
    // Tools are asked for twice, and what was taken out the first time must not come back.
    const confirmed = key === 'tools' && id !== 'a';
    if (unasked && !confirmed && isEmpty(saved[key]) && key in suggested)
      Object.assign(answers, { [key]: suggested[key] });
  }
  const optOuts = OPT_OUTS.filter((each) => draft?.optOuts[each] ?? saved.optOuts.includes(each));
  return { ...answers, ...draft?.edits, optOuts };
}

const line = (text: string | null): string => singleLine(text ?? '');

const distinct = (texts: string[]): string[] => firstOfEach(texts.filter(Boolean), pathKey);

/** Two rows with one name are one entry. */
function tidyNamed(rows: Named[]): Named[] {
  return distinct(rows.map(({ name }) => line(name))).map((name) => {
    const same = rows.filter((row) => pathKey(line(row.name)) === pathKey(name));
    const aliases = distinct([name, ...same.flatMap((row) => row.aliases.map(line))]).slice(1);
    return { ...same[0], name, aliases, about: same.map(({ about }) => line(about)).find(Boolean) ?? null };
  });
}

const isFolders = (key: FieldKey): boolean => key === 'folders' || key === 'sensitiveFolders';

export function tidyItem(key: FieldKey, item: string): string {
  if (isFolders(key)) return item.trim().replace(/^\/+|\/+$/g, '');
  return key === 'tags' ? line(item).replace(/^#/, '') : line(item);
}

/** Without stray spaces, empty rows and repeats. */
export function tidy({ key, kind }: Field, value: Value): Value {
  if (kind === 'named') return tidyNamed(value as Named[]);
  if (kind === 'list') return distinct((value as string[]).map((item) => tidyItem(key, item)));
  return kind === 'text' ? line(value as string | null) || null : value;
}

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

/** Why a value cannot be saved, or null. A folder that exists may have a name that Seedbed would not give. */
export function faultIn(field: Field, given: Value, isFolder: (path: string) => boolean): string | null {
  const value = tidy(field, given);
  if (isEmpty(value)) return !field.required ? null : field.choices ? 'Choose one to go on.' : 'Fill this in to go on.';
  if (field.key === 'timeZone')
    return isTimeZone(value as string) ? null : 'Use a name such as Europe/London, or leave it empty.';
  for (const item of field.kind === 'list' ? (value as string[]) : []) {
    if (field.key === 'tags' && !isTag(item)) return `“${item}” cannot be a tag.`;
    const fault = isFolders(field.key) && !isFolder(item) && folderFault(item);
    if (fault) return `“${item}” cannot be a folder: ${fault}.`;
  }
  return null;
}

/** The profile with one section's answers in it, and without whatever an opt-out covers. */
export function withSection(saved: Profile, id: SectionId, answers: Profile): Profile {
  const section = QUESTIONS[id];
  const optOuts = OPT_OUTS.filter((each) => (section.optOuts.includes(each) ? answers : saved).optOuts.includes(each));
  const asked = fieldsOf(id, { ...answers, optOuts });
  const empty = emptyProfile();
  const values = section.fields.map((field): [FieldKey, Value] => {
    if (isLeftOut(field, optOuts)) return [field.key, empty[field.key]];
    // What was not asked stays as saved. A switch follows its setting, which would otherwise be switched off.
    const stands = asked.includes(field) || field.kind === 'switch';
    return [field.key, stands ? tidy(field, answers[field.key]) : saved[field.key]];
  });
  const completed = SECTIONS.filter((each) => each === id || saved.completed.includes(each));
  return { ...saved, ...Object.fromEntries(values), optOuts, completed, keepTranscripts: answers.keepTranscripts };
}
