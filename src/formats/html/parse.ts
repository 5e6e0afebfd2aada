import { Tokenizer } from 'htmlparser2';
import { DOMParser } from 'linkedom';
import { Problem } from '../../model/problem';
import { counted } from '../../text/wording';

export const tagSet = (names: string): Set<string> => new Set(names.split(' '));

/** Deeper elements become siblings, as in a browser, so that walking the tree cannot overflow the stack. */
const DEEPEST = 200;
/** An element takes about 2 kB of memory, and this many are more than a note can hold. */
const MOST_ELEMENTS = 300_000;
const MOST_ATTRIBUTES = 1_000_000;
/** Of one element. */
const KEPT_ATTRIBUTES = 100;
/** Twice what a note can hold, since menus are yet to go. The white space between tags counts for little. */
const MOST_CHARACTERS = 4_000_000;
const BLANK_WEIGHT = 0.1;
/** No note shows what these hold, which in a saved page can be most of the file. */
const CODE = tagSet('script style');

const tooLong = (most: number, noun: string): Problem =>
  new Problem(`It has more than ${counted(most, noun)}, which is too long for a note.`);

const XHTML = 'http://www.w3.org/1999/xhtml';
const VOID = tagSet('area base basefont br col embed frame hr img input link meta param source track wbr');
const IN_HEAD = tagSet('base link meta noscript script style template title xml');
const ENDS_PARAGRAPH = tagSet(
  'address article aside blockquote div dl figure footer h1 h2 h3 h4 h5 h6 header hr main nav ol p pre section table ul',
);
const CELL_WALLS = tagSet('table td th');
const TABLE_PARTS = tagSet('table tbody td tfoot th thead tr');
const TABLE_WALL = tagSet('table');

/** An opening tag ends the nearest open element of these names, unless a wall stands between. */
type Ending = [names: Set<string>, walls: Set<string>];
const PARAGRAPH: Ending = [tagSet('p'), CELL_WALLS];
const ENDINGS = new Map<string, Ending>(
  [
    ['li', 'ul ol menu table'],
    ['dt dd', 'dl table'],
    ['td th', 'table tr'],
    ['tr', 'table'],
    ['thead tbody tfoot', 'table'],
    ['option', 'select'],
    ['a', 'table'],
  ].flatMap(([names, walls]) => names.split(' ').map((name) => [name, [tagSet(names), tagSet(walls)]] as const)) as [
    string,
    Ending,
  ][],
);

class Tree {
  private readonly owner = new DOMParser().parseFromString('', 'text/html') as unknown as Document;
  readonly root = this.owner.createElementNS(XHTML, 'div');
  private readonly stack: Element[] = [this.root];
  private pending = '';
  private readonly counts = { elements: 0, attributes: 0, characters: 0 };

  private get top(): Element {
    return this.stack[this.stack.length - 1];
  }

  count(characters: number): void {
    if ((this.counts.characters += characters) > MOST_CHARACTERS) throw tooLong(MOST_CHARACTERS, 'character');
  }

  text(text: string): void {
    if (CODE.has(this.top.localName) && !this.top.getAttribute('type')?.startsWith('math/tex')) return;
    this.count(text.length * (text.trim() ? 1 : BLANK_WEIGHT));
    this.pending += text;
  }

  flush(): void {
    if (this.pending === '') return;
    if (this.top.localName === 'head' && this.pending.trim()) this.stack.pop();
    this.top.appendChild(this.owner.createTextNode(this.pending));
    this.pending = '';
  }

  open(name: string, attributes: Map<string, string>, closed: boolean): void {
    if (++this.counts.elements > MOST_ELEMENTS) throw tooLong(MOST_ELEMENTS, 'element');
    if ((this.counts.attributes += attributes.size) > MOST_ATTRIBUTES) throw tooLong(MOST_ATTRIBUTES, 'attribute');
    this.flush();
    if (this.top.localName === 'head' && !IN_HEAD.has(name)) this.stack.pop();
    const ending = ENDS_PARAGRAPH.has(name) ? PARAGRAPH : ENDINGS.get(name);
    if (ending) this.end((open) => ending[0].has(open), ending[1]);
    if (this.stack.length > DEEPEST) this.stack.pop();
    const element = this.top.appendChild(this.owner.createElementNS(XHTML, name));
    for (const [key, value] of attributes) element.setAttribute(key, value);
    if (!closed && !VOID.has(name)) this.stack.push(element);
  }

  close(name: string): void {
    if (name === 'br') this.open(name, new Map(), true);
    else this.end((open) => open === name, TABLE_PARTS.has(name) ? TABLE_WALL : CELL_WALLS);
  }

  private end(wanted: (name: string) => boolean, walls: Set<string>): void {
    for (let at = this.stack.length - 1; at > 0; at--) {
      const name = this.stack[at].localName;
      if (wanted(name)) {
        this.flush();
        this.stack.length = at;
      }
      if (wanted(name) || walls.has(name)) return;
    }
  }
}

/**
 * A page or a fragment, however broken, under one root element. Unlike a browser it lets any tag close itself, as
 * XHTML and Evernote's markup do. The DOM library's own parser does neither that nor upper-case attributes.
 */
export function parseHtml(html: string): Element {
  const tree = new Tree();
  let [tag, key, value] = ['', '', ''];
  let attributes = new Map<string, string>();
  const nameAt = (start: number, end: number): string => html.slice(start, end).toLowerCase();
  const nothing = (): void => undefined;
  const tokenizer = new Tokenizer(
    { decodeEntities: true },
    {
      ontext: (start, end) => tree.text(html.slice(start, end)),
      ontextentity: (point) => tree.text(String.fromCodePoint(point)),
      onopentagname: (start, end) => ([tag, attributes] = [nameAt(start, end), new Map<string, string>()]),
      onattribname: (start, end) => ([key, value] = [nameAt(start, end), '']),
      onattribdata: (start, end) => (value += html.slice(start, end)),
      onattribentity: (point) => {
        tree.count(1);
        value += String.fromCodePoint(point);
      },
      onattribend: () => attributes.has(key) || attributes.size === KEPT_ATTRIBUTES || attributes.set(key, value),
      onopentagend: () => tree.open(tag, attributes, false),
      onselfclosingtag: () => tree.open(tag, attributes, true),
      onclosetag: (start, end) => tree.close(nameAt(start, end)),
      oncdata: (start, end, offset) => tree.text(html.slice(start, end - offset)),
      onend: () => tree.flush(),
      oncomment: nothing,
      ondeclaration: nothing,
      onprocessinginstruction: nothing,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
  return tree.root;
}
