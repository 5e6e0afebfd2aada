import { expect, test } from 'vitest';
import { enex, id, note } from './note-apps/exports';
import { read } from './read';

const LEFT_OUT = 'Left out, as Seedbed cannot read or show them:';
const attachedIn = (heap) => heap.attachments.map(({ path }) => path);

test.each([
  ['<content encoding="base64:aes"><![CDATA[RU5DMH155u7ErViB]]></content>'],
  ['<content encoding="base64:other">c2VjcmV0</content>'],
  ['<content>RU5DMH155u7E\nrViB</content>'],
])('an Evernote note with %j is said to be encrypted, and the others are read', async (content) => {
  const heap = await read({ 'My.notes': enex(`<note><title>Diary</title>${content}</note>`, note('Plan', 'Open')) });
  const [sealed, open] = heap.documents;
  expect(sealed.remarks).toEqual([expect.stringMatching(/is encrypted.*export it as HTML/)]);
  expect(sealed.markdown).toBe(`> [!warning] Encrypted in Evernote\n> ${sealed.remarks[0]}\n`);
  expect(open).toMatchObject({ markdown: 'Open\n', remarks: [] });
  expect(attachedIn(heap)).toEqual(['My.notes']);
});

test('an Evernote task keeps its repeats, and an unknown field is counted', async () => {
  const more = '<task><title>Fire</title><recurrence>FREQ=DAILY</recurrence></task><summary>Hot</summary>';
  const heap = await read({ 'a.enex': enex(note('Plan', '', more)) });
  expect(heap.documents).toMatchObject([
    { markdown: '- [ ] Fire (repeats FREQ=DAILY)\n', remarks: [`${LEFT_OUT} 1 field (summary).`] },
  ]);
  expect(attachedIn(heap)).toEqual(['a.enex']);
});

test('a Keep note keeps an annotation that is no web link, and an unknown field is counted', async () => {
  const annotations = [{ title: 'Kiln book', description: 'Page 4' }];
  const fields = { userEditedTimestampUsec: 1.6e15, annotations, reminders: [{ at: 'noon' }], unused: [] };
  const heap = await read({ 'n.json': JSON.stringify(fields) });
  expect(heap.documents).toMatchObject([
    { markdown: '## Links\n\n- Kiln book: Page 4\n', remarks: [`${LEFT_OUT} 1 field (reminders).`] },
  ]);
  expect(attachedIn(heap)).toEqual(['n.json']);
});

test('a Notion callout keeps all of its blocks, and an equation its bare text', async () => {
  const body =
    '<figure class="callout"><div><span class="icon">🔥</span></div><p>One</p><p>Two</p></figure><figure class="equation">a=b</figure>';
  const page = `<article id="${'1'.repeat(36)}" class="page"><h1 class="page-title">P</h1>${body}</article>`;
  const { documents } = await read({ [`P ${id('1')}.html`]: page });
  expect(documents[0].markdown).toBe('> [!note] 🔥 One\n>\n> Two\n\n$$\na=b\n$$\n');
});

const mail = (plain, html) =>
  `From: a@example.org\nSubject: Kiln\nContent-Type: multipart/alternative; boundary=b\n\n--b\nContent-Type: text/plain\n\n${plain}\n--b\nContent-Type: text/html\n\n${html}\n--b--\n`;

test('a mail’s plain version is kept only where it says more than the formatted one', async () => {
  const said = 'The kiln arrives on Thursday at noon.';
  const { documents } = await read({ 'a.eml': mail(said, '<p>Our news</p>'), 'b.eml': mail(said, `<p>${said}</p>`) });
  expect(documents.map(({ markdown }) => markdown.split(said).length - 1)).toEqual([1, 1]);
  expect(documents[0].markdown).toContain('Our news');
});

test('a picture that a mail lacks is counted', async () => {
  const { documents } = await read({ 'a.eml': mail('See', '<p>See <img src="cid:gone"></p>') });
  expect(documents[0].remarks).toEqual([`${LEFT_OUT} 1 missing picture.`]);
});

test('what a Granola meeting does not show is counted', async () => {
  const state = {
    documents: { a: { title: 'Kiln', created_at: '2026-03-04T10:00:00Z', notes: { content: [{ type: 'image' }] } } },
    transcripts: { a: [{ text: 'Hello.' }, { words: ['Bye'] }] },
    documentPanels: { a: { one: { content: 'First' }, two: { content: 'Second' } } },
  };
  const { documents } = await read({ 'cache-v3.json': JSON.stringify({ cache: { state } }) });
  expect(documents[0].remarks).toEqual([
    `${LEFT_OUT} 1 block (image) and 1 transcript line.`,
    'Left out: 1 other summary.',
  ]);
});
