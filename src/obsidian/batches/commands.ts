import type { Command } from '../command';
import { showHistory } from './history';
import { lastUndoable, undoLast } from './undo';

export const BATCH_COMMANDS: Command[] = [
  {
    id: 'undo',
    name: 'Undo last change',
    icon: 'undo-2',
    run: undoLast,
    applies: ({ standing }) => lastUndoable(standing.batches) !== undefined,
  },
  { id: 'history', name: 'Show history', icon: 'history', run: showHistory },
];
