import { STATE_FOLDER } from '../../model/vault';
import type { ReviewItem, ReviewSource } from '../review/sources';
import { makeFixes } from './apply';

const idsOf = (items: ReviewItem[]): string[] => items.map(({ id }) => id);

export const checkupFixes: ReviewSource = {
  heading: 'Check-up fixes',
  async items(host) {
    if (!(await host.app.vault.adapter.exists(STATE_FOLDER))) return [];
    const fixes = await host.engine.waitingFixes();
    return fixes.map(({ id, title, detail, path, sure, fixLabel = '' }) => ({
      id,
      title,
      detail,
      path,
      sure,
      acceptLabel: fixLabel,
    }));
  },
  accept: async (host, items) => void (await makeFixes(host, idsOf(items))),
  dismiss: (host, items) => host.engine.dismissFindings(idsOf(items)),
};
