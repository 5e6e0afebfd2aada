import { expect, test } from 'vitest';
import { nodeRecogniser } from '../../src/cli/node-pdf';
import { Seeding } from '../../src/features/seed/seeding';
import { pageImage } from '../../src/formats/scans/page-image';
import { startJob } from '../../src/model/job';
import { Problem } from '../../src/model/problem';
import { seed } from '../features/seed/seed';
import { memorySource } from '../memory-source';
import { memoryContext } from '../memory-vault';
import { scanOf } from './pdf-file';

const GREY = '/Width 2 /Height 2 /ColorSpace /DeviceGray';
const SCAN = scanOf(Uint8Array.of(0, 255, 255, 255), `${GREY} /BitsPerComponent 8`);
const png = (mark: string) => Buffer.from(`\x89PNG${mark}`.padEnd(5000), 'latin1');
const tableOf = (text: string, confidence = 95) =>
  text
    .split(' ')
    .map((word, at) => [5, 1, 1, 1, 1, at, 10 * at, 0, 9, 9, confidence, word].join('\t'))
    .join('\n');
const LETTER = 'Dear Ann the roof will cost 1,250 pounds in all and [[nothing]] more';

function withTesseract(words = async (image) => tableOf(LETTER, Buffer.from(image).includes('hedge') ? 40 : 95)) {
  const given = [];
  const recogniser = {
    ...nodeRecogniser(),
    languages: async () => ['eng'],
    words: (image) => given.push(image) && words(image),
  };
  return { context: Object.assign(memoryContext(), { recogniser }), given, recogniser };
}

async function recognised(context, files, job = startJob()) {
  const options = { regroup: false, recognise: true };
  const seeding = await Seeding.start(context, memorySource(files, 'Heap'), startJob());
  const plan = await seeding.propose(options, job);
  const { accounts } = await seeding.prepare(plan, startJob(), options);
  await seeding.apply(startJob());
  return {
    plan,
    accounts,
    textOf: (path) =>
      context.vault.text(accounts.find((each) => each.path === path && each.target.endsWith('.md')).target),
  };
}

test.each([
  ['grey', Uint8Array.of(0, 255, 255, 255), `${GREY} /BitsPerComponent 8`, undefined, [0, 255, 255, 255]],
  ['black and white', Uint8Array.of(0x80, 0xc0), `${GREY} /BitsPerComponent 1`, undefined, [255, 0, 255, 255]],
  ['a stencil', Uint8Array.of(0xc0, 0x40), '/Width 2 /Height 2 /ImageMask true', undefined, [255, 255, 0, 255]],
  ['turned', Uint8Array.of(0, 255, 255, 255), `${GREY} /BitsPerComponent 8`, '0 -800 600 0 0 800', [255, 0, 255, 255]],
])('a page that is %s comes out as it is shown', async (_, data, about, matrix, corners) => {
  const { image } = await pageImage(await nodeRecogniser().pictures(scanOf(data, about, matrix), 1), async () => {});
  const pixels = image.subarray(-1200 * 1600);
  expect([0, 1199, 1200 * 1599, 1200 * 1600 - 1].map((at) => pixels[at])).toEqual(corners);
});

test('only loose pictures that show a page become notes, whose text is marked and inert', async () => {
  const { context, given } = withTesseract();
  const files = {
    'letter.png': png('letter'),
    'hedge.png': png('hedge'),
    'shown.png': png('shown'),
    'list.png': '/etc/hosts\n'.repeat(500),
    'Trip.md': '![](shown.png)',
  };
  const { accounts, textOf } = await recognised(context, files);
  expect(accounts.filter(({ outcome }) => outcome === 'imported').map(({ path }) => path)).toEqual([
    'Trip.md',
    'letter.png',
  ]);
  expect(textOf('letter.png')).toMatch(
    /recognised_by: Tesseract[^]*Recognised text[^]*1,250 pounds in all and \\\[\\\[nothing[^]*!\[\[letter.png]]/,
  );
  expect(given).toHaveLength(2);
});

test('a scan that came without text is counted in the report, and gains it later, once', async () => {
  const { context, given } = withTesseract();
  const { changeSet } = await seed(context, { 'Quote.pdf': SCAN });
  expect(context.vault.text(changeSet.report)).toMatch(/1 scanned PDF came without text.*apt install tesseract-ocr/);
  expect((await recognised(context, { 'Quote.pdf': SCAN })).textOf('Quote.pdf')).toContain('1,250 pounds');
  expect((await recognised(context, { 'Quote.pdf': SCAN })).accounts.map(({ outcome }) => outcome)).toEqual([
    'unchanged',
    'unchanged',
  ]);
  expect([(await seed(context, { 'Quote.pdf': SCAN })).changeSet.changes, given.length]).toEqual([[], 1]);
});

test('without the program the plan says how to get it, and a page that fails says why', async () => {
  const { plan } = await recognised(memoryContext(), { 'Quote.pdf': SCAN });
  expect(plan.warnings[0]).toMatch(/Tesseract was not found.*brew install tesseract/);
  const { context } = withTesseract(() => Promise.reject(new Problem('It took too long.')));
  expect((await recognised(context, { 'Quote.pdf': SCAN })).accounts[0].remarks).toContain(
    'Its text was not recognised. It took too long.',
  );
});

test('Cancel ends the program', async () => {
  const controller = new AbortController();
  const { context, recogniser } = withTesseract(
    () =>
      new Promise((_, reject) => {
        recogniser.stop = async () => reject(new Problem('Killed.'));
        controller.abort();
      }),
  );
  await expect(recognised(context, { 'Quote.pdf': SCAN }, startJob(undefined, controller.signal))).rejects.toThrow(
    'Cancelled',
  );
});
