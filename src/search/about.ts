import { readFrontmatter } from '../notes/frontmatter';
import { headingOf } from '../notes/heading';
import { dateIn } from '../text/dates';

const MOST_DAYS = 4;
/** These say when a file was touched, and not what it is about. */
const OF_THE_FILE = /^(?:updated|modified|last_|generated_|source_|previous_)/i;

/** What a source calls itself, and the days that it is about: those in its name, its properties and its heading. */
export function aboutSource(title: string, text: string): { names: string; days: string[] } {
  const { properties, bodyStart } = readFrontmatter(text);
  const heading = headingOf(text.slice(bodyStart), properties) ?? '';
  const aliases = [properties.aliases ?? []].flat().filter((alias) => typeof alias === 'string');
  const values = Object.entries(properties).flatMap(([key, value]) =>
    typeof value === 'string' && value.length < 40 && !OF_THE_FILE.test(key) ? value : [],
  );
  const days = [title, ...values, heading].flatMap((each) => dateIn(each) ?? []);
  return { names: [title, heading, ...aliases].join('\n'), days: [...new Set(days)].slice(0, MOST_DAYS) };
}
