import type { Check } from '../check';
import { notesNamed } from '../note-patterns';

export const ruleMistakes: Check = {
  name: 'rule-mistake',
  heading: 'Mistakes in your rules',
  find(library) {
    const { mistakes, dependencies } = library.rules;
    // A pattern may wait for notes to come. A single note that is not there was renamed or mistyped.
    const unmet = dependencies.flatMap(({ note, on, at }) =>
      [note, on]
        .filter((side) => !/\*|^\.\.?\//.test(side) && notesNamed(library, side, at.path).length === 0)
        .map((side) => ({ ...at, cause: `There is no note called “${side}”.` })),
    );
    return [...mistakes, ...unmet].map(({ path, line, text, cause }) => ({
      path,
      detail: `Line ${line}: ${cause}`,
      facts: [path, text, cause],
    }));
  },
};
