import { fieldsOf } from '../../features/interview/answers';
import { QUESTIONS } from '../../features/interview/questions';
import { isCancelled, messageOf } from '../../model/problem';
import type { SectionId } from '../../model/profile';
import { dollars } from '../../text/wording';
import { addCheckbox, addIcon, idOf } from '../ui/controls';
import { addOptOuts } from './opt-out-list';
import { addHeading, type Frame, type Page } from './page';
import { addRecorder } from './recorder';

interface Box {
  named: HTMLElement;
  text: string;
  rows: number;
  example?: string;
  set: (text: string) => void;
}

function send(frame: Frame, id: SectionId): void {
  const { session } = frame;
  frame.wait(async (watch) => {
    try {
      await session.hear(id, watch);
      frame.redraw();
    } catch (error) {
      if (isCancelled(error)) return;
      toForm(frame, id, `${messageOf(error)}\nWhat you wrote is still here, and the form does the same job.`);
    }
  }, 'Reading your answer…');
}

function toForm(frame: Frame, id: SectionId, warning?: string): void {
  frame.session.prefersForms = true;
  frame.session.change(id, { page: 'form' });
  frame.redraw(warning);
}

/** The box to type or speak in, with where its text goes. */
function addBox(frame: Frame, id: SectionId, { named, text, rows, example = '', set }: Box): Page {
  const { body, session } = frame;
  const { recipient = '', cost = 0 } = session.reader ?? {};
  const box = body.createEl('textarea', { cls: 'seedbed-answer', attr: { rows, placeholder: example } });
  const fault = body.createDiv({ cls: 'seedbed-fault', attr: { role: 'alert' } });
  const typed = (): void => {
    fault.setText('');
    set(box.value);
  };
  box.value = text;
  box.addEventListener('input', typed);

  const price = cost > 0 ? `, which costs ${dollars(cost).replace(/^\$/, 'up to about $')}` : '';
  const destination = body.createDiv('seedbed-destination');
  addIcon(destination, 'send');
  destination.createSpan({
    text: `Send gives this text to ${recipient}${price}. Nothing from your vault goes with it.`,
  });
  box.setAttrs({ 'aria-labelledby': idOf(named), 'aria-describedby': idOf(destination) });

  const cleanUp = addRecorder(session.host, body.createDiv(), {
    onText(spoken, audio) {
      box.value = [box.value.trimEnd(), spoken].filter(Boolean).join('\n');
      session.addRecording(id, audio);
      typed();
    },
  });
  const act = (): void => (box.value.trim() ? send(frame, id) : fault.setText('Write or say something first.'));
  return { main: { label: 'Send', act }, first: box, cleanUp };
}

/** A section's questions, to answer freely. */
export function showTalk(frame: Frame, id: SectionId): Page {
  const { body, session } = frame;
  const { title, talk } = QUESTIONS[id];
  addHeading(body, title, talk?.lead ?? '', { label: 'Use a form', act: () => toForm(frame, id) });
  const list = body.createEl('ul', 'seedbed-asked');
  function draw(): void {
    list.empty();
    const fields = fieldsOf(id, session.answersIn(id)).filter(({ question }) => question);
    for (const { question, further } of fields) if (!further) list.createEl('li', { text: question });
    const more = fields.flatMap(({ further }) => further ?? []);
    if (more.length > 0) list.createEl('li', { text: `If you like: ${more.join(', ')}.` });
  }
  draw();
  const page = addBox(frame, id, {
    named: body.find('.seedbed-heading'),
    text: session.sectionOf(id).answer,
    rows: 5,
    example: talk?.example,
    set: (answer) => session.change(id, { answer }),
  });
  addCheckbox(
    body,
    'Keep my words and recordings after this step is saved',
    session.answersIn(id).keepTranscripts,
    (on) => session.edit(id, 'keepTranscripts', on),
  );
  addOptOuts(frame, id, draw);
  return page;
}

/** The one question about what a model could not make out. */
export function showFollowUp(frame: Frame, id: SectionId): Page {
  const { body, session } = frame;
  const { field = '', reply = '' } = session.sectionOf(id).followUp ?? {};
  const skip = (): void => {
    session.change(id, { page: 'form' });
    frame.redraw();
  };
  addHeading(body, 'One more question', 'This was not clear from your answer.', {
    label: 'Skip to the form',
    act: skip,
  });
  const text = QUESTIONS[id].fields.find(({ key }) => key === field)?.question;
  return addBox(frame, id, {
    named: body.createDiv({ cls: 'seedbed-field-name', text }),
    text: reply,
    rows: 3,
    set: (typed) => session.change(id, { followUp: { field, reply: typed } }),
  });
}
