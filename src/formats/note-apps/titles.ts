import { singleLine } from '../../text/wording';

const TITLE_LENGTH = 60;

/** The start of a line, cut between words, for a note that has no title. */
export function asTitle(line: string): string {
  if (line.length <= TITLE_LENGTH) return line.replace(/[.,;:]$/, '');
  const start = Array.from(line.slice(0, TITLE_LENGTH * 2))
    .slice(0, TITLE_LENGTH + 1)
    .join('');
  return start.replace(/[.,;:]? \S*$/, '');
}

/** The words of the first line of Markdown that has any, without marks, pictures or addresses. */
export function firstLineOf(markdown: string): string {
  for (const line of markdown.slice(0, 2000).split('\n')) {
    const words = line
      .replace(/!\[\[.*?\]\]|!\[.*?\]\(.*?\)|\]\(.*?\)|\[\[[^[\]|]*\|/g, '')
      .replace(/^\s*(?:#+(?: |$)|>|[-*+] (?:\[.\] )?|```.*)/, '')
      .replace(/\\(.)|[*`[\]]|==|__|\^\^/g, '$1');
    if (/[\p{L}\p{N}]/u.test(words)) return singleLine(words);
  }
  return '';
}

/** The first words of Markdown, as a title or the label of a link. */
export const openingWords = (markdown: string): string => asTitle(firstLineOf(markdown));
