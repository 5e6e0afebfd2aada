import { Problem } from '../../model/problem';
import type { Ran } from './run';

const QUOTE_LENGTH = 160;

export const isLocked = ({ ok, said }: Ran): boolean => !ok && /\.lock': File exists/.test(said);

function whyOf(ran: Ran): string {
  if (ran.timedOut) return 'Git took too long, and was stopped.';
  if (isLocked(ran)) return 'Another program is using the repository, or left a lock file in it.';
  if (/tell me who you are|empty ident/.test(ran.said)) return 'Set user.name and user.email in git.';
  if (/unknown option .pathspec-from-file/.test(ran.said)) return 'It needs git 2.25 or later.';
  const lines = ran.said.split('\n').filter((line) => line.trim() && !/^(?:warning|hint):/.test(line));
  const line = lines.find((each) => /^(?:fatal|error):/.test(each)) ?? lines.at(-1);
  const quote = line?.replace(/^(?:fatal|error):|\p{Cc}(?:\[[\d;]*m)?/gu, '').trim();
  return quote ? `Git or one of its hooks said: “${quote.slice(0, QUOTE_LENGTH)}”` : 'Git or one of its hooks refused.';
}

/** What git printed, or else a `Problem` that says in one sentence why it failed. */
export function outputOf(ran: Ran): string {
  if (ran.ok) return ran.out;
  throw new Problem(whyOf(ran));
}
