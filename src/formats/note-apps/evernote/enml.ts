import { escapeText } from '../../../notes/escape';
import { styleOf } from '../../html/looks';
import { htmlToMarkdown, rawMarkdown } from '../../html/to-markdown';
import { embedOf, linkTo } from '../../links';
import { isShown, webLink } from '../linking';
import { isNoteLink, type FindNotes } from './note-links';
import type { ScannedNote } from './scan';
import { taskLists } from './tasks';
import { ENCRYPTED, isEncrypted } from './unread';

export interface Attached {
  path: string;
  name: string;
}

/** What the conversion of one note draws on and adds to. */
export interface EnmlContext {
  /** The note's files, by their MD5. */
  files: Map<string, Attached>;
  findNotes: FindNotes;
  /** Carries over the picture in a `data:` address, and gives its path. */
  attachPicture(address: string): string | undefined;
  remarks: Set<string>;
}

/** One press of the tab key. */
const INDENT_PIXELS = 40;

const shown = ({ path, name }: Attached, size?: string): string =>
  isShown(name) ? embedOf(path, size) : linkTo(path, name);

/** Obsidian's `300` or `300x60`. A clipped page's own style overrides the attributes. */
function sizeOf(media: Element): string | undefined {
  if (!media.getAttribute('type')?.startsWith('image/')) return undefined;
  const [width, height] = ['width', 'height'].map((side) => {
    const stated = styleOf(media, side) || (media.getAttribute(side) ?? '');
    return /^[\d.]+(?:px)?$/.test(stated) ? Math.round(parseFloat(stated)) : 0;
  });
  return width > 0 ? `${width}${height > 0 ? `x${height}` : ''}` : undefined;
}

function checkbox(beside: Element, checked: boolean): Element {
  const box = beside.ownerDocument.createElement('input');
  box.setAttribute('type', 'checkbox');
  box.setAttribute('checked', String(checked));
  return box;
}

function prepareChecklists(root: Element): void {
  for (const todo of root.querySelectorAll('en-todo')) {
    todo.prepend(checkbox(todo, todo.getAttribute('checked') === 'true'));
  }
  for (const item of root.querySelectorAll('li[style]')) {
    const checked = styleOf(item, '--en-checked');
    if (!checked || (checked === 'false' && item.parentElement && !styleOf(item.parentElement, '--en-todo'))) continue;
    const first = item.firstElementChild;
    const opensWithLine = first?.matches('div,p') && !first.previousSibling?.textContent?.trim();
    (first && opensWithLine ? first : item).prepend(checkbox(item, checked === 'true'));
  }
}

function nameLanguages(root: Element): void {
  for (const block of root.querySelectorAll('div[style]')) {
    const language = styleOf(block, '--en-syntaxlanguage') || styleOf(block, '--en-codeblocklanguage');
    if (language && language !== 'plaintext') block.setAttribute('class', `language-${language.replace(/ /g, '')}`);
  }
}

/** Evernote has no header cells, so people colour the first row. */
function headTables(root: Element): void {
  for (const table of root.querySelectorAll('table')) {
    if (table.querySelector('th,thead,table')) continue;
    const [first, second] = table.querySelectorAll('tr');
    const cells = second ? Array.from(first.children) : [];
    if (!cells.every((cell) => styleOf(cell, 'background-color'))) continue;
    for (const cell of cells) {
      const heading = cell.ownerDocument.createElement('th');
      heading.setAttribute('colspan', cell.getAttribute('colspan') ?? '1');
      heading.append(...cell.childNodes);
      cell.replaceWith(heading);
    }
  }
}

/** Older notes nest a list inside an item that holds nothing else. */
function liftLists(root: Element): void {
  for (const item of root.querySelectorAll('li')) {
    const only = item.children.length === 1 ? item.children[0] : undefined;
    const hasText = Array.from(item.childNodes).some((node) => node !== only && node.textContent?.trim());
    if (only?.matches('ul,ol') && !hasText) item.replaceWith(only);
  }
}

