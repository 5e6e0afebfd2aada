import {
  Composer,
  Parser,
  YAMLParseError,
  isAlias,
  isCollection,
  isMap,
  isPair,
  isScalar,
  type CST,
  type Document,
} from 'yaml';

/** The parser reads about a megabyte a second, and a note's frontmatter is read several times. */
export const LONGEST_YAML = 200_000;
/** The parser recurses, and a stack that overflows inside it can end the whole process. */
export const DEEPEST_YAML = 64;
/** Each alias is looked up by a search of the whole text. */
const MOST_ALIASES = 200;
/** In characters, with every alias written out. */
const LONGEST_EXPANDED = 10 * LONGEST_YAML;

const TOO_DEEP = `it is nested more than ${DEEPEST_YAML} deep`;

class ShallowParser extends Parser {
  override *next(source: string): Generator<CST.Token, void> {
    if (this.stack.length > DEEPEST_YAML) throw new Error(TOO_DEEP);
    yield* super.next(source);
  }
}

interface Extent {
  length: number;
  depth: number;
}

/** Refuses aliases that multiply or hold themselves, and finds repeated keys, which takes the parser quadratic time. */
function check(document: Document): void {
  const anchors = new Map<string, Extent>();
  let aliases = 0;
  const measure = (node: unknown): Extent => {
    if (isAlias(node)) {
      if (++aliases > MOST_ALIASES) throw new Error(`it has more than ${MOST_ALIASES} aliases`);
      return anchors.get(node.source) ?? { length: 1, depth: 0 };
    }
    const anchor = isScalar(node) || isCollection(node) ? node.anchor : undefined;
    if (anchor) anchors.set(anchor, { length: 1, depth: Infinity });
    const extent = { length: isScalar(node) ? 1 + (node.source?.length ?? 0) : 1, depth: 0 };
    const items: unknown[] = isCollection(node) ? node.items : [];
    for (const inner of items.flatMap((item) => (isPair(item) ? [item.key, item.value] : [item]))) {
      const { length, depth } = measure(inner);
      extent.length += length;
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    if (extent.depth > DEEPEST_YAML) throw new Error(TOO_DEEP);
    if (aliases > 0 && extent.length > LONGEST_EXPANDED) throw new Error('its aliases repeat too much');
    const keys = new Set<unknown>();
    for (const { key } of isMap(node) ? node.items : []) {
      if (!isScalar(key)) continue;
      const [start = 0, end = 0] = key.range ?? [];
      if (keys.has(key.value))
        document.errors.push(new YAMLParseError([start, end], 'DUPLICATE_KEY', 'Map keys must be unique'));
      keys.add(key.value);
    }
    if (anchor) anchors.set(anchor, extent);
    return extent;
  };
  measure(document.contents);
}

/**
 * Parses YAML within limits on its length, its depth and its aliases, and throws past them. Its other mistakes are
 * in the result's `errors`. `onNewLine` is given the offset of each line.
 */
export function yamlDocument(yaml: string, onNewLine?: (offset: number) => void, longest = LONGEST_YAML): Document {
  if (yaml.length > longest) throw new Error('it is too long');
  const composer = new Composer({ logLevel: 'error', uniqueKeys: false });
  const [document, another] = composer.compose(new ShallowParser(onNewLine).parse(yaml), true, yaml.length);
  if (another) throw new Error('it holds more than one document');
  check(document);
  return document;
}

/** The value of YAML that a user or another program wrote. Throws if it has a mistake or is past a limit. */
export function yamlValue(yaml: string): unknown {
  const document = yamlDocument(yaml);
  const [mistake] = document.errors;
  if (mistake) throw new Error(`${mistake.message} at line ${yaml.slice(0, mistake.pos[0]).split('\n').length}`);
  return document.toJS();
}
