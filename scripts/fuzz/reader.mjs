// The process that is watched. It makes notes of the files that it is sent, as `seedbed convert` does.
import { nodePdf } from '../../src/cli/node-pdf';
import { notesOf } from '../../src/features/convert/convert';
import { readFiles } from '../../src/formats/read-files';
import { startJob } from '../../src/model/job';

/** A reason that only a programmer understands. */
const UNCAUGHT = /^It could not be read|too long or too deeply nested/;

async function faultIn(files) {
  const stored = Object.entries(files).map(([path, bytes]) => ({
    ...{ path, file: path, size: bytes.length, created: 1e12, modified: 1e12 },
    read: async (range) => bytes.subarray(range?.start, range?.end),
  }));
  const heap = await readFiles(stored, { pdf: nodePdf }, startJob());
  notesOf(heap, 'Fuzz');
  const all = [...heap.documents, ...heap.attachments, ...heap.skipped];
  const lost = stored.find(({ path }) => !all.some((item) => `${item.path}/`.startsWith(`${path}/`)));
  if (lost) return `Nothing is said of ${lost.path}.`;
  const reasons = all.flatMap(({ remarks, reason }) => remarks ?? [reason]);
  return reasons.find((reason) => UNCAUGHT.test(reason))?.slice(0, 300);
}

process.on('message', async (files) => {
  const fault = await faultIn(files).catch((error) => `It stops the import: ${error.stack.slice(0, 800)}`);
  process.send({ fault });
});
