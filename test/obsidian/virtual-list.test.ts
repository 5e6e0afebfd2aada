// @vitest-environment jsdom
import { beforeAll, expect, test, vi } from 'vitest';
import { VirtualList } from '../../src/obsidian/ui/virtual-list';
import { extendDom } from '../host/ui/dom';

beforeAll(() => {
  extendDom();
  vi.stubGlobal(
    'ResizeObserver',
    class {
      observe() {}
    },
  );
});

/** Ten rows of thirty pixels fit. */
function listOf(length: number) {
  const list = new VirtualList<number>(document.body.createDiv(), {
    label: 'Numbers',
    role: 'listbox',
    lines: 1,
    draw: (row, item) => row.setText(String(item)),
  });
  Object.defineProperty(list.el, 'clientHeight', { value: 300 });
  list.show(
    Array.from({ length }, (_, at) => at),
    0,
  );
  return list;
}
const drawn = (list) => list.el.findAll('[role=option]').map((row) => Number(row.textContent));
const press = (list, key) => list.el.dispatchEvent(new KeyboardEvent('keydown', { key }));
const active = (list) => document.getElementById(list.el.getAttr('aria-activedescendant'))?.textContent;

test('of ten thousand rows, only those near the view are drawn, in order', () => {
  const list = listOf(10_000);
  for (const top of [5000, 4997]) {
    list.el.scrollTop = top * 30;
    list.el.dispatchEvent(new Event('scroll'));
    expect(drawn(list)).toEqual(expect.arrayContaining([top, top + 9]));
    expect(drawn(list)).toEqual(drawn(list).sort((a, b) => a - b));
    expect(drawn(list).length).toBeLessThan(40);
  }
});

test('keys move the cursor, scroll to it and stop at the ends', () => {
  const list = listOf(1000);
  press(list, 'ArrowUp');
  expect(active(list)).toBe('0');
  press(list, 'End');
  press(list, 'ArrowDown');
  expect(active(list)).toBe('999');
  expect(list.el.scrollTop).toBe(990 * 30);
});

test('the cursor stays on a row when the list shrinks, and on none when it empties', () => {
  const list = listOf(5);
  press(list, 'End');
  list.show([0, 1]);
  expect(active(list)).toBe('1');
  list.show([]);
  press(list, 'ArrowDown');
  expect(list.current).toBeUndefined();
});
