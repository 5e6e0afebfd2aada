import type { Document } from '../../model/document';
import { extensionOf, folderOf, nameOf } from '../../notes/paths';
import { groupBy } from '../../text/group-by';
import type { Trace } from './records';

/** A document, and a trace that may be its own from an earlier import of the same source. */
export interface Match {
  document: Document;
  trace: Trace;
  /** `id` is one that a service gave. `likeness` proves nothing, even within one source. */
  by: 'path' | 'id' | 'export' | 'content' | 'likeness';
}

/** A note with no words is the same as every other such note, so it is evidence of nothing. */
export const isUnchanged = ({ document, trace }: Pick<Match, 'document' | 'trace'>): boolean =>
  trace.hash === document.hash && /\S/.test(document.markdown);

const archiveOf = ({ path }: { path: string }): string => /^.*?\.zip(?=\/)/i.exec(path)?.[0] ?? '';

/** The path inside the archive, without a top folder that repeats the archive's name. */
function insideOf(item: { path: string }): string {
  const archive = archiveOf(item);
  const inside = item.path.slice(archive.length + 1);
  const top = `${nameOf(archive).slice(0, -'.zip'.length)}/`;
  return inside.startsWith(top) ? inside.slice(top.length) : inside;
}

/** Exports of one account differ in a date or an id. A short number, as in `Week 2`, tells other archives apart. */
const seriesOf = (archive: string): string =>
  archive.toLowerCase().replace(/[\da-f]{8}[\da-f-]*|\d{4}[\d_.t-]*\d| ?\(\d+\)/g, '');

/** The id that a service gave to the thread or the page at this path. */
const idIn = (path: string): string => /[\da-f]{32}(?=\.\w+$)/.exec(path)?.[0] ?? nameOf(path);

const hasId = ({ path, messages, format }: Document): boolean =>
  format === 'notion' ? idIn(path) !== nameOf(path) : messages !== undefined && extensionOf(path) !== 'json';

/** Finds the documents that the traces of one source stand for. It is made once, and asked about each source. */
export class Matcher {
  private readonly byPath: Map<string, Document>;
  private readonly byId: Map<string, Document[]>;
  private readonly byHash: Map<string, Document[]>;
  private readonly archives: Map<string, Map<string, Document>>;

  constructor(documents: Document[]) {
    this.byPath = new Map(documents.map((document) => [document.path, document]));
    this.byId = groupBy(documents.filter(hasId), ({ path }) => idIn(path));
    this.byHash = groupBy(documents, ({ hash }) => hash);
    const zipped = groupBy(documents.filter(archiveOf), archiveOf);
    this.archives = new Map(
      Array.from(zipped, ([name, inside]) => [name, new Map(inside.map((each) => [insideOf(each), each]))]),
    );
  }

  match(traces: Trace[]): Match[] {
    const matches: Match[] = [];
    const ways = [
      (left: Trace[]): Match[] => this.samePaths(left),
      (left: Trace[]): Match[] => this.sameIds(left),
      (left: Trace[]): Match[] => this.newerExports(left),
      (left: Trace[]): Match[] => this.renamedFiles(left, new Set(matches.map(({ document }) => document))),
    ];
    let left = traces;
    for (const way of ways) {
      const found = way(left);
      const taken = new Set(found.map(({ trace }) => trace));
      for (const match of found) matches.push(match);
      left = left.filter((trace) => !taken.has(trace));
    }
    return matches;
  }

  private samePaths(traces: Trace[]): Match[] {
    return traces.flatMap((trace) => {
      const document = this.byPath.get(trace.path);
      return document ? { document, trace, by: 'path' } : [];
    });
  }

  /** Two mailboxes can each hold a part of one thread, so then the file's name must agree too. */
  private sameIds(traces: Trace[]): Match[] {
    const fileOf = (path: string): string => nameOf(folderOf(path));
    return traces.flatMap((trace) => {
      const all = this.byId.get(idIn(trace.path)) ?? [];
      const some = all.length > 1 ? all.filter(({ path }) => fileOf(path) === fileOf(trace.path)) : all;
      return some.length === 1 ? { document: some[0], trace, by: 'id' } : [];
    });
  }

  /** Each export comes in a zip with a new name. It follows one that has left the source, is named alike and shares a note. */
  private newerExports(traces: Trace[]): Match[] {
    const gone = traces.filter((trace) => archiveOf(trace) !== '' && !this.archives.has(archiveOf(trace)));
    // An updated note names the export that changed it, so a series of exports is judged together.
    return [...groupBy(gone, (trace) => seriesOf(archiveOf(trace)))].flatMap(([series, some]) => {
      const rivals = Array.from(this.archives, ([name, inside]) => {
        const pairs = some.flatMap((trace) => {
          const document = inside.get(insideOf(trace));
          return document ? { document, trace } : [];
        });
        const [same, isAlike] = [pairs.filter(isUnchanged).length, seriesOf(name) === series];
        const by: Match['by'] = isAlike && same > 0 ? 'export' : 'likeness';
        return isAlike || 2 * same > pairs.length ? pairs.map((pair) => ({ ...pair, by })) : [];
      });
      return rivals.sort((a, b) => b.length - a.length).at(0) ?? [];
    });
  }

  /** A file was moved if its name and bytes are the same, and renamed if no other file has those bytes. */
  private renamedFiles(traces: Trace[], taken: Set<Document>): Match[] {
    const written = traces.filter(({ note }) => note);
    return [...groupBy(written, ({ hash = '' }) => hash)].flatMap(([hash, twins]) => {
      const all = this.byHash.get(hash) ?? [];
      const byName = groupBy(
        all.filter((document) => !taken.has(document)),
        ({ path }) => (all.length === 1 && twins.length === 1 ? '' : nameOf(path)),
      );
      return twins.flatMap((trace): Match[] => {
        const document = (byName.get('') ?? byName.get(nameOf(trace.path)))?.pop();
        return document && isUnchanged({ document, trace }) ? [{ document, trace, by: 'content' }] : [];
      });
    });
  }
}
