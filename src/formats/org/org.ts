import type { Format } from '../format';
import { startAlone } from '../markdown';

export const org: Format = {
  name: 'org',
  label: 'Org file',
  extensions: ['org'],
  // A saved page can be named after its site.
  recognises: ({ extension, opening }) =>
    extension === 'org' && opening !== '' && !/^\s*<(?:!doctype|html)/i.test(opening),
  read: async (file, tools) => startAlone(file) ?? (await import('./note')).orgReading(file, tools),
};
