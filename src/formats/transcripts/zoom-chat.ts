import { dateIn } from '../../text/dates';
import { secondsOf } from './clock';
import { textOf, textOpening } from './file-text';
import { formatOf } from './source';
import { shapeOf } from './speakers';

const WHEN = String.raw`^(?:(?<day>\d{4}-\d\d-\d\d) )?(?<time>\d\d:\d\d:\d\d)`;
const CLOUD = new RegExp(String.raw`${WHEN}\t(?<name>[^\t]{1,120}):(?:\t|$)`);
const SAVED = new RegExp(
  String.raw`${WHEN}\s{1,3}From {1,2}(?<name>.{1,120}?)(?: {1,2}[Tt]o {1,2}(?<to>.{1,120}?))? ?:(?:\s|$)`,
);

const messageStart = (line: string): RegExpExecArray | null => SAVED.exec(line) ?? CLOUD.exec(line);

export const zoomChat = formatOf({
  name: 'zoom-chat',
  label: 'Zoom chat',
  extensions: ['txt'],
  recognises(file) {
    const first = /^\s*(\d.*)/.exec(textOpening(file))?.[1] ?? '';
    const { name, to } = messageStart(first)?.groups ?? {};
    // A log can have the same columns, with a level or a program where the name is.
    return (
      name !== undefined &&
      (/chat/i.test(file.name) || to === 'Everyone' || (shapeOf(name) === 'name' && file.extension === 'txt'))
    );
  },
  async parse(file, tools) {
    const messages: { start?: number; speaker: string; aside: string; lines: string[] }[] = [];
    let date: string | undefined;
    for (const line of (await textOf(file, tools)).trim().split('\n')) {
      const match = messageStart(line);
      if (match?.groups) {
        const { day = '', time, name, to } = match.groups;
        const aside = to && to !== 'Everyone' ? `(to ${to.replace(/ ?\([^()]*\)$/, '')}) ` : '';
        date ??= dateIn(day) ?? undefined;
        messages.push({ start: secondsOf(time), speaker: name, aside, lines: [] });
      }
      const last = messages.at(-1);
      if (!last) return null;
      last.lines.push(line.slice(match?.[0].length).trim());
    }
    const cues = messages.map(({ start, speaker, aside, lines }) => {
      const text = lines.join('\n').trim();
      return { start, speaker, text: aside + text.replace(/^(Replying to ".*")\n\n/, '$1\n') };
    });
    return { cues, date, kind: 'chat' };
  },
});
