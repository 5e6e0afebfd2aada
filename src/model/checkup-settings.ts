import * as z from 'zod/mini';

export const TIME_OF_DAY = /^(?:[01]?\d|2[0-3]):[0-5]\d$/;
/** In the order of `Date.getDay`. */
export const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'] as const;

const time = z._default(z.string().check(z.regex(TIME_OF_DAY)), '06:00');

export const checkupSettings = {
  librarianTimer: z._default(z.boolean(), false),
  librarianDays: z._default(z.enum(['weekdays', 'daily']), 'weekdays'),
  librarianTime: time,
  architectTimer: z._default(z.boolean(), false),
  architectDay: z._default(z.enum(WEEKDAYS), 'monday'),
  architectTime: time,
};
