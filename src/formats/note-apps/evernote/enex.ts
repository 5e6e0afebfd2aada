import type { Format } from '../../format';
import { isEnex } from './is-enex';

export const enex: Format = {
  name: 'enex',
  aliases: ['evernote'],
  label: 'Evernote notebook',
  extensions: ['enex'],
  readsInChunks: true,
  recognises: isEnex,
  read: async (file, tools) => (isEnex(file) ? (await import('./notebook')).readNotebook(file, tools) : null),
};