/** A tab would turn a line into code. */
function indentLines(root: Element): void {
  for (const line of root.querySelectorAll('en-note > div[style], en-note > div > div[style]')) {
    const pixels = parseFloat(styleOf(line, 'padding-left') || styleOf(line, 'margin-left'));
    const steps = Math.min(Math.floor(pixels / INDENT_PIXELS), 8);
    if (!(steps > 0) || line.querySelector('div,p,ul,ol,table,input') || !line.textContent?.trim()) continue;
    const indent = line.ownerDocument.createElement('span');
    rawMarkdown(indent, '&emsp;'.repeat(steps));
    line.prepend(indent);
  }
}

function encrypted(element: Element): string {
  const hint = element.getAttribute('hint')?.replace(/\s+/g, ' ').trim();
  const cipher = `${element.getAttribute('cipher') ?? 'RC2'} ${element.getAttribute('length') ?? '64'}`;
  return [
    `> [!warning]- Encrypted in Evernote (${escapeText(cipher.replace(/\s+/g, ' '))})`,
    ...(hint ? [`> Hint: ${escapeText(hint)}`] : []),
    '> ```',
    `> ${(element.textContent ?? '').replace(/[\s`]/g, '')}`,
    '> ```',
  ].join('\n');
}

function noteLink(href: string, label: string, { findNotes, remarks }: EnmlContext): string | undefined {
  if (!isNoteLink(href)) return undefined;
  const found = findNotes(href, label);
  if (found.length > 1) remarks.add(`Several notes are called “${found[0].title}”. Its link opens the first.`);
  if (found.length > 0) return linkTo(found[0].path, label === href ? found[0].title : label || found[0].title);
  remarks.add('It links to an Evernote note that was not found in the export by its title. That link opens Evernote.');
  return label === '' || label === href ? webLink(href, 'Evernote note') : undefined;
}

/** A note's body. Files and tasks that it does not place itself follow it. */
export function markdownOfNote(note: ScannedNote, around: EnmlContext): string {
  const { files, remarks } = around;
  const unplaced = new Map(files);
  const tasks = taskLists(note.tasks);
  const prepare = (root: Element): void => {
    prepareChecklists(root);
    nameLanguages(root);
    headTables(root);
    liftLists(root);
    indentLines(root);
    for (const link of root.querySelectorAll('a[href^="http"]')) {
      if (!link.firstElementChild && !link.textContent?.trim()) link.textContent = link.getAttribute('href');
    }
    for (const media of root.querySelectorAll('en-media')) {
      const hash = media.getAttribute('hash')?.toLowerCase() ?? '';
      const file = files.get(hash);
      if (!file) remarks.add('One of its attachments is missing from the export, or damaged.');
      const place = media.ownerDocument.createElement('span');
      rawMarkdown(place, file ? shown(file, sizeOf(media)) : '(Missing attachment)');
      // An embed cannot stand inside a link, and code would drop it.
      const holder = media.closest('a,pre,code,[style*="en-codeblock"]');
      (holder ?? media).before(place);
      unplaced.delete(hash);
    }
    for (const secret of root.querySelectorAll('en-crypt')) {
      rawMarkdown(secret, encrypted(secret));
      remarks.add('Part of it is encrypted, and is kept as it is. Decrypt it in Evernote and export again to read it.');
    }
    for (const group of root.querySelectorAll('div[style*="en-task-group"]')) {
      const id = styleOf(group, '--en-id');
      rawMarkdown(group, tasks.get(id) ?? '');
      tasks.delete(id);
    }
  };
  const sealed = isEncrypted(note.fields);
  const body = htmlToMarkdown(sealed ? '' : (note.fields.get('content') ?? ''), {
    prepare,
    link: (href, label) => noteLink(href, label, around),
    image(src) {
      const path = around.attachPicture(src);
      return path && embedOf(path);
    },
  });
  const warning = sealed ? `> [!warning] Encrypted in Evernote\n> ${ENCRYPTED}` : '';
  const blocks = [warning, body, ...tasks.values(), ...Array.from(unplaced.values(), (file) => shown(file))];
  return blocks.flatMap((block) => (block ? `${block}\n` : [])).join('\n');
}
