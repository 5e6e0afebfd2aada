import { expect, test } from 'vitest';
import { memoryContext } from '../../memory-vault';
import { notesIn, seed } from './seed';

const SUBJECTS = {
  Baking: [
    ['Rye loaf', 'Focaccia', 'Bagel boiling', 'Baguette shaping', 'Sourdough starter'],
    'Mix flour, water and yeast into a dough, knead it, and bake the bread in a hot oven.',
  ],
  Pottery: [
    ['Cone packs', 'Shelf wash', 'Glaze log', 'Element repair', 'Bisque schedule'],
    'Load the kiln with clay pots, set the cone and fire the glaze slowly overnight.',
  ],
};

test('a Notion page is the folder note of the pages below it', async () => {
  let count = 0;
  const named = (title) => `${title} ${String(++count).padStart(32, 'a')}.md`;
  const files = {};
  for (const [parent, [titles, words]] of Object.entries(SUBJECTS)) {
    const links = titles.map((title) => {
      const path = `${parent}/${named(title)}`;
      files[`Private & Shared/${path}`] = `# ${title}\n\n${title}. ${words}\n`;
      return `[${title}](${encodeURI(path)})`;
    });
    files[`Private & Shared/${named(parent)}`] = `# ${parent}\n\n${links.join('\n\n')}\n`;
  }
  const context = memoryContext();
  await seed(context, files);
  const notes = notesIn(context.vault);
  expect(Object.keys(notes).filter((path) => /baking[^/]*$/i.test(path))).toEqual(['References/Baking/Baking.md']);
  expect(notes['References/Baking/Baking.md']).toMatch(/^source_path:[^]*\[\[Rye loaf]]/m);
  expect(notes).toHaveProperty(['References/Baking/Rye loaf.md']);
  expect(notes['Home.md']).toContain('[[Baking]]');
});
