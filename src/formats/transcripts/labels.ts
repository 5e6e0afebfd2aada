import { isNumbered, LONGEST_LABEL, oddShapeOf, shapeOf } from './speakers';

export interface Labelled {
  label: string;
  rest: string;
}

const LABEL = `[^:：\\[\\]*\\s][^:：\\n]{0,${LONGEST_LABEL}}?`;
const FORMS = [
  new RegExp(`^\\*\\*(${LABEL})(?::\\*\\*|\\*\\*:)\\s*`),
  new RegExp(`^(?:>> ?|- )?(${LABEL}) ?(?::(?:\\s+|$)|：\\s*)`),
  new RegExp(`^\\[(${LABEL})\\]:?\\s+`),
];
/** Subtitles put sounds in brackets, as others put names. */
const SOUNDS = /^(?:music|applause|laugh\w*|silence|inaudible|crosstalk|noise|pause|sighs?|coughs?|x|blank_audio)$/i;

/** What could be `Name: `, `**Name:** ` or `[Name] ` at the start of a line. Only the whole file can tell if it is. */
export function labelled(line: string): Labelled | null {
  for (const form of FORMS) {
    const match = form.exec(line);
    if (match && !SOUNDS.test(match[1])) return { label: match[1].trim(), rest: line.slice(match[0].length) };
  }
  return null;
}

/** Above this share of labelled lines, a label is the rule, and one seen only once is believed too. */
const NEARLY_ALL = 0.8;

/** Labels that look like no name, but stand where names do. Missing one would give its words to the speaker before. */
function oddSpeakers(counts: Map<string, number>, speakers: Set<string>, lines: number): string[] {
  const odd = [...counts.keys()].filter((label) => !shapeOf(label) && oddShapeOf(label));
  const total = [...speakers, ...odd].reduce((sum, label) => sum + (counts.get(label) ?? 0), 0);
  const dense = total >= lines * NEARLY_ALL;
  return odd.filter((label) => {
    const returns = (counts.get(label) ?? 0) > 1;
    return oddShapeOf(label) === 'titled' ? dense || returns : dense && returns;
  });
}

/** Which labels are speakers, given each line's label or null. The others are words before a colon. */
export function speakersAmong(lines: (Labelled | null)[]): Set<string> {
  const counts = new Map<string, number>();
  for (const line of lines) if (line) counts.set(line.label, (counts.get(line.label) ?? 0) + 1);
  const shaped = Array.from(counts, ([label, count]) => ({ label, count, shape: shapeOf(label) })).filter(
    ({ shape }) => shape !== null,
  );
  const dense = shaped.reduce((sum, { count }) => sum + count, 0) >= lines.length * NEARLY_ALL;
  const opens = (label: string): boolean => lines[0]?.label === label;
  const established = shaped.some(
    ({ label, count, shape }) => shape === 'name' && (count > 1 || opens(label) || isNumbered(label)),
  );
  const believed = shaped.filter(({ label, count, shape }) => {
    if (shape === 'name') return dense || established || label.includes(' ');
    // `Small problem` is how a sentence is spelled, and `ines varga` is not.
    const sentence = /^\p{Lu}\p{Ll}* \p{Ll}+(?: \p{Ll}+)?$/u.test(label);
    return sentence ? dense && count > 1 : dense || count > 2;
  });
  const speakers = new Set(believed.map(({ label }) => label));
  return speakers.size === 0 ? speakers : new Set([...speakers, ...oddSpeakers(counts, speakers, lines.length)]);
}
