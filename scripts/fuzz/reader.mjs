// The process that is watched. It makes notes of the files that it is sent, as `seedbed convert` does.
import { Worker } from 'node:worker_threads';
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

// A busy machine is not a hang, so the cap is on processor time. Only another thread can watch that.
const alarm = new Worker(
  `let since;
  const spent = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
  require('node:worker_threads').parentPort.on('message', (isBusy) => (since = isBusy ? spent() : undefined));
  setInterval(() => spent() - since > ${Number(process.argv[2])} && process.kill(process.pid, 'SIGINT'), 200);`,
  { eval: true, execArgv: [] },
);
process.on('disconnect', () => process.exit());

process.on('message', async (files) => {
  alarm.postMessage(true);
  const fault = await faultIn(files).catch((error) => `It stops the import: ${error.stack.slice(0, 800)}`);
  alarm.postMessage(false);
  process.send({ fault });
});
