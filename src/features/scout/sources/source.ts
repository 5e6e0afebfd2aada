import type { Job } from '../../../model/job';
import type { Reader } from '../../../services/reader';
import { shortened } from '../../../text/sentences';
import { singleLine } from '../../../text/wording';
import type { Candidate, ToolKind } from '../tool';

/** A place where tools are listed. */
export interface Directory {
  name: string;
  kinds: ToolKind[];
  perMinute?: number;
  /** What to ask it for a need's words, the most exact first. */
  queries(words: string[]): string[];
  search(reader: Reader, query: string, job: Job, reach: Reach): Promise<Omit<Candidate, 'listedAt'>[]>;
}

/** For a source that does not put its best answers first, and so has to be read to the end. */
export interface Reach {
  pages: number;
  /** To be called if that many pages were not all. */
  fellShort(): void;
}

export const brief = (text = ''): string => shortened(singleLine(text), 300);

/** `owner/name` from an address on GitHub, or from just that. */
export function repositoryIn(text = ''): string | undefined {
  const [, owner, name] =
    /^(?:(?:git\+)?https:\/\/github\.com\/)?([\w-]+)\/([\w.-]+?)(?:\.git)?(?:[/#].*)?$/.exec(text) ?? [];
  return owner && !/^\.+$/.test(name) ? `${owner}/${name}` : undefined;
}

/** All the words, then fewer and fewer, for a search that wants every word. */
export function loosening(words: string[]): string[] {
  const some = words.slice(0, 4);
  const without = some.length > 2 ? some.map((left) => some.filter((word) => word !== left)) : [];
  const pairs = some.flatMap((first, at) => some.slice(at + 1).map((second) => [first, second]));
  return [...new Set([some, ...without, ...pairs].map((each) => each.join(' ')))];
}

export const timeIn = (iso?: string): number | undefined => Date.parse(iso ?? '') || undefined;

export const inPath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');
