/** With `\n` for every line ending. Looking first is much faster than a replacement that finds nothing. */
export const withPlainEndings = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);
