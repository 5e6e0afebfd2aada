import { review } from '../../../src/features/scout/review/review';
import { startJob } from '../../../src/model/job';

export const reviewed = (files: Record<string, string | Uint8Array>, unseen: string[] = []) =>
  review(
    { files: Object.entries(files).map(([path, text]) => ({ path, bytes: Buffer.from(text) })), unseen },
    0,
    startJob(),
  );

/** The verdict and every reason, as one text. */
export async function said(file: string, text: string) {
  const { verdict, findings } = await reviewed({ [file]: text });
  return [verdict, ...findings.map((finding) => finding.text)].join(' ');
}
