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
});
export type Options = z.infer<typeof optionsSchema>;

export const keyOf = ({ source, label }: Pick<Scope, 'source' | 'label'>): string => `${source} ${label}`;
