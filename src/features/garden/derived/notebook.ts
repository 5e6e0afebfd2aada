import type { Change } from '../../../model/change-set';
import { wikilink } from '../../../notes/escape';
import { addProperties, readFrontmatter, replaceProperty } from '../../../notes/frontmatter';
import { madeInert } from '../../../notes/inert';
import { FileIndex } from '../../../notes/links/file-index';
import { FreePaths } from '../../../notes/names';
import { importedFrom, isFromNewerVersion } from '../../../notes/provenance';
import { yamlScalar } from '../../../notes/properties';
import type { VaultText } from '../../../notes/vault-scan';
import { hashOf } from '../../../text/bytes';
import { shortened } from '../../../text/sentences';
import { singleLine } from '../../../text/wording';
import type { ImportState } from '../../../placing/import-state';
import { asPropertyText, LONGEST_SUMMARY } from '../clean';
import { gardenNotesIn } from '../place';

/** A note that is drawn from what was pulled, such as that on a person. */
export interface Derived {
  /** Says which note this is, from one pull to the next. */
  key: string;
  folder: string;
  name: string;
  summary: string;
  /** How Seedbed's own summaries of it begin. One that begins otherwise is the user's. */
  summaryOpening?: RegExp;
  sources: string[];
  properties?: Record<string, string | string[]>;
  lead?: string;
  /** Each has a line once, under its heading. Only those that are `fresh` are added to a note that exists. */
  lines: { heading: string; text: string; fresh: boolean }[];
  /** A note of the user's own that takes the lines instead. */
  into?: VaultText;
  why: string;
}

/** A property is no place for the thousand threads of a busy person. Their lines link to them all. */
const MOST_SOURCES = 10;

/** Adds a line at the end of its section, and the section at the end if the note has none. Nothing else changes. */
function withLine(note: string, heading: string, text: string): string {
  const ending = note.includes('\r\n') ? '\r\n' : '\n';
  const lines = note.split(ending);
  if (lines.includes(text)) return note;
  const start = lines.findIndex((line) => line.trimEnd() === `## ${heading}`);
  if (start < 0) return [note.replace(/\r?\n$/, ''), '', `## ${heading}`, '', text, ''].join(ending);
  let end = lines.findIndex((line, at) => at > start && /^#{1,2} /.test(line));
  for (end = end < 0 ? lines.length : end; lines[end - 1].trim() === '';) end--;
  return [...lines.slice(0, end), text, ...lines.slice(end)].join(ending);
}

function withSources(note: string, sources: string[]): string {
  const { end, properties } = readFrontmatter(note);
  const known = [properties['derived-from']].flat();
  const added = sources.filter((url) => !known.includes(url)).slice(0, Math.max(MOST_SOURCES - known.length, 0));
  const grown = (list: string, indent: string, ending: string): string =>
    list + added.map((url) => `${indent}${yamlScalar(url)}${ending}`).join('');
  return note.slice(0, end).replace(/^derived-from:\r?\n(?:( *- ).*?(\r?\n))+/m, grown) + note.slice(end);
}

/** Writes derived notes. One that exists only gains lines, wherever the user has moved it, and one that they deleted stays so. */
export class Notebook {
  readonly changes: Change[] = [];
  private readonly free: FreePaths;
  private readonly existing: Map<string, VaultText>;
  private readonly claimed = new Map<string, string>();
  private readonly written: Set<string>;
  private readonly paths: string[];
  private index?: FileIndex;

  constructor(
    private readonly importState: ImportState,
    /** The import's own. An edit here is merged into one there. */
    private readonly planned: Change[],
  ) {
    const { vault, ledger, place } = importState;
    this.paths = [...vault.files.keys(), ...planned.filter(({ kind }) => kind === 'create').map(({ path }) => path)];
    this.free = new FreePaths(this.paths, vault.folders);
    this.written = new Set(ledger.filter(({ source }) => source === place.path).map(({ path }) => path));
    this.existing = gardenNotesIn(vault);
  }

  /** Where the vault has the note of this key, pulled or derived. */
  pathOf(key: string): string | undefined {
    return this.existing.get(key)?.path;
  }

  /** Settles where a note is or will be, so that others can link to it. Undefined if the user deleted it. */
  place({ key, folder, name, into }: Pick<Derived, 'key' | 'folder' | 'name' | 'into'>): string | undefined {
    const known = this.pathOf(key) ?? into?.path ?? this.claimed.get(key);
    if (known !== undefined || this.written.has(key)) return known;
    const path = this.free.claim(folder, name, 'md');
    this.claimed.set(key, path);
    this.index = undefined;
    return path;
  }

  link(path: string, label?: string): string {
    this.index ??= new FileIndex([...this.paths, ...this.claimed.values()]);
    return wikilink(this.index.wikiTarget(path), label);
  }

  async write(derived: Derived): Promise<void> {
    const { key, lines, why } = derived;
    const [path, note] = [this.place(derived), this.existing.get(key) ?? derived.into];
    const summary = shortened(asPropertyText(singleLine(derived.summary)), LONGEST_SUMMARY);
    if (!path) return;
    if (note) return this.extend(note, derived, summary);
    const body = lines.reduce(
      (text, line) => withLine(text, line.heading, line.text),
      derived.lead ? `${derived.lead}\n` : '',
    );
    const { place } = this.importState;
    const hash = await hashOf(key);
    const own = {
      summary,
      'derived-from': [...new Set(derived.sources)].slice(0, MOST_SOURCES),
      ...derived.properties,
    };
    const content = addProperties(madeInert(body.trimStart()).note, {
      ...own,
      ...importedFrom(place.name, { path: key, hash, inlined: true }),
    });
    this.changes.push({ kind: 'create', path, content, why, origin: { source: place.path, path: key, hash } });
  }

  private extend(
    { path, text, frontmatter }: VaultText,
    { lines, sources, summaryOpening, why }: Derived,
    summary: string,
  ): void {
    if (isFromNewerVersion(frontmatter.properties)) return;
    const planned = this.planned.find((change) => change.kind === 'edit' && change.path === path);
    const before = planned?.kind === 'edit' ? planned.after : text;
    let after = lines
      .filter(({ fresh }) => fresh)
      .reduce((note, line) => withLine(note, line.heading, madeInert(line.text).note), before);
    if (after === before) return;
    after = withSources(after, sources);
    const isOurs = summaryOpening?.test(String(frontmatter.properties.summary)) && /^summary:.*\r?\n\S/m.test(after);
    if (isOurs) after = replaceProperty(after, 'summary', summary);
    if (planned?.kind === 'edit') planned.after = after;
    else this.changes.push({ kind: 'edit', path, before, after, why });
  }
}
