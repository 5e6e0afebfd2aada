import { jsonIn } from '../../text/json';

/** Parsing a page drops its scripts. Longer data than this is a catalogue, not a description of the page. */
const DATA = /<script[^<>]{1,200}application\/ld\+json[^<>]{0,200}>((?:(?!<\/?script)[^]){0,100000})/gi;

type Node = Record<string, unknown>;

const nodesIn = (value: unknown): Node[] =>
  [value].flat().filter((each): each is Node => typeof each === 'object' && each !== null);

/** What a page's JSON-LD says of its article. A page with several is a list of others' articles. */
export function articleIn(html: string): { authors: string[]; published: string } {
  const nodes = [...html.matchAll(DATA)]
    .flatMap(([, text]) => nodesIn(jsonIn(text)))
    .flatMap((node) => [node, ...nodesIn(node['@graph'])]);
  const isArticle = (type: unknown): boolean => typeof type === 'string' && /(?:Article|Posting|Recipe)$/.test(type);
  const articles = nodes.filter((node) => [node['@type']].flat().some(isArticle));
  const { author, datePublished }: Node = articles.length === 1 ? articles[0] : {};
  const nameOf = ({ name, '@id': id }: Node): unknown =>
    name ?? nodes.find((node) => id && node['@id'] === id && node.name)?.name;
  return {
    authors: [author, ...nodesIn(author).map(nameOf)].flat().filter((name) => typeof name === 'string'),
    published: typeof datePublished === 'string' ? datePublished : '',
  };
}
