import { fenced } from '../../formats/chats/markup';
import { momentOf } from '../../formats/moments';
import type { Properties } from '../../model/document';
import type { FileInfo } from '../../model/vault';
import { tagFrom } from '../../notes/escape';
import { readFrontmatter, setProperties } from '../../notes/frontmatter';
import { stemOf } from '../../notes/paths';
import { tagsOf } from '../../notes/tags';
import { singleLine } from '../../text/wording';
import { variablesIn, type Prompt, type PromptDraft } from './prompt';

/** What Obsidian would load, run, hide or take for properties. */
const ACTIVE = /!\[|<[a-z%/!]|%%|`|^---/i;
const FENCED = /^(`{3,})prompt\r?\n([^]*?)\r?\n\1$/;

/** Templater reads even a code block, so its mark is broken in the note and mended when the prompt is read. */
const bodyOf = (content: string): string =>
  `${ACTIVE.test(content) ? fenced(content.replace(/<(\\*)%/g, '<\\$1%'), 'prompt') : content}\n`;

function contentOf(body: string): string {
  const inside = FENCED.exec(body.trim())?.[2];
  return inside?.replace(/<\\(\\*)%/g, '<$1%') ?? body.trim();
}

/** Any note will do. What its properties lack comes from its file, and its variables always from its text. */
export function promptIn({ path, created }: FileInfo, text: string, isInSharedFolder: boolean): Prompt {
  const { properties, bodyStart } = readFrontmatter(text);
  const said = (name: string): string =>
    /^(?:string|number|boolean)$/.test(typeof properties[name]) ? singleLine(String(properties[name])) : '';
  const content = contentOf(text.slice(bodyStart));
  return {
    ...{ path, content, variables: variablesIn(content), tags: tagsOf(properties) },
    name: said('name') || stemOf(path),
    category: said('category'),
    shared: isInSharedFolder,
    pinned: said('pinned') === 'true',
    timesUsed: Math.max(parseInt(said('times_used'), 10) || 0, 0),
    author: said('author'),
    createdAt: said('created_at') || momentOf(created),
    lastUsed: said('last_used'),
  };
}

const described = ({ name, content, category, tags }: PromptDraft): Properties => ({
  name: singleLine(name),
  category: singleLine(category),
  variables: variablesIn(content.trim()),
  tags: [...new Set(tags.flatMap((tag) => tagFrom(tag) ?? []))],
});

export function newPromptNote(draft: PromptDraft, more: Properties): string {
  return setProperties(`---\n---\n${bodyOf(draft.content.trim())}`, {
    ...described(draft),
    visibility: 'Personal',
    times_used: 0,
    last_used: null,
    ...more,
  });
}

/** Its count, its dates and any properties of the user's own stay. */
export function replacedIn(note: string, draft: PromptDraft): string {
  const head = note.slice(0, readFrontmatter(note).bodyStart) || '---\n---\n';
  return setProperties(head.replace(/---$/, '---\n') + bodyOf(draft.content.trim()), described(draft));
}
