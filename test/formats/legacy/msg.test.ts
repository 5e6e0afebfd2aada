import { expect, test } from 'vitest';
import { read } from '../read';
import { compound, item, joined, narrow, packedRtf, u16, u32 } from './files';

const { raw } = String;
const SENT = new Date(2026, 2, 4, 9, 30);
const MAIL = {
  '001A': 'IPM.Note',
  '0037': 'Re: Grafts',
  '0C1A': 'Ivo Brandt',
  '0C1F': 'ivo@example.org',
  '0039': SENT,
};
const heapOf = (more, streams = {}) => read({ 'a.msg': compound({ ...item({ ...MAIL, ...more }), ...streams }) });
const bodyOf = async (more) => (await heapOf(more)).documents[0].markdown.split('\n\n').slice(1).join('\n\n').trim();

test('a message has its people and time, without Exchange’s own addresses', async () => {
  const to = [
    { 3001: 'Zoë', 3003: '/O=FIRM/CN=ZOE', '39FE': 'zoe@example.org', '0C15': 1 },
    { 3001: 'Ann Roy', 3003: '/O=FIRM/CN=ANN', '0C15': 2 },
  ];
  const { documents, attachments } = await heapOf({ to, 1000: 'They took.' });
  expect(documents).toMatchObject([{ title: 'Grafts', format: 'msg', properties: { subject: 'Re: Grafts' } }]);
  expect(documents[0].markdown.trim()).toBe(
    '**From:** Ivo Brandt (ivo@example.org)\n**To:** Zoë (zoe@example.org)\n**Cc:** Ann Roy\n**Date:** 2026-03-04 09:30\n\nThey took.',
  );
  expect(attachments).toEqual([]);
});

test.each([
  ['text in its code page', { '3FFD': 1251, '1000001E': narrow('\xd1\xe0\xe4\0') }, 'Сад'],
  ['text that travelled in another', { '3FDE': 20866, '1000001E': narrow('\xd1\xe0\xe4') }, 'Сад'],
  ['HTML in the one it travelled in', { '3FDE': 20866, 10130102: narrow('<b>\xf3\xc1\xc4</b>') }, '**Сад**'],
  ['rich text', { 1000: 'Now', 10090102: packedRtf(raw`{\b Now} \'e9}`) }, '**Now** é'],
  [
    'HTML wrapped in rich text',
    {
      10090102: packedRtf(
        raw`\fromhtml1{\*\htmltag84 <a href="https://example.org/">}\htmlrtf {\b no\htmlrtf0 caf\'e9\htmlrtf }\htmlrtf0{\*\htmltag92 </a>}}`,
      ),
    },
    '[café](https://example.org/)',
  ],
])('a message’s body may be %s', async (_, more, expected) => {
  expect(await bodyOf(more)).toBe(expected);
});

test('damaged formatting leaves the plain text, a remark and the original', async () => {
  const { documents, attachments } = await heapOf({ 1000: 'Plain', 10090102: Buffer.alloc(40) });
  expect(documents[0]).toMatchObject({
    markdown: expect.stringContaining('Plain'),
    remarks: [expect.stringContaining('plain text')],
  });
  expect(attachments.map(({ path }) => path)).toEqual(['a.msg']);
});

test('attachments are carried byte for byte, also those of an attached message', async () => {
  const large = Buffer.from(Array.from({ length: 70_001 }, (_, at) => at % 251));
  const message = { '0037': 'Order', 1000: 'Ten trees.', files: [{ 3707: 'order.txt', 37010102: narrow('ten') }] };
  const files = [{ 3707: 'tree.png', 3712: 'p1', 37010102: large }, { message }];
  const { documents, attachments } = await heapOf({ 1013: '<p>See <img src="cid:p1"> here</p>', files });
  expect(attachments.map(({ name }) => name)).toEqual(['tree.png', 'order.txt']);
  expect(Buffer.from(await attachments[1].bytes()).toString()).toBe('ten');
  expect(large.equals(await attachments[0].bytes())).toBe(true);
  expect(documents[0].markdown).toMatch(
    /See !\[\[.*tree\.png\]\] here\n\n> \[!note\] Attached message: Order\n[^]*> Ten trees\.[^]*order\.txt/,
  );
});

test('an attachment that is only a link is reported', async () => {
  const { documents } = await heapOf({ files: [{ 3707: 'plan.docx' }] });
  expect(documents[0].remarks).toEqual([expect.stringContaining('“plan.docx” is a link')]);
});

test('a meeting has its time and place, and keeps its original', async () => {
  const names = joined(u32(0x8208), u16(6, 0), u32(0x820d), u16(6, 1));
  const { documents, attachments } = await heapOf(
    { '001A': 'IPM.Appointment', 8000: 'The shed', 8001: new Date(2026, 2, 9, 14, 0) },
    { '__nameid_version1.0/__substg1.0_00030102': names },
  );
  expect(documents[0].markdown).toContain('**Start:** 2026-03-09 14:00\n**Place:** The shed');
  expect(attachments).toHaveLength(1);
});
