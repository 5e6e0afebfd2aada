import type { Citation, Claim } from '../../../citing/citation';

export type Depth = 'quick' | 'detailed';

/** The part of a summary that is in sentences, extracted or written. */
export interface SummaryText {
  overview: Claim[];
  points: Claim[];
  /** Only in a detailed summary. */
  sections: { heading: string; points: Claim[] }[];
  citations: Citation[];
  unconfirmed: string[];
  warnings: string[];
}
