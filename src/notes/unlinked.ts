import { mapRegions } from './code-regions';

const LABEL = String.raw`(?:\\.|[^[\]\\\n]){0,500}`;
const ADDRESS = String.raw`(?:[a-z][a-z\d+.-]{1,20}:\/\/|www\.|mailto:|xmpp:)(?:\\[^\s|\x60]|[^\s<>|\x60\\])+|(?:[\w.+-]|\\_){1,64}@[\w-]{1,63}(?:\.[\w-]{1,63})+`;
const PARTS = new RegExp(
  [
    String.raw`(?<picture>!?)\[(?<label>${LABEL})\]\((?<target><[^<>\n]{0,2000}>|(?:[^\s()]|\([^\s()]{0,200}\)){0,2000})(?: "[^"\n]{0,300}")?\)`,
    String.raw`<(?<angled>${ADDRESS})>|(?<bare>${ADDRESS})`,
    String.raw`\\[^\p{L}\p{N}]|<br ?\/?>|(?<wiki>!?\[\[[^[\]\n]{1,500}\]\])`,
    // Whatever else could still make a link, a picture, HTML, a comment or a tag.
    String.raw`(?<active>\](?=[(:])|<(?=[a-z/!?])|\x60|%(?=%))|(?<before>^|\s)#(?=\d*[\p{L}_])`,
  ].join('|'),
  'gimu',
);

const asCode = (address: string): string =>
  `\0${address.replace(/\\(?=\W|_)/g, '').replace(/[`|\\[\]]/g, encodeURIComponent)}\0`;

function unlinkedText(text: string, keepsWikilinks: boolean): string {
  return text.replace(PARTS, (...match: unknown[]) => {
    const whole = String(match[0]);
    const { picture, label, target, angled, bare, wiki, active, before } = match.at(-1) as Record<
      string,
      string | undefined
    >;
    if (label !== undefined) {
      const [shown, address] = [unlinkedText(label, false), (target ?? '').replace(/^<|>$/g, '')];
      if (picture) return `*Picture${shown && `: ${shown}`}*`;
      const isOutside = /^(?:https?:\/\/|mailto:)/i.test(address) && shown !== asCode(address.replace(/^mailto:/i, ''));
      return isOutside ? `${shown} (${asCode(address)})`.trim() : shown;
    }
    if (angled) return asCode(angled);
    if (bare)
      return bare.replace(
        /^(.*?)([.,;:!?)*~\]]{0,20})$/,
        (_, address: string, rest: string) => asCode(address) + rest.replaceAll(']', '\\]'),
      );
    if (wiki)
      return keepsWikilinks
        ? wiki
        : unlinkedText(wiki.replace(/^!?\[\[(?:[^|]*\|)?|\]\]$/g, '').replace(/^.*\//, ''), false);
    return active ? `\\${active}` : before === undefined ? whole : `${before}\\#`;
  });
}

/** Parsers disagree on whether code may run over a line's end or hold the middle of a link, so none does. */
function withPlainCode(markdown: string): string {
  const plain = (code: string, kind: string): string =>
    kind !== 'inline' ? code : code.includes('\n') ? code.replaceAll('`', "'") : code.replaceAll('](', '] (');
  return mapRegions(markdown, (text) => text, plain);
}

/**
 * Markdown from outside, in which nothing can be clicked or loaded: an address becomes code, and a picture its
 * caption. It keeps its headings, lists, tables and emphasis.
 */
export function unlinked(markdown: string, { keepsWikilinks = false } = {}): string {
  // Pictures that a document holds as data would make it enormous.
  const light = markdown
    .replace(/^\[[^\]\n]{1,100}\]: <?data:.*$/gm, '')
    .replace(/!\[([^\]\n]{0,300})\]\[[^\]\n]{1,100}\]/g, '![$1]()');
  const marked = mapRegions(withPlainCode(light.replaceAll('\0', '')), (text) => {
    // Taking a link's marks away can bring the halves of another together.
    let [done, next] = ['', text];
    for (let round = 0; round < 4 && next !== done; round++) {
      done = next;
      next = done
        .split('\0')
        .map((piece, at) => (at % 2 === 1 ? piece : unlinkedText(piece, keepsWikilinks)))
        .join('\0');
    }
    return next;
  });
  // A backtick or a backslash beside an address's own backtick would undo it.
  const pieces = marked.split('\0');
  return pieces
    .map((piece, at) => {
      if (at % 2 === 1) return `\`${piece}\``;
      const [follows, leads] = [at > 0, at < pieces.length - 1];
      if (piece === '') return follows && leads ? ' ' : '';
      return (follows && piece[0] === '`' ? ' ' : '') + piece + (leads && /[`\\]$/.test(piece) ? ' ' : '');
    })
    .join('');
}
