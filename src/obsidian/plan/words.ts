import type { Plan } from '../../model/plan';

const IMPORT = {
  title: 'Import plan for',
  work: 'import',
  Work: 'Import',
  aWork: 'An import',
  applying: 'Seeding your vault',
  leaveOut: 'Leave out',
  leftOut: 'Left out',
  bringBack: 'Bring back',
  noneLeftOut: {
    icon: 'eye-off',
    title: 'Nothing is left out',
    text: 'Notes that you leave out are listed here, and are not imported.',
  },
};
export type Words = typeof IMPORT;

const IN_PLACE: Words = {
  title: 'Reorganise',
  work: 'plan',
  Work: 'Plan',
  aWork: 'A plan',
  applying: 'Moving your notes',
  leaveOut: 'Leave in place',
  leftOut: 'Left in place',
  bringBack: 'File it',
  noneLeftOut: {
    icon: 'eye-off',
    title: 'No note is held back',
    text: 'Notes that you leave in place are listed here, and do not move.',
  },
};

/** An import and a reorganisation share their windows, and differ in these words. */
export const wordsFor = ({ inPlace }: Plan): Words => (inPlace ? IN_PLACE : IMPORT);
