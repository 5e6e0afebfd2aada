import type { Format } from '../format';
import { startAlone } from '../markdown';

export const org: Format = {
  name: 'org',
  label: 'Org file',
  extensions: ['org'],
  recognises: ({ extension, opening }) => extension === 'org' && opening !== '',
  read: async (file, tools) => startAlone(file) ?? (await import('./note')).orgReading(file, tools),
};
