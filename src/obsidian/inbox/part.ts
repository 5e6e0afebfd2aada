import type { Part } from '../part';

export const inbox: Part = { commands: [] };
