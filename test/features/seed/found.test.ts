import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { foundIn, survey } from '../../../src/features/seed/survey';
import { startJob } from '../../../src/model/job';
import { read } from '../../formats/read';
import { tarOf } from '../../formats/tar-file';
import { memorySource } from '../../memory-source';

async function found(files) {
  const source = memorySource(files);
  return foundIn(await survey(source, startJob()), source, startJob());
}

test('the notes inside archives are counted as the import reads them', async () => {
  const text = (words) => Buffer.from(words);
  const files = {
    'loose.md': 'One',
    'notes.zip': zipSync({
      'a.md': text('Two'),
      'glaze/b.md': text('Three'),
      'glaze/b.png': text('x'),
      '.DS_Store': text('x'),
      'old.tgz': gzipSync(tarOf({ 'c.txt': 'Four' })),
    }),
    'photos.zip': zipSync({ 'a.jpg': text('x'), 'b.jpg': text('y') }),
    'cut.tgz': gzipSync(tarOf({ 'd.md': 'Lost' })).subarray(0, 40),
  };
  expect(await found(files)).toMatchObject({ notes: 4, attachments: 3, ignored: 3, subFolders: 3 });
  const { documents, attachments, skipped } = await read(files);
  expect([documents.length, attachments.length, skipped.length]).toEqual([4, 3, 3]);
});

test('a note that Takeout holds as JSON and as a page counts once', async () => {
  const takeout = gzipSync(tarOf({ 'Takeout/Keep/Leeks.json': '{}', 'Takeout/Keep/Leeks.html': '<p>' }));
  expect(await found({ 'takeout.tgz': takeout })).toMatchObject({ notes: 1, attachments: 0, ignored: 2 });
});
