import type { Part } from '../part';
import { garden } from './garden';
import { connections } from './settings';

export const gardening: Part = {
  commands: [{ id: 'garden', name: 'Pull from connected sources', icon: 'flower-2', run: garden }],
  settings: [connections],
};
