import type { Format } from '../format';

export const ipynb: Format = {
  name: 'ipynb',
  aliases: ['jupyter'],
  label: 'Jupyter notebook',
  extensions: ['ipynb'],
  recognises: ({ extension, opening }) =>
    extension === 'ipynb' || /^\s*\{\s*"cells"\s*:\s*\[\s*\{[^]{0,500}"cell_type"\s*:/.test(opening),
  async read(file, tools) {
    const note = await (await import('./notebook')).notebookNote(file, tools);
    return { notes: note.markdown ? [note] : [], keepOriginal: true };
  },
};
