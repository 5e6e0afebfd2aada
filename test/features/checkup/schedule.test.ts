import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { tick } from '../../../src/features/checkup/schedule';

const WEEKDAYS = { days: [1, 2, 3, 4, 5], time: '06:00' };
const at = (time) => new Date(time).getTime();

/** The moments, of those given, at which a run starts. The timer is switched on at the first. */
function runs(schedule, moments) {
  let served;
  return moments.filter((moment) => {
    const next = tick(schedule, served, at(moment));
    served = next.served;
    return next.due;
  });
}

const quarters = (from, days) =>
  Array.from({ length: days * 96 }, (_, step) => new Date(at(from) + step * 900_000).toISOString());

beforeEach(() => void vi.stubEnv('TZ', 'Europe/London'));
afterEach(() => void vi.unstubAllEnvs());

test('switching on owes nothing, and then each weekday has one run', () => {
  expect(runs(WEEKDAYS, quarters('2026-01-08T09:00Z', 5))).toEqual([
    '2026-01-09T06:00:00.000Z',
    '2026-01-12T06:00:00.000Z',
    '2026-01-13T06:00:00.000Z',
  ]);
});

test('a month of missed times gets one catch-up, which does not use up the next time', () => {
  const moments = ['2026-01-05T09:00', '2026-02-10T05:00', '2026-02-10T05:01', '2026-02-10T06:00'];
  expect(runs(WEEKDAYS, moments)).toEqual(['2026-02-10T05:00', '2026-02-10T06:00']);
});

test('a weekly time is caught up as late as six days on', () => {
  const moments = ['2026-01-04T09:00', '2026-01-11T23:00', '2026-01-12T05:59'];
  expect(runs({ days: [1], time: '6:00' }, moments)).toEqual(['2026-01-11T23:00']);
});

test('a time that daylight saving skips or repeats has one run', () => {
  const sundays = { days: [0], time: '01:30' };
  expect(runs(sundays, quarters('2026-03-28T12:00Z', 2))).toEqual(['2026-03-29T01:30:00.000Z']);
  expect(runs(sundays, quarters('2026-10-24T12:00Z', 2))).toEqual(['2026-10-25T00:30:00.000Z']);
});

test('a clock that is set back repeats no run', () => {
  const moments = ['2026-01-06T05:00', '2026-01-06T06:00', '2026-01-06T05:30', '2026-01-06T06:01'];
  expect(runs(WEEKDAYS, moments)).toEqual(['2026-01-06T06:00']);
});

test('a clock that was years ahead does not silence the timer', () => {
  expect(runs(WEEKDAYS, ['2036-01-06T05:00', '2026-01-06T05:00', '2026-01-06T06:00'])).toEqual(['2026-01-06T06:00']);
});

test('flying west does not bring the same morning round again', () => {
  const { served } = tick(WEEKDAYS, { until: at('2026-01-06T05:00Z') }, at('2026-01-06T06:00Z'));
  vi.stubEnv('TZ', 'America/New_York');
  expect(tick(WEEKDAYS, served, at('2026-01-06T11:30Z')).due).toBe(false);
  expect(tick(WEEKDAYS, served, at('2026-01-07T10:59Z')).due).toBe(false);
  expect(tick(WEEKDAYS, served, at('2026-01-07T11:00Z')).due).toBe(true);
});
