/** Data that was copied from a chat often keeps the code fence around it. */
export function withoutFence(text: string): string {
  const opening = /^\s*```\w*(?:\r\n?|\n)/.exec(text)?.[0];
  const trimmed = text.trimEnd();
  return opening && /[\r\n]```$/.test(trimmed.slice(-4)) ? trimmed.slice(opening.length, -3) : text;
}
