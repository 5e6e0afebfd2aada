import type { Price } from '../meter';

/** Anthropic's list prices in December 2026. Its API does not give them. */
const PRICES: [id: string, price: Price][] = [
  ['claude-haiku-5-5', { input: 0.1, output: 0.5 }],
  ['claude-sonnet-5-5', { input: 2, output: 10 }],
  ['claude-opus-5-5', { input: 4, output: 20 }],
  ['claude-fable-5-1', { input: 10, output: 50 }],
  ['claude-opus-5', { input: 5, output: 25 }],
  ['claude-sonnet-5', { input: 2, output: 10 }],
  ['claude-sonnet-4-6', { input: 3, output: 15 }],
  ['claude-haiku-4-5', { input: 1, output: 5 }],
];

/** Any other model is priced as the dearest of its line, or higher than all, so that the cap still holds. */
const CEILINGS = new Map<string | undefined, Price>([
  ['haiku', { input: 1, output: 5 }],
  ['sonnet', { input: 3, output: 15 }],
  ['opus', { input: 5, output: 25 }],
  ['fable', { input: 10, output: 50 }],
]);
const UNKNOWN: Price = { input: 15, output: 75 };

export const claudePrice = (model: string, line?: string): Price =>
  PRICES.find(([id]) => model.replace(/-\d{8}$/, '') === id)?.[1] ?? CEILINGS.get(line) ?? UNKNOWN;
