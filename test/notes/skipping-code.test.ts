import { describe, expect, test } from 'vitest';
import { merged } from '../../src/features/checkup/librarian/fixes/merge';
import { withUpdate } from '../../src/features/inbox/folder-notes';
import { blocksOf } from '../../src/folder-notes/blocks';
import { withoutFencesOrComments } from '../../src/notes/code-regions';
import { passagesOf } from '../../src/search/passages';

describe.each([
  ['of tildes', '~~~\n## Timeline\n\nsame\n~~~'],
  ['with a line that only starts like its end', '```\n```js\n## Timeline\n\nsame\n```'],
  ['in a list item', '- ```sh\n  ## Timeline\n\n  same\n  ```'],
])('a fence %s', (_, fence) => {
  const note = `${fence}\n\n## After\n\nWords.\n`;

  test('holds no heading for search', () => {
    expect(passagesOf(note, note).map(({ headings }) => headings)).toEqual([[], ['After']]);
  });

  test('holds no prose for a folder note', () => {
    expect(Array.from(blocksOf(note), ({ text }) => text)).toEqual(['After', 'Words.']);
  });

  test('takes no entry of the timeline', () => {
    expect(withUpdate(note, '2026-03-14', '[[A]]')).toBe(`${note}\n- 2026-03-14 · Filed [[A]]\n`);
  });

  test('stays whole in a merge', () => {
    expect(merged('same\n  same\n', note)).toContain(fence);
  });
});

test('comments go and lines keep their numbers, but inline code opens no comment', () => {
  const note = 'a `%%` b\nc %%x\ny%% d\n<!-- z -->\n~~~\n%%\n~~~\ne\n%% open\nf';
  expect(withoutFencesOrComments(note)).toBe('a `%%` b\nc \n d\n\n\n\n\ne\n\n');
});
