import * as z from 'zod/mini';
import { scopeSchema, type Scope } from '../../services/connectors/connector';

export const homeSchema = z.object({ folder: z.string(), type: z.enum(['project', 'reference', 'meeting']) });

/** One line of the plan: a scope, and where its notes go. With no `home` they are sorted by subject. */
export const itemSchema = z.extend(scopeSchema, { home: z.nullable(homeSchema) });
export type Item = z.infer<typeof itemSchema>;

export interface Size {
  size: number;
  /** It is at least this large. */
  more: boolean;
}

export interface ProposedItem extends Item, Size {
  unit: string;
  /** Whether it starts ticked. */
  wanted: boolean;
}

export const optionsSchema = z.object({
  /** Keeps newsletters, invitations and what programs wrote. */
  noise: z.boolean(),
  people: z.boolean(),
  /** Brings pictures and attachments. */
  files: z._default(z.boolean(), true),
});
export type Options = z.infer<typeof optionsSchema>;

/** Says which item this is from one pull to the next. Two pages or folders can have one name. */
export const keyOf = ({ source, label, about, match }: Omit<Scope, 'since' | 'name'>): string =>
  `${source} ${about === 'tree' ? match[0] : label}`;

/** The user picked it out, so all of it is wanted. */
export const isPicked = ({ about }: Pick<Scope, 'about'>): boolean =>
  about === 'tree' || about === 'label' || about === 'search';

/** Of pictures and attachments. A pull holds them in memory, and a phone has little. */
export const MOST_BYTES = { file: 10_000_000, note: 50_000_000, pull: 100_000_000 };
