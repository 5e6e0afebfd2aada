import { escapeText, wikilink } from '../notes/escape';
import { Markdown, type TemplateValues } from '../notes/template';
import { baseBlock } from './base-view';
import type { FolderContents, SubFolder } from './contents';
import { byTitle, linkToNote } from './lists';

/** A home note is a way in, and the indexes have the rest. */
const MOST = { folders: 40, notes: 20, samples: 5, recent: 12 };

const nameOf = ({ label, link }: SubFolder): string => (link ? wikilink(link, label) : escapeText(label));

function someOf(names: string[], most: number): string {
  return names.slice(0, most).join(', ') + (names.length > most ? '…' : '');
}

const notesOf = ({ notes = [] }: Pick<SubFolder, 'notes'>): string[] => [...notes].sort(byTitle).map(linkToNote);

/** A folder with no page of its own is reached through what it holds. */
function folderLine(folder: SubFolder): string {
  const inside = [...(folder.subFolders ?? []).filter(({ link }) => link).map(nameOf), ...notesOf(folder)];
  return `- ${nameOf(folder)}${inside.length > 0 ? `: ${someOf(inside, MOST.samples)}` : ''}`;
}

/** It has no counts, so that a new note seldom changes it. */
export function homeValues({ subFolders, notes, inbox }: FolderContents): TemplateValues {
  const [parents, plain] = [true, false].map((has) => subFolders.filter((top) => !!top.subFolders?.length === has));
  const sections = parents.map((top) => {
    const inside = top.subFolders ?? [];
    const lines = (top.link ? inside.slice(0, MOST.folders) : inside).map(folderLine);
    if (lines.length < inside.length) lines.push(`- And more in ${nameOf(top)}`);
    if (top.notes?.length) lines.push(`- ${someOf(notesOf(top), MOST.samples)}`);
    return `## ${nameOf(top)}\n\n${lines.join('\n')}`;
  });
  if (plain.length > 0)
    sections.push(`## ${parents.length > 0 ? 'Other folders' : 'Folders'}\n\n${plain.map(folderLine).join('\n')}`);
  const written = ['file.ext == "md"', '!file.hasProperty("generated_by") || file.hasProperty("source_path")'];
  const columns = ['file.folder', 'file.mtime'];
  return {
    folders: new Markdown(sections.join('\n\n')),
    notes: new Markdown(
      notesOf({ notes })
        .slice(0, MOST.notes)
        .map((link) => `- ${link}`)
        .join('\n'),
    ),
    recent: baseBlock([{ name: 'Recently changed', filters: written, columns, newestFirst: true, limit: MOST.recent }]),
    inbox: inbox
      ? baseBlock([
          {
            name: 'Inbox',
            filters: [`file.inFolder(${JSON.stringify(inbox)})`, written[1]],
            columns: ['file.mtime'],
            newestFirst: true,
          },
        ])
      : '',
  };
}
