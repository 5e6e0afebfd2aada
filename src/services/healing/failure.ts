import { Problem } from '../../model/problem';

/**
 * What to do about a failure. A `transient` one is tried again after a wait, and a `recoverable` one once after its
 * known fix. Work goes on without a service that is `degradable`. A `fatal` one needs the user.
 */
export type FailureClass = 'transient' | 'recoverable' | 'degradable' | 'fatal';

const CLASSES = {
  offline: 'transient',
  timeout: 'transient',
  'rate-limit': 'transient',
  overloaded: 'transient',
  /** Tokens can be renewed. A pasted key cannot, and with no fix to try it is as good as fatal. */
  key: 'recoverable',
  missing: 'recoverable',
  'cut-off': 'recoverable',
  nonsense: 'recoverable',
  refused: 'degradable',
  /** One page, file or channel is gone or closed, and others may be open. */
  withheld: 'degradable',
  'too-large': 'degradable',
  credit: 'fatal',
  forbidden: 'fatal',
  cap: 'fatal',
  rejected: 'fatal',
} as const satisfies Record<string, FailureClass>;
export type Cause = keyof typeof CLASSES;

/** These are about one request. After any other, the next request would fail too. */
const OF_ONE_REQUEST: Cause[] = ['cut-off', 'nonsense', 'refused', 'withheld', 'too-large'];

/** A call to an outside service that failed. Its message says what happened and what to do, and holds no key. */
export class ServiceFailure extends Problem {
  constructor(
    readonly reason: Cause,
    readonly what: string,
    readonly advice = '',
    readonly retryAfterMs?: number,
  ) {
    super(`${what}. ${advice}`.trim());
  }

  get failureClass(): FailureClass {
    return CLASSES[this.reason];
  }

  get endsTheRun(): boolean {
    return !OF_ONE_REQUEST.includes(this.reason);
  }
}
