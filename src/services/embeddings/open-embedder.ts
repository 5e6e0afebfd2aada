import type { Context } from '../../model/context';
import { connectTo } from '../accounts';
import type { Meter } from '../meter';
import { excerptOf } from '../redact';
import { compatible } from './compatible';
import { Embedder } from './embedder';
import { voyage } from './voyage';

export type { Embedder };

/** A note's subject shows in its start, and this is about what the smallest local models read. */
const EXCERPT_LENGTH = 1500;
const TITLE_LENGTH = 200;

/** What stands for a note: its title and its start, with secrets struck out. */
export function embeddingText(title: string, text: string): string {
  return `${excerptOf(title, TITLE_LENGTH)}\n\n${excerptOf(text, EXCERPT_LENGTH)}`.trim();
}

/** The embedder that the settings choose, or null if there is none. It makes no request. */
export async function openEmbedder(context: Context, meter: Meter): Promise<Embedder | null> {
  const { embeddingService: account, voyageModel, compatibleEmbeddingModel } = context.settings;
  const model = (account === 'voyage' ? voyageModel : compatibleEmbeddingModel).trim();
  const connection = account === 'none' || !model ? null : await connectTo(context, account);
  return connection && new Embedder(context, (account === 'voyage' ? voyage : compatible)(connection, model), meter);
}
