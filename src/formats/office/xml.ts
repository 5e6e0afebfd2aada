import { SaxesParser } from 'saxes';
import { Problem } from '../../model/problem';
import { folderOf, joinPath, nameOf, resolvePath } from '../../notes/paths';
import { decodeText } from '../../text/decode';
import { DEEPEST_XML, LARGEST_DATA_BYTES, tooDeep, tooLongForNote } from '../limits';

/** An element. Its name has no prefix; an attribute that had one, whichever it was, starts with a colon. */
export interface Xml {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Xml[];
  text: string;
}

export type Parts = Map<string, Uint8Array>;

/** An element takes about 300 bytes of memory. */
const MOST_ELEMENTS = 500_000;
/** Each takes about 100 bytes, and the parser gathers all of an element's before it says so. */
const MOST_ATTRIBUTES = 2_000_000;

export function parseXml(text: string): Xml {
  const stack: Xml[] = [{ name: '', attributes: {}, children: [], text: '' }];
  const parser = new SaxesParser();
  let [elements, attributes] = [0, 0];
  parser.on('attribute', () => {
    if (++attributes > MOST_ATTRIBUTES) throw tooLongForNote();
  });
  parser.on('opentag', (tag) => {
    if (++elements > MOST_ELEMENTS) throw tooLongForNote();
    if (stack.length > DEEPEST_XML) throw tooDeep();
    const element: Xml = { name: tag.name.slice(tag.name.indexOf(':') + 1), attributes: {}, children: [], text: '' };
    for (const key in tag.attributes)
      element.attributes[key.slice(Math.max(key.indexOf(':'), 0))] = tag.attributes[key];
    stack[stack.length - 1].children.push(element);
    stack.push(element);
  });
  parser.on('closetag', () => stack.pop());
  parser.on('text', (found) => (stack[stack.length - 1].text += found));
  parser.on('error', () => {
    throw new Problem('It is damaged inside.');
  });
  parser.write(text).close();
  return stack[0].children[0];
}

export function textOfPart(parts: Parts, name: string): string | undefined {
  const bytes = parts.get(name);
  if (bytes && bytes.length > LARGEST_DATA_BYTES) throw tooLongForNote();
  return bytes && decodeText(bytes)?.text;
}

export function xmlOfPart(parts: Parts, name: string | undefined): Xml | undefined {
  const text = textOfPart(parts, name ?? '');
  return text === undefined ? undefined : parseXml(text);
}

/** Follows the first child of each name. */
export const child = (from: Xml | undefined, ...path: string[]): Xml | undefined =>
  path.reduce((at, name) => at?.children.find((next) => next.name === name), from);

export const children = (from: Xml | undefined, name: string): Xml[] =>
  from?.children.filter((next) => next.name === name) ?? [];

/** The outermost elements of a name, at any depth. */
export const descendants = (from: Xml | undefined, name: string): Xml[] =>
  from?.children.flatMap((next) => (next.name === name ? [next] : descendants(next, name))) ?? [];

export interface Relation {
  /** The last word of its type: `image`, `notesSlide`. */
  kind: string;
  /** A part's name, or an address if it is external. */
  target: string;
  external: boolean;
}

/** What a part refers to, by id. The package's own relations are those of the part `''`. */
export function relationsOf(parts: Parts, name: string): Map<string, Relation> {
  const list = xmlOfPart(parts, joinPath(folderOf(name), '_rels', `${nameOf(name)}.rels`));
  return new Map(
    list?.children.map(({ attributes: { Id = '', Type = '', Target = '', TargetMode } }) => {
      const external = TargetMode === 'External';
      const target = external ? Target : resolvePath(Target.startsWith('/') ? '' : folderOf(name), Target);
      return [Id, { kind: nameOf(Type), target: target ?? '', external }];
    }),
  );
}

export const targetOfKind = (relations: Map<string, Relation>, kind: string): string | undefined =>
  [...relations.values()].find((relation) => relation.kind === kind)?.target;
