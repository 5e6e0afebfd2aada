import { trying } from '../../changes/files';
import { directChanges } from '../../changes/new-note';
import type { ChangeSet } from '../../model/change-set';
import type { Context } from '../../model/context';
import { Problem } from '../../model/problem';
import { appSettings } from '../../notes/app-settings';
import { withoutFencesOrComments } from '../../notes/code-regions';
import { escapeText, wikilink } from '../../notes/escape';
import { isFromNewerVersion } from '../../notes/provenance';
import { readFrontmatter } from '../../notes/frontmatter';
import { FileIndex } from '../../notes/links/file-index';
import { findLinks } from '../../notes/links/find';
import { encodeTarget } from '../../notes/links/follow';
import { stemOf } from '../../notes/paths';

const HEADING = /^#{1,6}[ \t]+(?:related(?: notes)?|see also):?\s*$/i;
const ITEM = /^([-*+])[ \t]/;
/** These end a wikilink or act inside it. */
const NOT_IN_WIKILINK = /[#^[\]|<`]|%%/;

/** In the style that Obsidian is set to write. */
async function linkTo(context: Context, files: FileIndex, from: string, to: string): Promise<string> {
  const { useMarkdownLinks, newLinkFormat } = await appSettings(context, 'app.json');
  const path = newLinkFormat === 'absolute' ? to : files.relativeTarget(to, from);
  const isShortest = newLinkFormat !== 'absolute' && newLinkFormat !== 'relative';
  const target = isShortest ? files.wikiTarget(to) : path.replace(/\.md$/i, '');
  return useMarkdownLinks === true || NOT_IN_WIKILINK.test(target)
    ? `[${escapeText(stemOf(to))}](${encodeTarget(path)})`
    : wikilink(target, stemOf(to));
}

/** Adds to the list under the note's own heading for related notes, or ends the note with one. It only inserts. */
function withRelated(note: string, link: string): string {
  const ending = note.includes('\r\n') ? '\r\n' : '\n';
  const lines = note.split('\n');
  const seen = withoutFencesOrComments(note).split('\n');
  const heading = seen.findIndex((line) => HEADING.test(line));
  const inserted = (at: number, added: string[]): string => {
    const before = note.slice(0, at);
    const gap = before === '' || before.endsWith('\n') ? '' : ending;
    return before + gap + added.join(ending) + ending + note.slice(at);
  };
  if (heading < 0) {
    const gap = note === '' || /\n\r?\n$/.test(note) ? [] : [''];
    return inserted(note.length, [...gap, '## Related', '', `- ${link}`]);
  }
  let last = heading;
  let bullet = '';
  for (let at = heading + 1; at < lines.length; at++) {
    if (lines[at].trim() === '') continue;
    const item = ITEM.exec(seen[at]);
    if (!item && !(bullet && /^\s/.test(lines[at]))) break;
    [last, bullet] = [at, item?.[1] ?? bullet];
  }
  // Text that came straight after the new item would become part of it.
  const after = lines.at(last + 1)?.trim() ? [''] : [];
  const added = bullet ? [`${bullet} ${link}`] : ['', `- ${link}`];
  return inserted(lines.slice(0, last + 1).join('\n').length + 1, [...added, ...after]);
}

async function textOf({ vault }: Context, path: string): Promise<string> {
  const bytes = await trying('read', path, () => vault.read(path));
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new Problem(`“${path}” is not saved as UTF-8, so Seedbed cannot add a link without changing its text.`);
  }
}

/** Links one note to another. Null if it already does. */
export async function linkChanges(context: Context, from: string, to: string): Promise<ChangeSet | null> {
  const files = new FileIndex((await context.vault.visible()).files.map(({ path }) => path));
  for (const path of [from, to]) if (files.at(path) !== path) throw new Problem(`“${path}” is no longer there.`);
  const links = (note: string): boolean => findLinks(note, from, files).some(({ path }) => path === to);
  const before = await textOf(context, from);
  if (links(before)) return null;
  const { properties } = readFrontmatter(before);
  if (isFromNewerVersion(properties))
    throw new Problem(`A newer Seedbed wrote “${from}”. Update Seedbed to change it.`);
  if ('kanban-plugin' in properties)
    throw new Problem(`“${from}” is a Kanban board, where a new heading would be a new list. Add the link to a card.`);
  const after = withRelated(before, await linkTo(context, files, from, to));
  if (!links(after))
    throw new Problem(`A link at the end of “${from}” would not work. Close any code block that is open there.`);
  const changes = directChanges('ask', `Linked “${stemOf(from)}” to “${stemOf(to)}”`, [
    { kind: 'edit', path: from, before, after, why: 'You linked it to a related note.' },
  ]);
  // The note is open already, and opening it again would lose the user's place.
  return { ...changes, report: undefined };
}
