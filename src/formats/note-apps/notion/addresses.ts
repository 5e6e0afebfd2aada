import { escapeText } from '../../../notes/escape';
import { stemOf } from '../../../notes/paths';
import type { InputFile } from '../../input-file';
import { embedOf, linkTo } from '../../links';
import { isShown, webLink } from '../linking';
import { ExportIndex, decoded, idOf, renamedId, withoutId } from './names';

const NOTION_SITE = /^(?:https?|notion):\/\/(?:[\w-]+\.)?notion\.(?:so|site|com)\//i;
const OUTSIDE = /^(?:[a-z][a-z\d+.-]*:|\/\/|#)/i;

/** A page that was open over its database is in `p`, and the path then names the database. */
function pageIdIn(address: string): string | undefined {
  if (!NOTION_SITE.test(address)) return OUTSIDE.test(address) ? undefined : idOf(decoded(address.split('#')[0]));
  const path = address.split(/[?#]/)[0].replace(/-|\/$/g, '');
  return (/[?&]p=([\da-f]{32})/i.exec(address)?.[1] ?? /^[\da-f]{32}$/i.exec(path.slice(-32))?.[0])?.toLowerCase();
}

/** The path of the page or file of this export that an address means. */
export function pathAt(address: string, file: InputFile): string | undefined {
  const index = ExportIndex.of(file);
  const id = pageIdIn(address);
  const page = id && index.withId(id, file.path);
  if (page) return page.path;
  if (OUTSIDE.test(address)) return undefined;
  const path = (index.at(decoded(address), file.path) ?? index.at(address, file.path))?.path;
  return path && index.hasEncodedName(path) ? `${path}/${renamedId(path)}` : path;
}

/** Where a page that the export left out can still be opened. */
export function addressInNotion(address: string): string | undefined {
  const id = OUTSIDE.test(address) ? undefined : pageIdIn(address);
  return id && `https://www.notion.so/${id}`;
}

/** Markdown for a link within the export, whose label is plain text. Undefined for any other. */
export function linkAt(address: string, label: string, file: InputFile, embed = false): string | undefined {
  const path = pathAt(address, file);
  if (path === undefined) {
    const inNotion = addressInNotion(address);
    return (
      inNotion &&
      webLink(
        inNotion,
        escapeText(label).replace(/\\.|[[\]]/g, (found) => found.padStart(2, '\\')),
      )
    );
  }
  if (embed && isShown(path)) return embedOf(path);
  const isBare = label === '' || label === address || NOTION_SITE.test(label);
  return linkTo(path, isBare ? withoutId(decoded(stemOf(path))) : label);
}
