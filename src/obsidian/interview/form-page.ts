import { faultIn, fieldsOf } from '../../features/interview/answers';
import { QUESTIONS, type Field, type Value } from '../../features/interview/questions';
import type { SectionId } from '../../model/profile';
import { addField } from './fields';
import { addFormSpeech } from './form-speech';
import { addOptOuts } from './opt-out-list';
import { addFold, addHeading, type PageButton, type Frame, type Page } from './page';

function asideOf(frame: Frame, id: SectionId): PageButton | undefined {
  const { session } = frame;
  if (id === 'a' && session.profile.completed.includes(id) && !session.profile.optOuts.includes('discovery')) {
    const look = (): void => frame.wait((watch) => session.lookAgain(watch).then(() => frame.redraw()));
    return { label: 'Look at the vault again', act: look };
  }
  if (!session.canTalk(id)) return undefined;
  const talk = (): void => {
    session.prefersForms = false;
    session.change(id, { page: 'talk' });
    frame.redraw();
  };
  return { label: session.sectionOf(id).answer ? 'Change what I wrote' : 'Use my own words', act: talk };
}

/** A section's questions as a form, which is also the summary of what a model read. */
export function showForm(frame: Frame, id: SectionId, label: string): Page {
  const { body, session } = frame;
  const { app } = session.host;
  const { title, lead, talk } = QUESTIONS[id];
  const { answer, followUp, marks: atFirst } = session.sectionOf(id);
  const wasRead = Object.keys(atFirst).length > 0;
  addHeading(
    body,
    title,
    wasRead ? 'This is what was understood. Change anything that is wrong.' : lead,
    asideOf(frame, id),
  );
  if (answer.trim()) {
    const text = `${answer}\n\n${followUp?.reply ?? ''}`.trim();
    addFold(body, 'What you wrote', !wasRead).createEl('blockquote', { cls: 'seedbed-text', text });
  }

  const el = body.createDiv('seedbed-fields');
  const refusals = new Map<Field, (fault: string) => void>();
  function draw(): void {
    el.empty();
    refusals.clear();
    const answers = session.answersIn(id);
    const { marks } = session.sectionOf(id);
    const all = fieldsOf(id, answers);
    const add = (parent: HTMLElement, field: Field): void => {
      const { key } = field;
      const set = (value: Value): void => {
        session.edit(id, key, value);
        if (key !== 'assistant') return;
        // This answer decides which other questions are asked.
        draw();
        el.querySelector<HTMLElement>('[type="radio"]:checked')?.focus();
      };
      const control = { app, field, value: answers[key], set };
      refusals.set(field, addField(parent, control, marks[key]));
    };
    const folded = all.filter(({ key, further }) => further && !(key in atFirst));
    for (const field of all) if (!folded.includes(field)) add(el, field);
    if (folded.length === 0) return;
    const inner = addFold(el, 'More, if you like', false).createDiv('seedbed-fields');
    for (const field of folded) add(inner, field);
  }
  draw();
  const cleanUp = talk && !session.canTalk(id) ? addFormSpeech(session.host, body, el) : undefined;
  addOptOuts(frame, id, (optOut) =>
    optOut === 'discovery' ? frame.wait((watch) => session.prepare(id, watch).then(draw)) : draw(),
  );

  function submit(): void {
    const answers = session.answersIn(id);
    for (const [field, refuse] of refusals) {
      const fault = faultIn(field, answers[field.key], (path) => app.vault.getFolderByPath(path) !== null);
      if (fault) return refuse(fault);
    }
    frame.finish();
  }
  const start = el.querySelector('[data-gate="missing"], [data-gate="flag"]') ?? el.firstElementChild;
  const first = ['[role="switch"]', ':checked', 'input'].map((each) => start?.querySelector<HTMLElement>(each));
  return { main: { label, act: submit }, first: first.find(Boolean), cleanUp };
}
