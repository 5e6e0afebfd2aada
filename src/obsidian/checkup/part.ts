import type { Part } from '../part';
import { chooseAndCheckUp } from './checkup';
import { timers } from './settings';
import { startTimers } from './timers';

export const checkup: Part = {
  commands: [{ id: 'checkup', name: 'Check up on this vault', icon: 'stethoscope', run: chooseAndCheckUp }],
  settings: [timers],
  register: startTimers,
};
