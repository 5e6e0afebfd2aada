import { expect, it } from 'vitest';
import { isChatter } from '../../src/text/chatter';
import { rootReader, SentencePicker } from '../../src/text/sentence-picker';

it.each([
  "I I think that I I'm not sure about the schedule.",
  'Um, so the roof is the next part.',
  'It was, you know, a long way round the harbour.',
  'Ann Lee: Good morning, everyone.',
  'I hope this finds you well.',
  'Thanks so much for getting in touch!',
  'Please let me know if you have any questions.',
  '[00:00:40] Bo Chan (Acme): Thanks so much for joining the pier call today.',
  'Kind regards,',
  'I think that is right.',
  'Describe the purpose of this meeting in one or two sentences.',
  '[Decision 2]',
  'Prepared for [Insert client] by the studio.',
  '{{action item}}',
  'Task 1',
])('takes “%s” for chatter', (text) => expect(isChatter(text)).toBe(true));

it.each([
  'Thanks to the grant, the roof is paid for.',
  'Hello world is the first program in the course.',
  'The mill in Walla Walla had had a fire.',
  'Wir treffen uns um acht Uhr am Hafen.',
  'High tide is at noon.',
  'Describe the fault to the plumber.',
  'The array a[i] holds each kind of timber.',
  '六月开放。',
])('keeps “%s”', (text) => expect(isChatter(text)).toBe(false));

it('is never picked for a summary, nor is a line that three notes share', () => {
  const rootsOf = rootReader();
  const form = 'Pier meetings follow the pier code of conduct.';
  const texts = ['Um, the pier, the pier deck, you know, the pier.', form, form, form, 'The deck is oak.'];
  const sentences = texts.map((text) => ({ text, roots: rootsOf(text), source: {}, worth: 1 }));
  const picked = new SentencePicker(sentences, 'Pier').take(sentences, 3);
  expect(picked.map(({ text }) => text)).toEqual(['The deck is oak.']);
});
