import type { Groupable } from '../../model/cluster';
import { inlineTagsOf, tagsOf } from '../../notes/tags';
import { headingsOf } from '../naming/excerpts';

/** As far as grouping reads. */
const READ_LIMIT = 20_000;
const PROJECT_LINE =
  /^[ \t>*_-]{0,6}(?:project|projekt|projet|proyecto|progetto|projeto|проект|项目|プロジェクト|프로젝트)[*_]{0,2} ?[:：](.{1,100})/im;

/** The parts of a note in which a name may stand. */
export interface Places {
  /** What it gives as its project, in a property or a line such as `Project: Harbour lighting`. */
  stated: string;
  tags: string[];
  /** Its name, title and first heading. */
  headings: string;
  text: string;
}

export function placesOf(note: Groupable): Places {
  const text = note.text.slice(0, READ_LIMIT).normalize('NFC');
  const { project, projects } = note.properties;
  // An unquoted wikilink in a property reads as a list within a list.
  const stated = [project, projects, PROJECT_LINE.exec(text.slice(0, 500))?.[1]].flat(3);
  return {
    stated: stated
      .filter((value) => typeof value === 'string')
      .join('|')
      .normalize('NFC'),
    tags: [...tagsOf(note.properties), ...inlineTagsOf(text)].map((tag) => tag.normalize('NFC')),
    headings: `${note.title.normalize('NFC')}\n${headingsOf(note)}`.replaceAll('\n', '|'),
    text,
  };
}
