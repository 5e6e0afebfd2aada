import { quoted } from '../plain-lines';

/** Outlook quotes without marks, below a rule or a block of headers. */
const ORIGINAL_BELOW =
  /^[\\ ]*-[-\\ ]+(?:original message|ursprüngliche nachricht|message d'origine|mensaje original)/i;
const SENDER = /^[*\\]*(?:from|von|de|da|van)\s?[*\\]*:/i;
const HEADER =
  /^[>\s*\\]*(?:from|sent|date|to|cc|subject|von|gesendet|an|betreff|de|envoyé|à|objet|enviado(?: el)?|para|asunto|da|inviato|a|oggetto|van|verzonden|aan|onderwerp)\s?[*\\]*:/i;
const RULE = /^[-_*\\ ]{3,}$/;
const SIGNATURE = /^\\?-\\?-\s*$/;

/** Wrapped attributions and list footers keep a true repeat from matching in full. */
const SHARE_REPEATED = 0.85;
/** A shorter quote above a reply is what the reply answers, and stays in view. */
const LONGEST_EXCERPT_LINES = 6;

const isQuote = (line: string): boolean => line.startsWith('>');
const isBlank = (line: string): boolean => line.trim() === '';
/** “On 3 November, Ines wrote:”, in any language. */
const isAttribution = (line: string): boolean =>
  line.length < 300 && /[:：]$/.test(line.trimEnd()) && /\d\d|@|wrote|writes/.test(line);

/** Without the addresses of links and embeds. */
export const wordingOf = (markdown: string): string =>
  markdown.replace(/!?\[\[[^[\]\n]*\]\]|(?:https?|mailto):[^\s)]+/g, ' ').replace(/\\(?=[^\p{L}\p{N}])/gu, '');

export const wordsOf = (markdown: string): string[] =>
  wordingOf(markdown)
    .toLowerCase()
    .match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}]+/gu) ?? [];

const pairsOf = (words: string[]): string[] => words.slice(1).map((word, at) => `${words[at]} ${word}`);

/** Pairs of words survive the rewrapping that each mail program does to what it quotes. */
function repeats(lines: string[], said: Set<string>): boolean {
  const pieces = lines
    .filter((line) => !HEADER.test(line) && !isAttribution(line) && !ORIGINAL_BELOW.test(line))
    .map(wordsOf)
    .flatMap((words) => (words.length > 1 ? pairsOf(words) : words));
  return pieces.length > 0 && pieces.filter((piece) => said.has(piece)).length >= pieces.length * SHARE_REPEATED;
}

function lineAbove(lines: string[], at: number): number {
  let above = at - 1;
  while (above >= 0 && isBlank(lines[above])) above--;
  return above;
}

function unmarkedHistory(lines: string[]): [number, number] | null {
  const start = lines.findIndex(
    (line, at) =>
      ORIGINAL_BELOW.test(line) || (SENDER.test(line) && lines.slice(at + 1, at + 3).some((next) => HEADER.test(next))),
  );
  if (start < 0) return null;
  const above = lineAbove(lines, start);
  return [above >= 0 && RULE.test(lines[above]) ? above : start, lines.length];
}

function markedHistory(lines: string[]): [number, number] | null {
  const end = lines.map(isQuote).lastIndexOf(true) + 1;
  if (end === 0) return null;
  let start = end - 1;
  while (isQuote(lines[lineAbove(lines, start)] ?? '')) start = lineAbove(lines, start);
  const below = lines.slice(end).find((line) => !isBlank(line));
  const isAnswered = below !== undefined && !SIGNATURE.test(below);
  if (isAnswered && (end - start <= LONGEST_EXCERPT_LINES || lines.slice(0, start).some(isQuote))) return null;
  const above = lineAbove(lines, start);
  if (above < 0 || !isAttribution(lines[above])) return [start, end];
  // Gmail wraps a long attribution onto a second line.
  return [/^(?:On|Am|Le|El|Il|Em|Op) .*\d{4}/.test(lines[above - 1] ?? '') ? above - 1 : above, end];
}

export interface Folded {
  markdown: string;
  /** The message without what was folded. */
  fresh: string;
}

function fold(body: string, said: Set<string>): Folded {
  const lines = body.split('\n');
  const history = [unmarkedHistory(lines), markedHistory(lines)].find(
    (range) => range && repeats(lines.slice(...range), said),
  );
  if (!history) return { markdown: body, fresh: body };
  const [above, below] = [lines.slice(0, history[0]), lines.slice(history[1])].map((part) => part.join('\n').trim());
  const callout = `> [!quote]- Quoted text\n${quoted(lines.slice(...history).join('\n'))}`;
  return { markdown: [above, callout, below].filter(Boolean).join('\n\n'), fresh: `${above}\n\n${below}` };
}

/** Takes a thread's bodies in order, and puts history that repeats an earlier one in a closed callout. */
export function foldHistory(bodies: string[]): Folded[] {
  const said = new Set<string>();
  return bodies.map((body, at) => {
    const folded = at === 0 ? { markdown: body, fresh: body } : fold(body, said);
    if (at < bodies.length - 1) {
      const words = wordsOf(body);
      for (const piece of [...words, ...pairsOf(words)]) said.add(piece);
    }
    return folded;
  });
}
