import type { Price } from '../meter';

/** Anthropic's list prices in December 2026. Its API does not give them. */
const PRICES: [id: string, price: Price][] = [
  ['claude-haiku-5-5', { input: 0.1, output: 0.5 }],
  ['claude-sonnet-5-5', { input: 2, output: 10 }],
  ['claude-opus-5-5', { input: 4, output: 20 }],
  ['claude-sonnet-4-6', { input: 3, output: 15 }],
  ['claude-haiku-4-5', { input: 1, output: 5 }],
];

/** Any other model is priced high for its line, so that the cap still holds. */
const CEILINGS: [line: string, price: Price][] = [
  ['haiku', { input: 1, output: 5 }],
  ['sonnet', { input: 3, output: 15 }],
  ['', { input: 15, output: 75 }],
];

export function claudePrice(model: string): Price {
  const known = PRICES.find(([id]) => model.replace(/-\d{8}$/, '') === id);
  return (known ?? CEILINGS.find(([line]) => model.includes(line)) ?? CEILINGS[2])[1];
}
