import { nodePdf } from '../../src/cli/node-pdf';
import { storedIn } from '../../src/formats/input-file';
import { readFiles } from '../../src/formats/read-files';
import { startJob } from '../../src/model/job';
import { LONG_AGO, memorySource } from '../memory-source';

/** The files as an import is given them. Each content is a string or bytes. */
export function storedFiles(files) {
  const source = memorySource(files);
  return Object.entries(files).map(([path, content]) =>
    storedIn(source, { path, size: Buffer.byteLength(content), created: LONG_AGO, modified: LONG_AGO }),
  );
}

/** The heap that these files give. */
export const read = (files, choices = {}) => readFiles(storedFiles(files), { pdf: nodePdf, choices }, startJob());
