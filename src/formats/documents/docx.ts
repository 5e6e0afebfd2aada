import type { Format } from '../format';

export const docx: Format = {
  name: 'docx',
  aliases: ['word'],
  label: 'Word document',
  extensions: ['docx', 'docm', 'dotx'],
  recognises: (file) => file.entries.some((name) => /^word[/\\]document\d*\.xml$/.test(name)),
  async read(file, tools) {
    const { wordNote } = await import('../office/word');
    const note = await wordNote(file, tools);
    return { notes: note.markdown ? [note] : [], keepOriginal: true };
  },
};
