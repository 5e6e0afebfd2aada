import type { Format } from '../format';

export const pptx: Format = {
  name: 'pptx',
  aliases: ['powerpoint'],
  label: 'PowerPoint presentation',
  extensions: ['pptx', 'pptm', 'ppsx'],
  recognises: (file) => file.entries.some((name) => /^ppt[/\\]presentation\.xml$/.test(name)),
  async read(file, tools) {
    const { presentationNote } = await import('../office/presentation');
    const note = await presentationNote(file, tools);
    return { notes: note.markdown ? [note] : [], keepOriginal: true };
  },
};
