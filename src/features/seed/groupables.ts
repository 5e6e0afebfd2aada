import type { Groupable } from '../../model/cluster';
import type { Document, Properties } from '../../model/document';
import type { Job } from '../../model/job';
import { readFrontmatter } from '../../notes/frontmatter';
import { joinPath } from '../../notes/paths';
import type { SourceLinks } from '../../placing/source-links';

/** The same people speak about everything, so a format's list of them must not decide a group. */
const withoutPeople = (properties: Properties): Properties =>
  Object.fromEntries(Object.entries(properties).filter(([name]) => name !== 'attendees' && name !== 'participants'));

export async function groupablesOf(documents: Document[], links: SourceLinks, job: Job): Promise<Groupable[]> {
  const places = new Map(documents.map((document, index) => [document.path, index]));
  const groupables: Groupable[] = [];
  for (const document of documents) {
    await job.report('grouping', 0, 0);
    const { properties, bodyStart } = readFrontmatter(document.markdown);
    groupables.push({
      path: joinPath(document.shelf, document.path.replaceAll('/', '\\')),
      title: document.title,
      text: document.topic ?? document.markdown.slice(bodyStart),
      properties: { ...withoutPeople(document.properties), ...properties },
      links: links.from(document).flatMap((path) => places.get(path) ?? []),
      meeting: document.meeting ?? false,
    });
  }
  return groupables;
}
