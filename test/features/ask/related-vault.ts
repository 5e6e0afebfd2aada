import { OFFICE } from './vault';

export const STARTER = 'Kitchen/Sourdough starter.md';
export const LOAF = 'Kitchen/Rye loaf.md';
export const BAKING = {
  ...OFFICE,
  [STARTER]: 'Feed the Sourdough starter with rye flour and water. It ferments overnight. #baking\n',
  [LOAF]: 'Mix rye flour, salt and the sourdough starter. Let the dough ferment overnight. #baking\n',
  'Journal/Flat bread.md': 'The [[Sourdough starter]] was too cold to ferment, so the rye dough stayed flat.\n',
};
