import { escapeText, tagFrom, wikilink } from '../notes/escape';
import { fillTemplate, Markdown, type TemplateValues } from '../notes/template';
import { counted } from '../text/wording';
import type { FolderContents } from './contents';
import { homeValues } from './home';
import { bullets } from './lists';
import { noteList } from './note-list';
import { projectValues } from './project';
import type { Templates } from './templates';

export type { FiledNote, FolderContents, SubFolder } from './contents';
export { loadTemplates, type Templates } from './templates';

/** Kept so that a project's sources are parsed once for its three notes. */
const projects = new WeakMap<FolderContents, TemplateValues>();

function folderValues({ group, title, notes, files, subFolders, audience, today }: FolderContents): TemplateValues {
  const { id, label, type, folder, keywords, summary, rationale, extra } = group;
  const tags = [...new Set(group.tags.flatMap((tag) => tagFrom(tag) ?? []))];
  return {
    title: (title ?? label).replace(/\s+/g, ' ').trim(),
    tags,
    audience,
    date: today,
    count: counted(notes.length, 'note'),
    files: bullets(files, ({ link, name }) => wikilink(link, name)),
    folders: bullets(
      subFolders.filter((sub) => !sub.notes),
      (sub) => `${sub.link ? wikilink(sub.link, sub.label) : escapeText(sub.label)} (${counted(sub.count, 'note')})`,
    ),
    candidate: {
      candidate_id: id,
      label,
      type,
      proposed_path: folder,
      metadata: { ...extra, summary, rationale, keywords, tags },
    },
  };
}

function valuesFor(kind: keyof Templates, contents: FolderContents): TemplateValues {
  if (kind === 'home') return homeValues(contents);
  if (kind === 'index') return { notes: noteList(contents) };
  const link = (name: string): Markdown => new Markdown(wikilink(contents.linkTo(name), name));
  const values = projects.get(contents) ?? projectValues(contents);
  projects.set(contents, values);
  return { ...values, links: { prd: link('PRD'), context: link('Context'), updates: link('Updates') } };
}

/** A whole note about a folder, with its frontmatter. */
export function folderNote(kind: keyof Templates, contents: FolderContents, templates: Templates): string {
  return `${fillTemplate(templates[kind], { ...folderValues(contents), ...valuesFor(kind, contents) }).trimEnd()}\n`;
}
