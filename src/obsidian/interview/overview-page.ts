import { fieldsOf, firstUnfinished, isEmpty, optOutsOf } from '../../features/interview/answers';
import { OPT_OUT_LABELS } from '../../features/interview/opt-outs';
import { QUESTIONS, type Field } from '../../features/interview/questions';
import { SECTIONS, type Profile, type SectionId } from '../../model/profile';
import { counted } from '../../text/wording';
import { addCheckbox, addIcon } from '../ui/controls';
import { ask } from '../ui/dialog';
import { addHeading, addLink, type Frame, type Page } from './page';

const COVERS: Record<SectionId, string> = {
  a: 'Your name, folders and tags, and any AI assistant',
  b: 'Your role, projects and people',
  c: 'By project or by topic, and what is private',
  d: 'The inbox, and a regular check-up',
  e: 'Git, and several devices',
};

function wordsFor({ key, kind, label, choices }: Field, profile: Profile): string[] {
  const value = profile[key];
  if (isEmpty(value)) return [];
  if (!Array.isArray(value))
    return [kind === 'switch' ? label : (choices?.find((each) => each.value === value)?.label ?? String(value))];
  const items = value.map((item) => (typeof item === 'string' ? item : item.name)).join(', ');
  return [key === 'sensitiveFolders' ? `Private: ${items}` : items];
}

function summaryOf(id: SectionId, profile: Profile): string {
  if (!profile.completed.includes(id)) return COVERS[id];
  const words = fieldsOf(id, profile).flatMap((field) => wordsFor(field, profile));
  const left = optOutsOf(id, profile).filter((each) => profile.optOuts.includes(each)).length;
  if (left > 0) words.push(`${counted(left, 'thing')} left out`);
  return words.join(' · ') || (id === 'e' ? 'All off' : 'Nothing recorded');
}

function addKept(frame: Frame): void {
  const { body, session } = frame;
  const { app, engine } = session.host;
  const el = body.createDiv('seedbed-kept-words');
  const remove = async (): Promise<void> => {
    const sure = await ask(app, {
      title: 'Delete your kept words and recordings?',
      text: 'This cannot be undone. Your saved answers stay.',
      choices: [{ label: 'Delete', value: true, look: 'destructive' }],
      dismiss: 'Cancel',
    });
    if (sure) frame.wait(() => engine.deleteTranscripts().then(() => frame.goTo(null)));
  };
  engine.countTranscripts().then((count) => {
    if (count === 0) return;
    el.createSpan({ cls: 'seedbed-muted', text: `${counted(count, 'file')} of your words and recordings kept.` });
    addLink(el, { label: 'Delete…', act: () => void remove() });
  }, session.onFault);
}

/** The welcome, and later the way to redo one section. */
export function showOverview(frame: Frame): Page {
  const { body, session } = frame;
  const { profile } = session;
  const begun = profile.completed.length > 0;
  const lead =
    'Five short steps, about three minutes. You can stop at any time, and you see every change before it is made.';
  if (begun) addHeading(body, 'Your answers', 'Choose a step to change it. Your vault follows when you set it up.');
  else addHeading(body, 'A vault set up for you', lead);

  const list = body.createDiv('seedbed-sections');
  SECTIONS.forEach((id, at) => {
    const row = list.createEl('button', 'seedbed-section');
    const number = row.createSpan('seedbed-section-number');
    if (session.isDone(id)) addIcon(number, 'check').addClass('mod-sure');
    else number.setText(String(at + 1));
    const text = row.createSpan('seedbed-row-text');
    text.createSpan({ cls: 'seedbed-section-title', text: QUESTIONS[id].title });
    text.createSpan({ cls: 'seedbed-row-detail', text: summaryOf(id, profile) });
    if (begun && session.isUnsaved(id)) row.createSpan({ cls: ['seedbed-pill', 'mod-doubt'], text: 'Not saved' });
    addIcon(row, 'chevron-right');
    row.addEventListener('click', () => frame.goTo(id, { redo: profile.completed.includes(id) }));
  });
  // This has to come before the first step, which would already have looked.
  if (!profile.completed.includes('a')) {
    const taken = session.answersIn('a').optOuts.includes('discovery');
    addCheckbox(body, OPT_OUT_LABELS.discovery, taken, (on) => session.optOut('a', 'discovery', on));
  }
  addKept(frame);

  const setUp = { label: 'Set up the vault', act: () => frame.setUp() };
  const next = firstUnfinished(profile);
  if (!next) return { main: setUp };
  return { main: { label: begun ? 'Continue' : 'Start', act: () => frame.goTo(next) }, others: begun ? [setUp] : [] };
}
