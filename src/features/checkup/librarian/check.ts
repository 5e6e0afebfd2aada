import type { Job } from '../../../model/job';
import type { Finding } from './finding';
import type { Library } from './library';

/** `facts` make the id. They hold what the user judges when they dismiss it, and nothing that merely drifts. */
export type CheckResult = Pick<Finding, 'path' | 'detail' | 'fix'> &
  Partial<Pick<Finding, 'title' | 'related' | 'sure'>> & { facts: (string | number)[] };

export interface Check {
  name: string;
  heading: string;
  find(library: Library, job: Job): CheckResult[] | Promise<CheckResult[]>;
}
