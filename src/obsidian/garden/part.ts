import type { Part } from '../part';
import { garden } from './garden';

export const gardening: Part = {
  commands: [{ id: 'garden', name: 'Pull from connected sources', icon: 'flower-2', run: garden }],
};
