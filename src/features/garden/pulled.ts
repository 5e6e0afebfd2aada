import type { Guide } from '../../model/guide';
import type { Fetched, Thing } from '../../services/connectors/connector';
import { joinMessages, splitMessages } from '../../notes/messages';
import { dayOf } from '../../text/dates';
import { nameSearch } from '../../text/name-search';
import { builtName, cleanMarkdown, cleanProperties, cleanText, provenanceOf, summaryOf } from './clean';
import { statedDecisions } from './decisions';
import type { Pulled } from './harvest';
import { keyOf, type Item } from './item';

/** How much of a note is searched for the names of projects. */
const READ = 50_000;

/** Striking out a secret can take lines away, so messages are cleaned one by one and keep their places. */
function cleanBody({ markdown, messages = [] }: Fetched): Pick<Pulled, 'markdown' | 'messages'> {
  const clean = (text: string): string => cleanMarkdown(text).trimEnd() + (text.endsWith('\n') ? '\n' : '');
  const texts = splitMessages(markdown, messages)?.map(({ text, head, ...about }) => ({
    ...about,
    text: clean(text),
    head: head && clean(head),
  }));
  return texts ? joinMessages(texts) : { markdown: cleanMarkdown(markdown) };
}

/** What a source gave, as it may be kept. Nothing of `fetched` is stored before it has come through here. */
export function pulledFrom(fetched: Fetched, thing: Thing, item: Item, { projects }: Guide, now: number): Pulled {
  const [title, { markdown, messages }] = [
    cleanText(fetched.title).replace(/^\d{4}-\d\d-\d\d (?=\S)/, (day) => (fetched.meeting ? '' : day)) || 'Untitled',
    cleanBody(fetched),
  ];
  const times = fetched.times ?? { created: thing.modified || now, modified: thing.modified || now };
  const kind = fetched.meeting ? 'meeting' : thing.kind === 'thread' ? 'thread' : 'document';
  const day = fetched.date ?? dayOf(kind === 'document' ? times.modified : times.created);
  const text = `${thing.location}\n${title}\n${markdown.slice(0, READ)}`.normalize('NFC');
  const named = projects.filter(
    ({ name, aliases }) => item.name === name || nameSearch([name, ...aliases])(text).length > 0,
  );
  return {
    ...{
      path: `${item.source}/${thing.id}`,
      title,
      kind,
      day,
      url: provenanceOf(thing.url),
      item: keyOf(item),
      times,
      markdown,
      messages,
    },
    // A week of a channel has its day in its title already.
    name: builtName(title, kind === 'document' || item.source === 'slack' ? '' : day),
    people: [...new Set((fetched.people ?? []).map(cleanText))],
    projects: named.map(({ name }) => name),
    shelf: cleanText(thing.location),
    parent: thing.parent && `${item.source}/${thing.parent}`,
    summary: fetched.about ? summaryOf('', fetched.about) : summaryOf(markdown, title),
    properties: cleanProperties(fetched.properties ?? {}),
    remarks: fetched.remarks ?? [],
    decisions: statedDecisions(title, markdown),
  };
}
