import { hashOf } from '../text/bytes';
import { readFrontmatter, withoutProperty } from './frontmatter';
import { linkKey } from './paths';

/** The property by which a note of the set-up tells, on any device, whether it has been edited. */
export const SEAL = 'seedbed_setup';
const VERSION = 1;

/** The path counts, so a note that was moved or copied is the user's. Line endings do not, since git may change them. */
export async function sealOf(surface: string, path: string, text: string): Promise<string> {
  const bare = withoutProperty(text.replaceAll('\r\n', '\n'), SEAL);
  return `${VERSION}/${surface}/${await hashOf(`${linkKey(path)}\n${bare}`)}`;
}

/** Whether the set-up wrote this note, and nobody has touched it. */
export async function isSealed(path: string, text: string): Promise<boolean> {
  const seal = text.includes(SEAL) && readFrontmatter(text).properties[SEAL];
  return typeof seal === 'string' && seal === (await sealOf(seal.split('/')[1], path, text));
}
