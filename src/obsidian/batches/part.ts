import type { Part } from '../part';
import { showHistory } from './history';
import { committing } from './settings';
import { lastUndoable, undoLast } from './undo';
import { drawUndoBlock } from './undo-block';

export const batches: Part = {
  commands: [
    {
      id: 'undo',
      name: 'Undo last change',
      icon: 'undo-2',
      run: undoLast,
      applies: ({ standing }) => lastUndoable(standing.batches) !== undefined,
    },
    { id: 'history', name: 'Show history', icon: 'history', run: showHistory },
  ],
  settings: [committing],
  register(plugin, host) {
    plugin.registerMarkdownCodeBlockProcessor('seedbed-undo', (_, el, context) => drawUndoBlock(host, el, context));
  },
};
