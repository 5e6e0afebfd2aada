/** Keys whose values are for the app, or hold choices that nobody made. */
const UNSAID = /^(?:options|option_groups|confirm|placeholder|style)$/;
const DEEPEST = 12;

type Piece = Record<string, unknown>;

const isPiece = (value: unknown): value is Piece => value instanceof Object;
const stringIn = (value: unknown): string => (typeof value === 'string' ? value : '');
const escaped = (words: string): string =>
  words.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** An element of rich text as the mrkdwn that Slack would write for it. */
function elementText({ type, text, url, name, user_id, channel_id, usergroup_id, range, fallback }: Piece): string {
  const words = escaped(stringIn(text) || stringIn(fallback));
  if (url) return `<${stringIn(url)}${words && `|${words}`}>`;
  if (user_id) return `<@${stringIn(user_id)}>`;
  if (channel_id) return `<#${stringIn(channel_id)}>`;
  if (usergroup_id) return `<!subteam^${stringIn(usergroup_id)}>`;
  if (range) return `<!${stringIn(range)}>`;
  return type === 'emoji' ? `:${stringIn(name)}:` : words;
}

/** The lines of a block of any kind, as mrkdwn. Addresses of files stay out, as they can hold access keys. */
export function linesOfBlock(block: unknown, depth = 0): string[] {
  if (!isPiece(block) || depth > DEEPEST) return [];
  const { type, text, elements, alt_text, url } = block;
  if (/^rich_text_(?:section|quote|preformatted)$/.test(stringIn(type)) && Array.isArray(elements)) {
    return [elements.filter(isPiece).map(elementText).join('')];
  }
  if (typeof text === 'string') return [text];
  const inner = Object.entries(block).flatMap(([key, value]) =>
    UNSAID.test(key) ? [] : linesOfBlock(value, depth + 1),
  );
  if (type === 'rich_text_list') return inner.map((line) => `• ${line}`);
  if (type === 'button' && url) return [elementText({ url, text: inner.join(' ') })];
  return inner.length === 0 && alt_text ? [`Picture: ${escaped(stringIn(alt_text))}`] : inner;
}
