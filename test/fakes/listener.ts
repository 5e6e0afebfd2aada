// A model that reads interview answers from a script, and some answers for it.
import type { Asked } from './anthropic';

/** One value as a model gives it. Unless a span is given, it quotes the value itself. */
export const found = (field: string, value: string, confidence = 0.95, more = {}) => ({
  field,
  value,
  span: value,
  aliases: [],
  about: '',
  confidence,
  ...more,
});

export const WORK =
  'I work at Northlight. My main project is Harbour lighting, the quay job, with Priya Nair. Tom helps sometimes.';
export const ROLE = 'I am a lighting designer.';
export const NOTES = 'I follow PARA, and mostly write decisions.';
export const TRUST = 'Just file things for me. A weekly look at my folders would be good.';

const SCRIPT = {
  [WORK]: [
    found('role', 'Engineer', 0.3, { span: 'I work at Northlight' }),
    found('organisation', 'Northlight'),
    found('projects', 'Harbour lighting', 0.95, { aliases: ['quay job'] }),
    found('people', 'Priya Nair'),
    found('people', 'Tom', 0.7, { span: 'Tom helps sometimes' }),
  ],
  [ROLE]: [found('role', 'Lighting designer')],
  [NOTES]: [found('method', 'para'), found('noteKinds', 'decisions')],
  [TRUST]: [
    found('autonomy', 'auto', 0.9, { span: 'Just file things for me' }),
    found('checkup', 'architect', 0.9, { span: 'A weekly look at my folders' }),
  ],
};

export const listener = ({ data }: Asked) => ({ values: SCRIPT[data.reply ?? data.answer] ?? [] });
