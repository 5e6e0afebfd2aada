import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { seed } from '../../features/seed/seed';
import { memoryContext } from '../../memory-vault';
import { enex, id, media, note, noteLink, resource } from './exports';

const zip = (files) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([path, content]) => [path, new Uint8Array(Buffer.from(content))])),
  );

/** Imports, and gives for a note the content of the one file in the vault that each of its wikilinks names. */
async function imported(files) {
  const context = memoryContext();
  const { accounts } = await seed(context, files);
  const paths = accounts.flatMap((account) => account.target ?? []);
  const open = (target) => {
    const found = paths.filter((path) => [target, `${target}.md`].some((name) => `/${path}`.endsWith(`/${name}`)));
    expect(found, target).toHaveLength(1);
    return context.vault.text(found[0]);
  };
  return (name) => Array.from(open(name).matchAll(/\[\[([^\]|\\]+)/g), ([, target]) => open(target));
}

const holding = (...texts) => texts.map((text) => expect.stringContaining(text));

test('Evernote links reach notes of the same notebook and of another, whatever their titles hold', async () => {
  const links = [noteLink('1', 'Q1/Q2 [#3] | 50%'), noteLink('2', 'Clay'), noteLink('2', 'there'), media('PICTURE')];
  const follow = await imported({
    'Work.enex': enex(
      note('Start', links.join(' '), resource('PICTURE', 'a.png')),
      note('Q1/Q2 [#3] | 50%', 'Figures'),
    ),
    'Home/Hobby.enex': enex(note('Clay', `Stoneware ${noteLink('3', 'Start')}`)),
  });
  expect(follow('Start')).toEqual(holding('Figures', 'Stoneware', 'Stoneware', 'PICTURE'));
  expect(follow('Clay')).toEqual(holding('there'));
});

test('Notion links, relations and pictures work across the zips inside a zip', async () => {
  const root = 'Export-00000000-0000-4000-8000-000000000000';
  const start = [
    '# Start',
    `[Orders](Start/Orders%20${id('b')}.csv)`,
    `[Later](https://www.notion.so/Mugs-${id('d')}?pvs=21)`,
    '![](Start/caf%25C3%25A9.png)',
  ];
  const follow = await imported({
    'notion.zip': zip({
      [`${root}-Part-1.zip`]: zip({
        [`${root}/Start ${id('a')}.md`]: start.join('\n\n'),
        [`${root}/Start/Orders ${id('b')}.csv`]: 'Name\nMugs\nMugs\n',
        [`${root}/Start/Orders ${id('b')}_all.csv`]: 'Name,Count,For\nMugs,2,\nMugs,1,\n',
        [`${root}/Start/Orders/Mugs ${id('c')}.md`]: '# Mugs\n\nCount: 1\n\nFirst batch',
      }),
      [`${root}-Part-2.zip`]: zip({
        [`${root}/Start/Orders/Mugs ${id('d')}.md`]: `# Mugs\n\nCount: 2\nFor: Start (../../Start%20${id('a')}.md)\n\nSecond batch`,
        [`${root}/Start/caf%C3%A9.png`]: 'PICTURE',
      }),
    }),
  });
  expect(follow('Start')).toEqual(holding('| Name | Count | For |', 'Second batch', 'PICTURE'));
  expect(follow('Orders')).toEqual(holding('Second batch', 'First batch'));
  expect([...follow('Mugs'), ...follow('Mugs 2')]).toEqual(holding('![[café.png]]'));
});
