import { fenceFinder, fencesOf } from '../../../../notes/code-regions';
import { readFrontmatter } from '../../../../notes/frontmatter';
import type { VaultText } from '../../../../notes/vault-scan';
import { bodyOf } from '../library';
import { sharedBy, shinglesOf } from '../shingles';

/** The share of a note's runs of words that the other must hold too. */
const OVERLAP = 0.5;
const LEAST_SHARED = 4;
/** Indented code, tables, quotations, maths and nested lists, whose lines mean something only together. */
const STRUCTURED = /^(?:[ \t]+\S|[|>]|\$\$|[=-]+\s*$)/m;

export function overlap(note: VaultText, into: VaultText): boolean {
  const runs = shinglesOf(bodyOf(note));
  return sharedBy(runs, shinglesOf(bodyOf(into))) >= Math.max(runs.length * OVERLAP, LEAST_SHARED);
}

function partsOf(note: string): { entries: string[]; body: string } {
  const { end, bodyStart } = readFrontmatter(note);
  const yaml = note.slice(note.indexOf('\n') + 1, end).replaceAll('\r\n', '\n');
  const entries = yaml.split(/^(?=[^\s-])/m).filter((entry) => entry.trim() !== '');
  return {
    entries,
    body: note
      .slice(bodyStart)
      .replace(/^\uFEFF/, '')
      .replaceAll('\r\n', '\n'),
  };
}

/** Paragraphs, and fenced blocks whole. A fence within a list or a quotation stays with the lines around it. */
function blocksOf(body: string): string[] {
  const fenceAt = fenceFinder(body);
  const blocks: string[] = [];
  let [offset, open, wasApart] = [0, false, false];
  for (const line of body.split('\n')) {
    const fence = fenceAt(offset);
    const apart = fence !== undefined && /[`~]/.test(body[fence.start]);
    if (apart ? fence.start === offset : wasApart) open = false;
    const isText = fence !== undefined || line.trim() !== '';
    if (isText) blocks.push(open ? `${blocks.pop()}\n${line}` : line);
    [offset, open, wasApart] = [offset + line.length + 1, isText, apart];
  }
  return blocks;
}

/** A heading stays, so that the lines under it keep their meaning. */
function newBlocks(body: string, known: string): string[] {
  const lines = new Set(known.split('\n'));
  return blocksOf(body)
    .map((block) => {
      if (STRUCTURED.test(block) || fencesOf(block).length > 0)
        return `\n${known}\n`.includes(`\n${block}\n`) ? '' : block;
      return block
        .split('\n')
        .filter((line) => /^#+ /.test(line) || !lines.has(line))
        .join('\n');
    })
    .filter((block) => block !== '');
}

/** `into`, and below it every line of `note` that it lacks. Properties in which they differ are kept as a code block. */
export function merged(into: string, note: string): string {
  const [kept, gone] = [partsOf(into), partsOf(note)];
  const keyOf = (entry: string): string => entry.split(':')[0].replace(/["']/g, '').trim().toLowerCase();
  const taken = new Set(kept.entries.map(keyOf));
  const entries = gone.entries.filter((entry) => !kept.entries.includes(entry));
  const ended = (text: string): string => (into.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text);

  // Provenance speaks of one note alone, and would make the other pass for an import.
  const fitting = entries.filter(
    (entry) => !taken.has(keyOf(entry)) && !/^(?:generated_|source_|last_user_edit)/.test(entry),
  );
  const { end } = readFrontmatter(into);
  const added = ended(fitting.join(''));
  const joined =
    end > 0 ? into.slice(0, end) + added + into.slice(end) : `${ended('---\n')}${added}${ended('---\n')}${into}`;
  const joins = fitting.length > 0 && readFrontmatter(joined).end > 0 && (end > 0 || !into.startsWith('\uFEFF'));
  const rest = entries.filter((entry) => !joins || !fitting.includes(entry));

  const blocks = newBlocks(gone.body, kept.body);
  if (rest.length > 0) blocks.push(`Properties of the merged note:\n\n\`\`\`\`yaml\n${rest.join('')}\`\`\`\``);
  const start = joins ? joined : into;
  return blocks.length === 0 ? start : start + ended(`${start.endsWith('\n') ? '' : '\n'}\n${blocks.join('\n\n')}\n`);
}
