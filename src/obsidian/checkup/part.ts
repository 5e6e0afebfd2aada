import type { Part } from '../part';

export const checkup: Part = { commands: [] };
