import type { Guide } from '../../model/guide';
import type { Fetched, Thing } from '../../services/connectors/connector';
import { joinMessages, splitMessages } from '../../notes/messages';
import { struckOut } from '../../services/stored-secrets';
import { dayOf } from '../../text/dates';
import { counted } from '../../text/wording';
import type { Carrier } from './carrier';
import { builtName, cleanProperties, cleanText, provenanceOf, secretsIn, summaryOf } from './clean';
import { statedDecisions } from './decisions';
import type { Pulled } from './harvest';
import { keyOf, type Item } from './item';
import { KeptLinks, withoutPageKeys } from './page-links';
import { baseOf, rowOf, withFieldsShown } from './rows';

/** Striking out a secret can take lines away, so messages are cleaned one by one and keep their places. */
function cleanBody(
  { markdown, messages = [], columns }: Fetched,
  links: KeptLinks,
): Pick<Pulled, 'markdown' | 'messages'> {
  if (columns || !markdown) return { markdown: columns ? baseOf(columns) : '' };
  const clean = (text: string): string => links.clean(text).trimEnd() + (text.endsWith('\n') ? '\n' : '');
  const texts = splitMessages(markdown, messages)?.map(({ text, head, ...about }) => ({
    ...about,
    text: clean(text),
    head: head && clean(head),
  }));
  return texts ? joinMessages(texts) : { markdown: links.clean(markdown) };
}

/** What a source gave, as it may be kept. Nothing of `fetched` is stored before it has come through here. */
export function pulledFrom(
  fetched: Fetched,
  { thing, item, carrier }: { thing: Thing; item: Item; carrier: Carrier },
  { projects }: Guide,
  now: number,
): Pulled {
  const links = new KeptLinks(new Set(carrier.files.map(({ path }) => path)));
  const title =
    cleanText(fetched.title).replace(/^\d{4}-\d\d-\d\d (?=\S)/, (day) => (fetched.meeting ? '' : day)) || 'Untitled';
  const [{ markdown, messages }, row] = [cleanBody(fetched, links), rowOf(fetched, links)];
  const times = fetched.times ?? { created: thing.modified || now, modified: thing.modified || now };
  const kind = fetched.meeting ? 'meeting' : thing.kind === 'thread' ? 'thread' : 'document';
  const day = fetched.date ?? dayOf(kind === 'document' ? times.modified : times.created);
  const secrets = secretsIn([fetched.title, links.hold(fetched.markdown)], fetched.fields);
  const about = fetched.columns ? `A database with ${counted(fetched.columns.length + 1, 'column')}.` : fetched.about;
  const prose = withoutPageKeys(markdown);
  const url = provenanceOf(fetched.url ?? thing.url);
  return {
    ...{
      path: `${item.source}/${thing.id}`,
      title,
      kind,
      day,
      url,
      item: keyOf(item),
      times,
      markdown,
      messages,
      ...row,
    },
    // A week of a channel has its day in its title already.
    name: builtName(title, kind === 'document' || item.source === 'slack' ? '' : day),
    people: [...new Set((fetched.people ?? []).map(cleanText))],
    projects: [],
    shelf: cleanText(thing.location),
    parent: thing.parent && `${item.source}/${thing.parent}`,
    summary: about ? summaryOf('', about) : summaryOf(withFieldsShown({ ...row, markdown: prose }), title),
    properties: cleanProperties(fetched.properties ?? {}),
    remarks: [...(fetched.remarks ?? []), ...carrier.remarks, ...struckOut(secrets)],
    decisions: statedDecisions(title, prose, projects),
    ...{ links: links.addresses, files: carrier.files.filter(({ path }) => markdown.includes(path)), secrets },
  };
}
