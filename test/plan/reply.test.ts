import { expect, test } from 'vitest';
import { listIn, readOutline } from '../../src/plan/outline/read';

const filedBy = (text) => {
  const { folders, mistakes } = readOutline(text);
  expect(mistakes).toEqual([]);
  return folders.map(({ folder, numbers, words }) => [folder, ...numbers, ...words].join(' '));
};

const LIST = '- Work\n  - Hiring: 1, 2, 3, 7\n- Home: 4\n  - Recipes: 5, 6';

test.each([
  ['nothing around it', LIST],
  [
    'a fence and talk',
    `Sure! Here are 3 folders:\n\n\`\`\`markdown\nSeedbed list 7-abc\n${LIST}\n\`\`\`\n\nWhy:\n- Work is large: 4\n- I kept it short`,
  ],
  [
    'talk and no fence',
    `First, a summary:\n- It is varied\n\nHere it is:\n${LIST}\nTell me if you want changes.\n\n1. Fewer folders\n2. More`,
  ],
  ['bold names and ranges', '* **Work**\r\n    * **Hiring:** 1–3, and 7.\r\n* **Home**: 4\r\n    * **Recipes:** 5-6'],
  ['brackets and dashes', '- Work\n  - Hiring (notes 1, 2, 3, 7)\n- Home: [4]\n  - Recipes — #5 #6'],
  ['numbers on lines of their own', '- Work\n  - Hiring: 1, 2,\n    3, 7\n- Home: 4\n  - Recipes\n    - 5, 6'],
  ['paths and no bullets', 'Work/Hiring: 1, 2, 3, 7\nHome: 4\nHome/Recipes: 5, 6'],
])('a reply with %s reads the same', (_, text) => {
  expect(filedBy(text)).toEqual(['Work', 'Work/Hiring 1 2 3 7', 'Home 4', 'Home/Recipes 5 6']);
  expect(listIn(text)).not.toMatch(/\d/);
});

test('headings in a reply are its top folders', () => {
  expect(filedBy('Here you go.\n\n### Work\n- Hiring: 1, 2\n\n**Home**\n- Recipes: 3')).toEqual([
    'Work',
    'Work/Hiring 1 2',
    'Home',
    'Home/Recipes 3',
  ]);
});

test('years in an outline are words, and a number in a name stays there', () => {
  expect(readOutline('- Taxes: 2023, 2024').folders).toMatchObject([{ numbers: [], words: ['2023', '2024'] }]);
  expect(filedBy('- Windows 11: 2\n- CS 70\n  - Week 1: 3')).toEqual(['Windows 11 2', 'CS 70', 'CS 70/Week 1 3']);
  expect(readOutline('- Taxes: forms, 1099\n- 1:1s').folders).toMatchObject([
    { words: ['forms', '1099'] },
    { label: '1:1s' },
  ]);
});

test('a reply cannot choose a path outside the vault', () => {
  expect(readOutline('Here:\n- ../Up: 1, 2\n- Fine: 3').mistakes).toMatchObject([{ line: 2 }]);
});
