import type { Finding, Readable } from '../tool';

/** A finding, at a place in one file's text. */
export type Sign = Pick<Finding, 'check' | 'severity' | 'text'> & { at: number };

export const checkFor = (what: Readable): Finding['check'] =>
  what === 'keys' || what === 'environment' ? 'secret-exfiltration' : 'data-leakage';

/** What one file shows. Each `at` is a place in its text. */
export class Signs {
  readonly findings: Sign[] = [];
  readonly reads: { what: Readable; name?: string; at: number }[] = [];
  /** Addresses that a request was seen to go to, and those that are kept as a value, which one could go to. */
  readonly addresses: { host: string; use: 'contacted' | 'held' | 'named'; at: number }[] = [];
  sends = false;
  hasLeak = false;
  /** Where it runs text as code, and whether that text was seen to be fetched. */
  runs?: { at: number; fetched: boolean };

  find(check: Finding['check'], severity: Finding['severity'], at: number, text: string): void {
    this.findings.push({ check, severity, at, text });
  }

  /** Private data was followed into a request. */
  leak(what: Readable, isGrave: boolean, at: number, text: string): void {
    this.find(checkFor(what), isGrave ? 'high' : 'medium', at, text);
    this.hasLeak = true;
  }

  runsFetched(severity: Finding['severity'], at: number, text: string): void {
    this.find('supply-chain', severity, at, text);
    this.runs = { at, fetched: true };
  }
}
