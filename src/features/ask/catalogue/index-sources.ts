import type { Context } from '../../../model/context';
import type { Job } from '../../../model/job';
import { isProblem } from '../../../model/problem';
import { embedSources } from '../../../search/meaning';
import type { SourceIndex } from '../../../search/source-index';
import { followConnected } from '../../garden/indexing';
import { agreedHelpers, unembedded } from '../services';
import { followVault } from '../vault-sources';
import { updateCatalogue, type Catalogue } from './catalogue';

/** Brings the index and the catalogue up to date, and tries again what failed before. It changes no note. */
export async function indexSources(context: Context, index: SourceIndex, job: Job): Promise<Catalogue> {
  await followVault(context, index, job, true);
  const remarks = await followConnected(context, index, job);
  const catalogue = await updateCatalogue(context, index, job);
  catalogue.remarks.push(...remarks);
  try {
    const { embedder } = await agreedHelpers(context);
    if (embedder) await embedSources(index, unembedded(index, embedder, context.settings), embedder, job);
  } catch (error) {
    if (!isProblem(error)) throw error;
    catalogue.remarks.push(`${error.message} Some sources can be found only by their words.`);
  }
  return catalogue;
}
