import type { Document } from '../model/document';
import type { Job } from '../model/job';
import { readFrontmatter } from '../notes/frontmatter';
import type { LeftAlone } from '../notes/left-alone';
import { findDeadLinks, type DeadLink } from '../notes/links/find';
import { isUnwritten, meansVault, meantFiles } from '../notes/links/meant-file';
import { withLinkMended } from '../notes/links/mend';
import { extensionOf, folderOf, nameOf, pathKey, stemOf } from '../notes/paths';
import type { ImportState } from './import-state';
import type { Layout } from './layout';
import type { VaultAfter } from './relink';

/** A link of an imported note that reached nothing in the source, and would reach nothing in the vault. */
export interface BrokenLink {
  /** The note, in the vault. */
  path: string;
  target: string;
  /** The one file that it clearly means. */
  meant?: string;
  /** A plain wikilink, by which Obsidian's users plan a note. */
  unwritten: boolean;
}

/** `2023/receipt.png` is not `2024/receipt.png`. A note with a name of several words is itself in any folder. */
function agrees(target: string, meant: string, home: string): boolean {
  const folder = nameOf(folderOf(target.replaceAll('\\', '/'))).replace(/^\.+$/, '');
  if (folder === '' || home === '' || pathKey(home).split('/').includes(pathKey(folder))) return true;
  return extensionOf(meant) === 'md' && /\p{L}[\s_-]+\p{L}/u.test(stemOf(meant));
}

/** Each target is listed once for each note. */
export async function brokenLinksIn(
  { notes, files }: Pick<Layout, 'notes' | 'files'>,
  { links, vault }: ImportState,
  after: VaultAfter,
  whyAlone: (path: string) => LeftAlone | null,
  job: Job,
): Promise<BrokenLink[]> {
  const deadLinks = new Map<string, DeadLink[]>();
  for (const { document, path } of notes) {
    if (!links.mayHaveDeadLinks(document)) continue;
    await job.report('preparing', 0, 0);
    const inSource = links.placeOf(document.path);
    const dead = findDeadLinks(document.markdown, inSource.path, inSource.index, meansVault);
    deadLinks.set(
      path,
      dead.filter(({ target, style }) => !after.index.reach(target, path, style)),
    );
  }
  if (deadLinks.size === 0) return [];
  const propertiesOf = ({ markdown }: Document): Record<string, unknown> => readFrontmatter(markdown).properties;
  const described = [
    ...Array.from(vault.texts.values(), ({ path, frontmatter }) => ({ path: after.pathOf(path), ...frontmatter })),
    ...notes.map(({ path, document }) => ({
      path,
      properties: /^alias/im.test(document.markdown) ? propertiesOf(document) : {},
    })),
  ];
  const homes = new Map([
    ...notes.map(({ path, document }) => [path, folderOf(document.path)] as const),
    ...files.map(({ path, attachment }) => [path, folderOf(attachment.path)] as const),
  ]);
  const meantBy = meantFiles({ paths: after.paths, notes: described, deadLinks, whyAlone });
  return [...deadLinks].flatMap(([path, dead]) =>
    Array.from(new Map(dead.map((link) => [link.target, link])), ([target, link]) => {
      const meant = meantBy(target)?.path;
      const isClear =
        meant !== undefined && meant !== path && agrees(target, meant, homes.get(meant) ?? folderOf(meant));
      return { path, target, meant: isClear ? meant : undefined, unwritten: isUnwritten(link) };
    }),
  );
}

export const withMends = (text: string, links: BrokenLink[], { index }: VaultAfter): string =>
  links.reduce(
    (note, { path, target, meant }) => (meant ? withLinkMended(note, path, { target, to: meant }, index) : note),
    text,
  );
