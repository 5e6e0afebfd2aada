import { LineCounter, YAMLError, isNode, type Document } from 'yaml';
import type * as z from 'zod/mini';
import type { Mistake } from '../model/outline';
import { yamlDocument } from '../notes/yaml';
import { textIn, textsIn } from './cells';
import { HEADINGS } from './write-markdown';

/** YAML, and the line of the fence above it. */
export interface YamlBlock {
  line: number;
  yaml: string;
}

export interface TableRow {
  line: number;
  cells: string[];
}

/** The parts of a plan note that carry data. Everything else in it is for the reader. */
export interface PlanParts {
  frontmatter?: YamlBlock;
  groups: (YamlBlock & { heading: string; bare: boolean })[];
  refinements?: YamlBlock;
  /** The routing table, its header first. */
  rows: TableRow[];
}

export function partsOf(markdown: string, mistakes: Mistake[]): PlanParts {
  const lines = markdown.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
  const parts: PlanParts = { groups: [], rows: [] };
  let section = '';
  let heading = '';
  for (let at = 0; at < lines.length; at++) {
    const text = lines[at].trimEnd();
    const line = at + 1;
    if ((at === 0 && text === '---') || /^```ya?ml$/i.test(text)) {
      const fence = text.slice(0, 3);
      let end = line;
      while (end < lines.length && !lines[end].startsWith(fence)) end++;
      if (lines[end]?.trimEnd() !== fence) {
        mistakes.push({ line, message: `This block is never closed. End it with a line of ${fence}.` });
        continue;
      }
      const block = { line, yaml: lines.slice(line, end).join('\n') };
      if (at === 0) parts.frontmatter = block;
      else if (section === HEADINGS.refinements) parts.refinements = block;
      else parts.groups.push({ ...block, heading, bare: section === HEADINGS.parents });
      heading = '';
      at = end;
    } else if (text.startsWith('## ')) section = text.slice(3).trim();
    else if (text.startsWith('### ')) heading = textIn(text.slice(4));
    else if (section !== HEADINGS.collisions && /^\s*\|/.test(text) && !/^[\s|:-]+$/.test(text))
      parts.rows.push({ line, cells: textsIn(text) });
  }
  return parts;
}

function complaint(issue: z.core.$ZodIssue): string {
  const field = issue.path.length > 0 ? issue.path.join('.') : 'This block';
  if (issue.code === 'invalid_value')
    return `${field} must be ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(issue.values.map(String))}.`;
  if (issue.code === 'too_big' || issue.code === 'too_small') return `${field} is out of range.`;
  if (issue.code !== 'invalid_type') return `${field} cannot be read.`;
  if (issue.input === undefined) return `${field} is missing.`;
  const kinds: Record<string, string> = { string: 'text in quotes', array: 'a list', number: 'a number' };
  return `${field} must be ${kinds[issue.expected] ?? 'a set of “name: value” lines'}.`;
}

/** A block's value, and the line of each field in it. Null if it has mistakes, which are added to the list. */
export function readBlock<Schema extends z.ZodMiniType>(
  block: YamlBlock,
  schema: Schema,
  mistakes: Mistake[],
): { value: z.infer<Schema>; lineOf: (...path: PropertyKey[]) => number } | null {
  const lineCounter = new LineCounter();
  let parsed: Document | undefined;
  const lineAt = (offset: number): number => block.line + lineCounter.linePos(offset).line;
  const lineOf = (...path: PropertyKey[]): number => {
    const node: unknown = parsed?.getIn(path, true);
    return isNode(node) && node.range ? lineAt(node.range[0]) : block.line;
  };
  let data: unknown;
  try {
    // A plan's block grows with the import, so its length has no limit.
    parsed = yamlDocument(block.yaml, lineCounter.addNewLine, Infinity);
    if (parsed.errors.length > 0) throw parsed.errors[0];
    data = parsed.toJS();
  } catch (error) {
    const line = lineAt(error instanceof YAMLError ? error.pos[0] : 0);
    mistakes.push({ line, message: `This is not valid YAML: ${(error as Error).message}.` });
    return null;
  }
  const result = schema.safeParse(data, { reportInput: true });
  if (result.success) return { value: result.data, lineOf };
  mistakes.push(...result.error.issues.map((issue) => ({ line: lineOf(...issue.path), message: complaint(issue) })));
  return null;
}
