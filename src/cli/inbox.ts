import { Problem } from '../model/problem';
import type { Command } from './arguments';

export const inbox: Command = { usage: [], run: () => Promise.reject(new Problem('There is no command “inbox”.')) };
