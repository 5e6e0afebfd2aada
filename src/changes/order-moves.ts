import { extensionOf, folderOf, joinPath, pathKey } from '../notes/paths';
import { randomId } from './files';
import type { StepOf } from './steps';

type Move = StepOf<'move'>;

/**
 * Orders moves so that each finds its target free. A swap, a ring or a change of case goes through a temporary name.
 * That name is visible: a file that passed through a dot-folder would look deleted to Obsidian and to sync.
 */
export function orderMoves(moves: Move[]): Move[] {
  const pending = new Set(moves.map((move) => ({ ...move })));
  const holders = new Map<string, number>();
  for (const { from } of pending) holders.set(pathKey(from), (holders.get(pathKey(from)) ?? 0) + 1);
  const byTarget = new Map([...pending].map((move) => [pathKey(move.path), move]));
  const ordered: Move[] = [];

  /** The move that can run now that a file has left this path. */
  function vacate(path: string): Move | undefined {
    const left = (holders.get(pathKey(path)) ?? 1) - 1;
    holders.set(pathKey(path), left);
    return left === 0 ? byTarget.get(pathKey(path)) : undefined;
  }
  function runChain(first: Move | undefined): void {
    for (let move = first; move && pending.delete(move); move = vacate(move.from)) ordered.push(move);
  }

  for (const move of pending) if (!holders.get(pathKey(move.path))) runChain(move);
  for (const move of pending) {
    const { from } = move;
    const extension = extensionOf(from);
    move.from = joinPath(folderOf(from), `Moving ${randomId()}${extension && `.${extension}`}`);
    ordered.push({ kind: 'move', from, path: move.from, temporary: true });
    runChain(vacate(from));
  }
  return ordered;
}
