import type { Assistance, Plan } from '../model/plan';
import { counted, dollars } from '../text/wording';

export const spentText = (spent: number): string => `This run has cost ${dollars(spent)}.`;

export const isByModel = ({ assistance }: Plan): boolean => assistance?.llm === 'live';

/** What services did for a plan and what they cost, in sentences. */
export function assistanceText({ llm, embeddings, placed, spent }: Assistance): string {
  const sentences = [
    embeddings !== 'offline' && 'Grouped with embeddings.',
    llm === 'live' && `Planned with the model, which filed ${counted(placed, 'note')}.`,
    spentText(spent),
  ];
  return sentences.filter(Boolean).join(' ');
}

/** A plan that no model made, as part of the same run: one cap holds, and what was agreed to still stands. */
export const inRunOf = (plan: Plan, { generatedAt, assistance }: Plan): Plan => ({
  ...plan,
  generatedAt,
  assistance: assistance && { ...assistance, llm: 'offline', passes: 1, placed: 0 },
});
