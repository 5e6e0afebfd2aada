import type { Context } from '../../model/context';
import { SOURCE_LABELS } from '../../model/garden-settings';
import type { Job } from '../../model/job';
import { isProblem, Problem } from '../../model/problem';
import { isInVault, type Listed, type SourceInfo } from '../../search/indexed';
import type { SourceIndex } from '../../search/source-index';
import { TEXT_ONLY, type Thing } from '../../services/connectors/connector';
import { EVERYTHING } from '../../services/connectors/library';
import { connectorFor, readerFor } from '../../services/connectors/list';
import { cleanMarkdown, cleanText, provenanceOf } from './clean';
import { hasConfidentialField, isMarkedConfidential } from './confidential';
import { withFieldsShown } from './rows';

/** How many of the most recently edited are indexed, since each takes a request. */
const MOST = { notion: 500, drive: 200 };
type Library = keyof typeof MOST;
const LIBRARIES = Object.keys(MOST) as Library[];

const isFrom =
  (library: Library) =>
  (source: SourceInfo): boolean =>
    !isInVault(source) && source.kind.startsWith(library);

function listedFrom(library: Library, thing: Thing, job: Job): Listed {
  async function text(): Promise<string> {
    const fetched = await thing.read(TEXT_ONLY, job);
    if (fetched === 'It is empty.') return '';
    if (typeof fetched === 'string') throw new Problem(fetched);
    if (
      isMarkedConfidential(`${thing.location}/${thing.title}`, fetched.markdown) ||
      hasConfidentialField(fetched.fields)
    )
      throw new Problem('It is marked confidential, so its text is not kept. Pull it into the vault to search it.');
    return cleanMarkdown(withFieldsShown(fetched));
  }
  const kind = library === 'drive' ? 'drive-file' : thing.kind === 'table' ? 'notion-database' : 'notion-page';
  const location = [SOURCE_LABELS[library], cleanText(thing.location)].filter(Boolean).join('/');
  return {
    id: provenanceOf(thing.url),
    kind,
    title: cleanText(thing.title),
    location,
    modified: thing.modified,
    size: 0,
    text,
  };
}

export async function forgetDisconnected(context: Context, index: SourceIndex, job: Job): Promise<void> {
  for (const library of LIBRARIES)
    if (!(await readerFor(context, library).catch(() => null))) await index.update([], isFrom(library), job);
}

/** Brings what the index holds of Notion and Drive up to date, and says what was skipped. One that fails stays as it was. */
export async function followConnected(context: Context, index: SourceIndex, job: Job): Promise<string[]> {
  await forgetDisconnected(context, index, job);
  const remarks: string[] = [];
  for (const library of LIBRARIES) {
    try {
      const listing = await (await connectorFor(context, library))?.list(EVERYTHING, 'light', job);
      if (!listing) continue;
      const things = listing.things.slice(0, MOST[library]);
      if (listing.more || things.length < listing.things.length)
        remarks.push(`Of ${SOURCE_LABELS[library]}, only the ${MOST[library]} most recently edited are indexed.`);
      await index.update(
        things.map((thing) => listedFrom(library, thing, job)),
        isFrom(library),
        job,
        true,
      );
    } catch (error) {
      if (!isProblem(error)) throw error;
      remarks.push(`${SOURCE_LABELS[library]} was skipped. ${error.message}`);
    }
  }
  return remarks;
}
