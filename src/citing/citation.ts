import type { SourceInfo } from '../search/indexed';
import type { Block } from '../search/passages';
import type { Freshness } from './freshness';

/** A line of a quote as a reader sees it. `key` is the part that answers, and may be empty. */
export interface ShownLine {
  kind: Block['kind'];
  before: string;
  key: string;
  after: string;
}

/** A quote, and where it stands. */
export interface Citation extends Pick<SourceInfo, 'id' | 'kind' | 'title' | 'location' | 'modified'> {
  heading: string;
  /** Cut from the source's own text, and never written by a model. */
  quote: string;
  /** Counted from 1. */
  line: number;
  shown: ShownLine[];
  freshness: Freshness;
  age: string;
}

/** Something that an answer or a summary says, and the indexes of the citations that support it. */
export interface Claim {
  text: string;
  citations: number[];
}

export const lineText = ({ before, key, after }: ShownLine): string => before + key + after;

/** `Title > Section`, where the section says something that the title does not. */
export const titleAndSection = ({ title, heading }: Citation): string =>
  heading && heading.toLowerCase() !== title.toLowerCase() ? `${title} > ${heading}` : title;

/** `[1][3]`. */
export const citationMarks = (citations: number[]): string => citations.map((at) => `[${at + 1}]`).join('');
