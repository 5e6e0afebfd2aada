import type { Change } from '../../../model/change-set';
import type { Properties } from '../../../model/document';
import { addProperties, hasProperty, readFrontmatter } from '../../../notes/frontmatter';
import { plainText } from '../../../notes/plain-text';
import { nameKey } from '../../../text/name-search';
import type { Pulled } from '../harvest';
import type { Notebook } from './notebook';
import type { Seen } from './seen';

const STATED: [property: string, label: RegExp][] = [
  ['supersedes', /^(?:supersedes|replaces): (.+)/i],
  ['depends-on', /^(?:depends on|blocked by): (.+)/i],
  ['contradicts', /^contradicts: (.+)/i],
];

/** A parent page, and a line such as “Supersedes: Old plan” that gives the very title of one other pulled note. */
function linksOf(note: Pulled, all: Seen[], notebook: Notebook): Properties {
  const linkTo = (found: Seen[]): string | undefined =>
    found.length === 1 && found[0].path !== note.path ? notebook.link(found[0].target, found[0].title) : undefined;
  const lines = note.markdown
    .slice(0, 5000)
    .split('\n')
    .map((line) => plainText(line.replace(/^[-*] /, '')));
  const stated = STATED.map(([property, label]) => {
    const titles = lines.flatMap((line) => label.exec(line)?.[1].replace(/ \(https?:\S+\)/, '') ?? []).map(nameKey);
    return [
      property,
      titles.length > 0 ? linkTo(all.filter(({ title }) => titles.includes(nameKey(title)))) : undefined,
    ];
  });
  const links = [['part-of', note.parent && linkTo(all.filter(({ path }) => path === note.parent))], ...stated];
  return Object.fromEntries(links.filter(([, link]) => link)) as Properties;
}

/** They are added last, when it is known where every note goes. */
export function addTypedLinks(changes: Change[], notes: Pulled[], all: Seen[], notebook: Notebook): void {
  const byPath = new Map(notes.map((note) => [note.path, note]));
  for (const change of changes) {
    const note = (change.kind === 'create' || change.kind === 'edit') && byPath.get(change.origin?.path ?? '');
    const links = note ? linksOf(note, all, notebook) : {};
    const linked = (text: string): string => {
      const { properties } = readFrontmatter(text);
      const lacking = Object.entries(links).filter(([name]) => !hasProperty(properties, name));
      return lacking.length > 0 ? addProperties(text, Object.fromEntries(lacking)) : text;
    };
    if (note && change.kind === 'create' && typeof change.content === 'string') change.content = linked(change.content);
    if (note && change.kind === 'edit') change.after = linked(change.after);
  }
}
