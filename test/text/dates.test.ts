import { describe, expect, it } from 'vitest';
import { dateIn, dayOf } from '../../src/text/dates';

describe('dateIn', () => {
  it.each([
    '2026-03-04',
    '2026-03-04T23:30:00Z',
    'standup 2026_03_04.md',
    '2026/3/4',
    '20260304',
    'note20260304',
    'IMG_20260304_101500.jpg',
    '202603041015 An idea',
    'Wed, 4 March 2026',
    'the 4th of March, 2026',
    '04-Mar-2026',
    'March 4, 2026',
    'Mar. 4th 2026',
    '2026-Mar-04',
    '4. März 2026',
    '4 de marzo de 2026',
    '会议2026年3月4日',
  ])('reads %s', (text) => expect(dateIn(text)).toBe('2026-03-04'));

  it.each([
    ['31/01/2026', '2026-01-31'],
    ['1/31/2026', '2026-01-31'],
    ['04.04.2026', '2026-04-04'],
    ['2024-02-29', '2024-02-29'],
  ])('reads %s, which has one meaning', (text, day) => expect(dateIn(text)).toBe(day));

  it.each([
    '03/04/2026',
    '2026-02-29',
    '2026-13-01',
    '31 April 2026',
    'March 2026',
    'Omar 4, 2026',
    'invoice 120260304',
    '9f20260304c1',
    'Budget 2026',
    '',
  ])('finds no date in "%s"', (text) => expect(dateIn(text)).toBeNull());

  it('takes the first date, whatever its form', () => {
    expect(dateIn('4 March 2026, moved from 2026-01-02')).toBe('2026-03-04');
  });

  it('passes over an impossible date to a real one', () => {
    expect(dateIn('2026-02-30 or 2026-03-02 or 2026-03-09')).toBe('2026-03-02');
  });
});

it('dayOf gives the local day at both ends of it', () => {
  expect(dayOf(new Date(2026, 2, 4, 0, 1).getTime())).toBe('2026-03-04');
  expect(dayOf(new Date(2026, 2, 4, 23, 59).getTime())).toBe('2026-03-04');
});
