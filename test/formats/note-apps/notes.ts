import { notesOf } from '../../../src/features/convert/convert';
import { readFrontmatter } from '../../../src/notes/frontmatter';
import { read } from '../read';

/** The heap, with the body and the properties of each note by its name. */
export async function converted(files, choices = {}) {
  const heap = await read(files, choices);
  const notes = notesOf(heap, 'source').map(({ name, text }) => ({
    name: name.slice(0, -3),
    text,
    ...readFrontmatter(text),
  }));
  return {
    ...heap,
    bodies: Object.fromEntries(notes.map(({ name, text, bodyStart }) => [name, text.slice(bodyStart)])),
    properties: Object.fromEntries(notes.map(({ name, properties }) => [name, properties])),
  };
}
