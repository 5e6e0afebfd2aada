import { expect, test } from 'vitest';
import { column, pdfOf } from '../../formats/pdf-file';
import { memoryContext } from '../../memory-vault';
import { seed } from './seed';

const SUBJECTS = {
  kiln: [
    'The kiln fires the stoneware glaze at cone six, and the shelves need kiln wash.',
    'A slow firing keeps the glaze from crawling off the stoneware in the kiln.',
    'Load the kiln shelves with bisque stoneware before the glaze firing.',
    'The kiln thermocouple reads low, so the glaze firing melted the stoneware.',
  ],
  hive: [
    'The hive swarmed, so the queen and her bees need a new brood box with frames.',
    'Inspect the brood frames of the hive for a queen before the bees make honey.',
    'Feed the bees syrup when the hive has little honey on its brood frames.',
    'Mark the queen, and move the honey frames above the brood in the hive of bees.',
  ],
};

/** The same people, at the same times, with the same headers, whatever the subject. */
const SHAPES = {
  md: (text) => text,
  vtt: (text) =>
    `WEBVTT\n\n00:00:03.000 --> 00:00:09.000\n<v Ines Varga>${text}\n\n00:00:10.000 --> 00:00:12.000\n<v Omar Reed>Yes.\n`,
  eml: (text) =>
    `From: Ines Varga <ines@example.com>\nTo: Omar Reed <omar@example.com>\nSubject: Re: today\nDate: Tue, 3 Nov 2026 14:05:00 +0000\n\n${text}\n`,
  pdf: (text) => pdfOf([column([text], 30, 100)]),
};

test('files group by what they are about, not by their format or who speaks in them', async () => {
  const files = Object.entries(SUBJECTS).flatMap(([subject, texts], which) =>
    Object.entries(SHAPES).map(([extension, shape], at) => ({
      subject,
      path: `${which}${at}.${extension}`,
      content: shape(texts[at]),
    })),
  );
  const { plan } = await seed(memoryContext(), Object.fromEntries(files.map(({ path, content }) => [path, content])));
  const groupsOf = (subject) =>
    new Set(
      plan.notes
        .filter((note) => files.find(({ path }) => note.path.startsWith(path)).subject === subject)
        .map((note) => note.group),
    );
  expect([groupsOf('kiln').size, groupsOf('hive').size, plan.notes.length]).toEqual([1, 1, 8]);
  expect(plan.groups.filter(({ type }) => type !== 'unclassified')).toHaveLength(2);
});
