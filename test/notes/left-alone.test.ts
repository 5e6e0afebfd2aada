import { expect, test } from 'vitest';
import { leftAloneIn } from '../../src/notes/left-alone';
import { memoryContext } from '../memory-vault';

test.each([
  ['2026-03-04.md', 'daily'],
  ['Work/2026-03-04.md', 'daily'],
  ['Meetings/Board/2026-03-04.md', null],
  ['Projects/CLAUDE.md', 'instructions'],
  ['Tools/Claude.md', null],
  ['Prompts/Recap.md', 'template'],
  ['References/Prompts/Recap.md', null],
])('%s is left alone as: %s', async (path, why) => {
  expect((await leftAloneIn(memoryContext()))(path)).toBe(why);
});
