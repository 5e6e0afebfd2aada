import { RECOGNISED } from '../../formats/scans/scans';
import type { Document } from '../../model/document';
import { nameOf } from '../../notes/paths';
import type { VaultText } from '../../notes/vault-scan';
import { groupBy } from '../../text/group-by';
import { isUnchanged, Matcher, type Match } from './matches';
import { pathHere, type Identity } from './same-source';
import { sourceName, type ImportRecord } from './records';

/** What became of a document that was imported before. One that has no such record is new. */
export type Earlier = { state: 'same' | 'changed'; note: VaultText; record: ImportRecord } | { state: 'deleted' };

/** Earlier imports that look like this source, with no proof that they are. */
export interface Lookalike {
  /** As the ledger names them, the likeliest first. */
  sources: string[];
  /** What would become of each document if they were this source. */
  notes: Map<string, Earlier>;
}

function earlierOf(document: Document, matches: Match[]): Earlier | undefined {
  const records = matches.map(({ record }) => record).sort((a, b) => b.order - a.order);
  const standing = records.filter(({ note }) => note);
  const rivals = standing.filter(({ order }) => order === standing[0].order);
  const record = rivals.find(({ hash }) => hash === document.hash) ?? rivals.at(0);
  if (!record?.note) return records.some(({ hash }) => hash) ? { state: 'deleted' } : undefined;
  const gainsText = RECOGNISED in document.properties && !(RECOGNISED in record.note.frontmatter.properties);
  const seen =
    (record.hash === document.hash && !gainsText) || records.some(({ conflicts }) => conflicts.includes(document.hash));
  return {
    state: seen ? 'same' : 'changed',
    note: record.note,
    record: rivals.length > 1 ? { ...record, ambiguous: true } : record,
  };
}

function earlierByPath(matches: Match[]): Map<string, Earlier> {
  return new Map(
    [...groupBy(matches, ({ document }) => document)].flatMap(([document, own]) => {
      const earlier = earlierOf(document, own);
      return earlier ? [[document.path, earlier]] : [];
    }),
  );
}

/** Another source looks like this one if it has its name, or a thread of the same id, or mostly the same notes. */
function lookalikesAmong(others: ImportRecord[], matcher: Matcher, name: string, documents: number): Match[][] {
  const rivals = Array.from(groupBy(others, ({ source }) => source).values(), (records) => {
    // The same bytes under another name, in another source, may be no more than a template.
    const matches = matcher
      .match(records)
      .filter(({ by, document, record }) => by !== 'content' || nameOf(document.path) === nameOf(record.path));
    const same = matches.filter(isUnchanged).length;
    const isProbable = 2 * same > Math.min(records.length, documents) || matches.some(({ by }) => by === 'id');
    return { matches, same, isProbable, isNamesake: sourceName(records[0].source) === name };
  });
  const covered = new Set<Document>();
  return rivals
    .sort((a, b) => b.same - a.same || b.matches.length - a.matches.length)
    .filter(({ matches, isProbable, isNamesake }) => {
      // Two folders of one name that each have a `Todo.md` cannot both be this one.
      if (!isProbable && (!isNamesake || matches.some(({ document }) => covered.has(document)))) return false;
      for (const { document } of matches) covered.add(document);
      return true;
    })
    .map(({ matches }) => matches);
}

/** Finds each document's note, wherever it has been moved and whatever it is now called. */
export function earlierNotes(
  documents: Document[],
  records: ImportRecord[],
  identity: Identity,
): { proven: Map<string, Earlier>; lookalike: Lookalike } {
  const matcher = new Matcher(records.length > 0 ? documents : []);
  const own: ImportRecord[] = [];
  const others: ImportRecord[] = [];
  for (const record of records) {
    const path = pathHere(identity, record);
    if (path === null) others.push(record);
    else own.push({ ...record, path });
  }
  const matches = matcher.match(own);
  const proven = earlierByPath(matches.filter(({ by }) => by !== 'likeness'));
  const alike = lookalikesAmong(others, matcher, sourceName(identity.source), documents.length);
  const doubtful = [...alike.flat(), ...matches].filter(({ document }) => !proven.has(document.path));
  const sources = [...new Set(doubtful.map(({ record }) => record.source))];
  return { proven, lookalike: { sources, notes: earlierByPath(doubtful) } };
}
