import { folded } from '../../text/accents';
import { compareNames } from '../../text/wording';
import type { Offer } from './connector';

/** Whether a name has all that the user has typed so far. */
export const hasWords = (name: string, words: string): boolean =>
  folded(words)
    .split(/[\s#]+/)
    .every((word) => folded(name).includes(word));

/** A page, a database or a folder, as the user may add it. */
export const treeOffer = (id: string, title: string, location: string): Offer => ({
  about: 'tree',
  name: title,
  match: [id],
  label: [...location.split('/').filter(Boolean), title].join(' › '),
});

/** The order for browsing. */
export const outermostFirst = (a: Offer, b: Offer): number =>
  a.label.split(' › ').length - b.label.split(' › ').length || compareNames(a.label, b.label);
