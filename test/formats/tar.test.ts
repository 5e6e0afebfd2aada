import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { tarEntries } from '../../src/formats/archives/tar';
import { read, storedFiles } from './read';
import { tarEntry, tarOf, tarOfEntries } from './tar-file';

const paths = (list) => list.map(({ path }) => path);
const notes = tarOf({ './kiln/a.md': 'Cone 6\n', 'kiln/b.txt': 'Cone 10' });
const noise = (seed, length) => createHash('shake256', { outputLength: length }).update(String(seed)).digest();

describe('a tar', () => {
  test('from Takeout gives its Keep notes', async () => {
    const note = {
      color: 'DEFAULT',
      isTrashed: false,
      isPinned: false,
      isArchived: false,
      textContent: 'Leeks, cream',
      title: 'Shopping',
      userEditedTimestampUsec: 1740900000000000,
    };
    const heap = await read({
      'takeout-001.tgz': gzipSync(tarOf({ 'Takeout/Keep/Shopping.json': JSON.stringify(note) })),
    });
    expect(heap.documents).toMatchObject([
      { title: 'Shopping', format: 'keep', markdown: expect.stringContaining('Leeks, cream') },
    ]);
    expect(heap.attachments).toEqual([]);
  });

  test.each([
    ['n.tar', notes],
    ['n.tar.gz', gzipSync(notes)],
    ['n.tar (1).gz', gzipSync(notes)],
    ['unpacked by the browser.tgz', notes],
    ['padded.tgz', Buffer.concat([gzipSync(notes), Buffer.alloc(9000)])],
    ['in two.tgz', Buffer.concat([gzipSync(notes.subarray(0, 700)), gzipSync(notes.subarray(700))])],
  ])('called %s is read as a folder', async (name, bytes) => {
    const { documents } = await read({ [name]: bytes });
    expect(paths(documents)).toEqual([`${name}/kiln/a.md`, `${name}/kiln/b.txt`]);
    expect(documents[0]).toMatchObject({ markdown: 'Cone 6\n', times: { modified: 1_740_900_000_000 } });
  });

  test('keeps long names and hard links, follows no other link, and lets no path out', async () => {
    const long = `${'long '.repeat(30)}name.md`;
    const { documents, skipped } = await read({
      'n.tar': tarOfEntries(
        tarEntry('pax_global_header', '15 comment=abc\n', { kind: 'g' }),
        tarEntry('folder/', '', { kind: '5' }),
        tarEntry('././@LongLink', `${long}\0`, { kind: 'L' }),
        tarEntry('cut', 'One'),
        tarEntry('PaxHeader', '18 path=陶器.md\n', { kind: 'x' }),
        tarEntry('__.md', 'Two'),
        tarEntry('c.md', 'Three', { folder: 'deep/down' }),
        tarEntry('twin.md', '', { kind: '1', link: 'deep/down/c.md' }),
        tarEntry('link.md', '', { kind: '2', link: '../elsewhere.md' }),
        tarEntry('/../../out.md', 'Four'),
      ),
    });
    expect(Object.fromEntries(documents.map(({ path, markdown }) => [path.slice(6), markdown]))).toEqual({
      [long]: 'One',
      '陶器.md': 'Two',
      'deep/down/c.md': 'Three',
      'twin.md': 'Three',
      'out.md': 'Four',
    });
    expect(skipped[0]).toMatchObject({ path: 'n.tar/link.md', reason: 'It is a link, and links are not followed.' });
  });

  test('is opened inside a zip, and a zip inside it', async () => {
    const inner = gzipSync(tarOf({ 'c.zip': zipSync({ 'd.md': Buffer.from('Deep') }) }));
    expect(paths((await read({ 'a.zip': zipSync({ 'b.tgz': inner }) })).documents)).toEqual(['a.zip/b.tgz/c.zip/d.md']);
  });

  test('of many megabytes gives each file whole, in any order', async () => {
    const contents = Array.from({ length: 24 }, (_, at) =>
      at % 3 ? Buffer.from(noise(at, 150_000).toString('hex')) : noise(at, 400_001),
    );
    const [file] = storedFiles({ 'n.tgz': gzipSync(tarOf({ ...contents })) });
    const entries = await tarEntries(file, async () => {});
    for (const at of [23, 0, 11, 5, 17, 3, 20, 8]) expect(contents[at].equals(await entries[at].read())).toBe(true);
  });

  const flipped = gzipSync(notes, { level: 0 });
  flipped[530] ^= 1;
  test.each([
    ['cut.tgz', gzipSync(notes).subarray(0, -20), /cut off or damaged/],
    ['cut.tar', notes.subarray(0, 1540), /cut off or damaged/],
    ['flipped.tgz', flipped, /cut off or damaged/],
    ['twice.tar', Buffer.concat([notes, notes]), /goes on after its last file/],
    ['page.tgz', 'Not found', /not a tar archive/],
    ['huge.tgz', gzipSync(tarOfEntries(tarEntry('a.md', '', { size: 2e9 }))), /would unpack to over 1 GB/],
    ['photos.tar', tarOf({ 'a.jpg': 'x' }), /nothing that becomes a note/],
    ['dump.gz', gzipSync('Text'), /\.gz files/],
  ])('called %s is attached with its reason', async (name, bytes, reason) => {
    const { documents, attachments } = await read({ [name]: bytes });
    expect(documents).toEqual([]);
    expect(attachments).toMatchObject([{ path: name, remarks: [expect.stringMatching(reason)] }]);
  });
});
