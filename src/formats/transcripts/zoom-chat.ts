import { dateIn } from '../../text/dates';
import { secondsOf } from './clock';
import { textOpening } from './file-text';
import { formatOf } from './source';
import { shapeOf } from './speakers';
import type { Cue } from './transcript';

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
  async parse(file) {
    const cues: Cue[] = [];
    let date: string | undefined;
    for (const line of (await file.text()).trim().split('\n')) {
      const match = messageStart(line);
      const last = cues.at(-1);
      if (match?.groups) {
        const { day = '', time, name, to } = match.groups;
        const aside = to && to !== 'Everyone' ? `(to ${to.replace(/ ?\([^()]*\)$/, '')}) ` : '';
        date ??= dateIn(day) ?? undefined;
        cues.push({ start: secondsOf(time), speaker: name, text: aside + line.slice(match[0].length).trim() });
      } else if (last) last.text += (last.text === '' || last.text.endsWith(') ') ? '' : '\n') + line.trim();
      else return null;
    }
    const joined = cues.map((cue) => ({ ...cue, text: cue.text.replace(/^(Replying to ".*")\n\n/, '$1\n') }));
    return { cues: joined, date, kind: 'chat' };
  },
});
