import type { Format } from '../format';

export const epub: Format = {
  name: 'epub',
  label: 'EPUB book',
  extensions: ['epub'],
  recognises: (file) =>
    file.startsWith('PK')
      ? file.extension === 'epub' ||
        String.fromCharCode(...file.head.subarray(30, 58)) === 'mimetypeapplication/epub+zip'
      : file.extension === 'epub' && file.opening === '',
  async read(file, tools) {
    const note = await (await import('./book')).bookNote(file, tools);
    return { notes: note.markdown ? [note] : [], keepOriginal: true };
  },
};
