import type { Context } from '../../model/context';
import { readFrontmatter } from '../../notes/frontmatter';
import { leftAloneIn } from '../../notes/left-alone';
import { FileIndex } from '../../notes/links/file-index';
import { findLinks } from '../../notes/links/find';
import { linkKey } from '../../notes/paths';
import { isGenerated } from '../../notes/provenance';
import { inlineTagsOf, tagsOf } from '../../notes/tags';
import type { Indexed } from '../../search/indexed';
import { readable } from '../../search/passages';
import type { Neighbours } from '../../search/related';
import type { SourceIndex } from '../../search/source-index';
import { subjectWords, unspacedTerms, type SubjectWord } from '../../search/subject-words';
import { decodeText } from '../../text/decode';
import { firstOfEach } from '../../text/group-by';

export interface RelatedNote {
  path: string;
  title: string;
  location: string;
  /** As the open note spells them, the most telling first. */
  words: string[];
  tags: string[];
  /** The open note links to it. */
  isLinked: boolean;
  linksHere: boolean;
}

const MOST_SHOWN = 5;
/** Only these are read, to be checked and given their reasons. */
const MOST_READ = 12;
const MOST_WORDS = 4;
const MOST_TAGS = 3;
/** Lower shows more notes, and more that only happen to share words. */
const LEAST_LIKENESS = 0.14;
/** A link or a tag is the user's own word that two notes belong together, and multiplies their likeness. */
const LINK_GAIN = 1.5;
const TAG_GAIN = 1.2;
/** One or two shared words are often chance, however rare they are. A link or a tag counts as one more. */
const LEAST_SIGNS = 3;
/** Words are taken from this much of a note, so that a whole book does not hold up the list. */
const LONGEST = 60_000;
const ADDRESS_OR_TAG = /https?:\/\/\S+|<\/?[a-z]{1,10}>/g;

interface Read {
  source: Indexed;
  text: string;
  /** Without properties and spacing, which is how copies differ. */
  body: string;
  /** Its title and what a reader sees of its body. */
  prose: string;
  tags: string[];
}

/** Null for a note that is gone, or is Seedbed's own. */
async function read({ vault }: Context, source: Indexed): Promise<Read | null> {
  const bytes = await vault.read(source.id).catch(() => null);
  const text = bytes && decodeText(bytes)?.text;
  if (!text) return null;
  const { properties, bodyStart } = readFrontmatter(text);
  if (isGenerated(properties)) return null;
  const start = text.slice(0, bodyStart + LONGEST);
  return {
    source,
    text,
    body: text.slice(bodyStart).replace(/\s+/g, '') || source.id,
    prose: `${source.title}\n${readable(start).slice(bodyStart)}`.replace(ADDRESS_OR_TAG, ' '),
    tags: firstOfEach([...tagsOf(properties), ...inlineTagsOf(start.slice(bodyStart))], linkKey),
  };
}

/** The index knows only the start of a word, and takes `internal` for `internet`, so the text has the last say. */
function sharedWords(neighbours: Neighbours, open: Read, words: SubjectWord[], other: Read): string[] {
  const prose = linkKey(other.prose);
  const shareOf = (term: number): number => neighbours.share(open.source, other.source, term);
  const weighed = words.map((word) => ({ word, share: Math.min(...word.terms.map(shareOf)) }));
  const shared: string[] = [];
  for (const { word, share } of weighed.sort((a, b) => b.share - a.share)) {
    if (share === 0 || shared.length === MOST_WORDS + MOST_TAGS) break;
    if (prose.includes(word.root) || prose.includes(word.text.toLowerCase())) shared.push(word.text);
  }
  return shared;
}

/** Only a note of the same name can take a link from one of these, so the rest of the vault is left out. */
function linksAmong(some: Read[], all: Indexed[]): (from: Read) => Set<string> {
  const names = new Set(some.map(({ source }) => linkKey(source.title)));
  const files = new FileIndex(all.filter(({ title }) => names.has(linkKey(title))).map(({ id }) => id));
  return ({ text, source }) => new Set(findLinks(text, source.id, files).map(({ path }) => path));
}

/** The notes most like the one at a path. Null if that is no note of the user's which is searched. */
export async function relatedNotes(
  context: Context,
  index: SourceIndex,
  neighbours: Neighbours,
  path: string,
): Promise<RelatedNote[] | null> {
  const source = index.get(path);
  if (source?.kind !== 'note') return null;
  const [leftAlone, open] = await Promise.all([leftAloneIn(context), read(context, source)]);
  const isOffered = (id: string): boolean => !['template', 'report', 'instructions'].includes(leftAlone(id) ?? '');
  if (!isOffered(path)) return null;
  if (!open) return source.size === 0 ? [] : null;

  const notes = index.sources.filter(({ kind }) => kind === 'note');
  neighbours.follow(notes);
  const words = subjectWords(open.prose, source.language);
  const terms = [...words.flatMap((word) => word.terms), ...unspacedTerms(open.prose)];
  const likenesses = new Map<Indexed, number>();
  const hashes = new Set([source.hash]);
  for (const { source: other, likeness } of neighbours.of(source, terms, LEAST_LIKENESS / LINK_GAIN)) {
    if (hashes.has(other.hash) || !isOffered(other.id)) continue;
    hashes.add(other.hash);
    if (likenesses.set(other, likeness).size === MOST_READ) break;
  }
  const others = (await Promise.all([...likenesses.keys()].map((other) => read(context, other)))).flatMap((other) =>
    other && other.body !== open.body ? other : [],
  );

  const linksOf = linksAmong([open, ...others], notes);
  const linked = linksOf(open);
  const judged = firstOfEach(others, ({ body }) => body).flatMap((other) => {
    const { id, title, location } = other.source;
    const [isLinked, linksHere] = [linked.has(id), linksOf(other).has(path)];
    const tags = open.tags
      .filter((tag) => other.tags.some((each) => linkKey(each) === linkKey(tag)))
      .slice(0, MOST_TAGS);
    const shared = sharedWords(neighbours, open, words, other);
    const gains = [...(isLinked || linksHere ? [LINK_GAIN] : []), ...(tags.length > 0 ? [TAG_GAIN] : [])];
    const score = gains.reduce((all, gain) => all * gain, likenesses.get(other.source) ?? 0);
    if (score < LEAST_LIKENESS || shared.length + gains.length < LEAST_SIGNS) return [];
    const told = shared.filter((word) => !tags.some((tag) => linkKey(tag) === linkKey(word))).slice(0, MOST_WORDS);
    return { score, note: { path: id, title, location, words: told, tags, isLinked, linksHere } };
  });
  return judged
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_SHOWN)
    .map(({ note }) => note);
}
