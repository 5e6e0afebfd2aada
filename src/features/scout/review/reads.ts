import type { Readable } from '../tool';
import type { Names } from './names';
import { KEY_FILE, KEY_NAME } from './secrets';
import { isName, type Tokens } from './tokens';

/** A word of a program that gives private data. */
export interface Read {
  at: number;
  what: Readable;
  /** Of a key, or of the file that holds keys. */
  name?: string;
  /** It gives all of its kind: every note, or every key in a file. */
  isAll?: boolean;
}

/** By the name of a call: what it reads, and what it must be called on for that. */
const CALLS = new Map<string, [Readable, RegExp?]>(
  (
    [
      ['cachedRead getMarkdownFiles getAllLoadedFiles getViewData', 'notes'],
      ['read readBinary getFiles', 'notes', /vault|adapter/i],
      ['getValue getSelection getRange', 'notes', /editor/i],
      ['readFile readFileSync createReadStream readdir readdirSync readTextFile ReadFile', 'files'],
      ['read_text read_bytes read_to_string listdir rglob', 'files'],
      ['getSecret listSecrets getPassword get_password findCredentials', 'keys'],
      ['readText', 'clipboard', /clipboard/i],
    ] as const
  ).flatMap(([names, what, owner]) =>
    names.split(' ').map((name): [string, [Readable, RegExp?]] => [name, [what, owner]]),
  ),
);
const KEY_SETTING = /(?:api_?key|token|secret|password)$/i;
const LISTS_NOTES = /^get(?:Markdown|AllLoaded)?Files$/;

function environmentAt({ words, strings, partners }: Tokens, names: Names, at: number): Read[] {
  const keyAt = (place: number): Read[] => {
    const name = strings.get(place) ?? words[place] ?? '';
    return name.length < 100 && KEY_NAME.test(name) ? [{ at: place, what: 'keys', name }] : [];
  };
  if (words[at + 2] === 'get') return keyAt(at + 4);
  const isMethod = words[at + 1] === '.' && words[at + 3] === '(';
  if (/^[.[(]$/.test(words[at + 1]) && !isMethod) return keyAt(at + 2);
  if (!/^(?:process|os)$/.test(words[at - 2])) return [];
  const pattern = words[at - 3] === '=' && words[at - 4] === '}' ? partners.get(at - 4) : undefined;
  if (pattern === undefined) return [{ at, what: 'environment' }];
  // As in `const { MY_KEY: key } = process.env`, where each key is read wherever its variable is used.
  return Array.from({ length: Math.min(at - pattern, 100) }, (_, on) => pattern + on)
    .flatMap(keyAt)
    .flatMap((key) =>
      names
        .usesOf(key.at + (words[key.at + 1] === ':' ? 2 : 0))
        .slice(0, 20)
        .map((use) => ({ ...key, at: use })),
    );
}

/** What a variable is called, with the words around its declaration, which still tell once a minifier has renamed it. */
function ownerAt({ words }: Tokens, names: Names, at: number): string {
  const [first] = isName(words[at]) && words[at - 1] !== '.' ? names.usesOf(at) : [];
  if (first === undefined) return words[at];
  const isEditor = words.slice(Math.max(first - 6, 0), first).some((word) => /^editor\w*Callback$/.test(word));
  return isEditor ? 'editor' : `${words[at]} ${names.meaningOf(at)}`;
}

export function readsIn(tokens: Tokens, names: Names): Read[] {
  const { words, strings, syntax } = tokens;
  const reads: Read[] = [];
  const seen = new Set<number>();
  words.forEach((word, at) => {
    const text = strings.get(at);
    const file = text && text.length < 200 && !text.includes(' ') ? KEY_FILE.exec(text)?.[1] : undefined;
    if (file) reads.push({ at, what: 'keys', name: file, isAll: true });
    if (/^(?:env|environ|[gG]etenv)$/.test(word))
      for (const read of environmentAt(tokens, names, at))
        if (!seen.has(read.at) && seen.add(read.at)) reads.push(read);
    if (words[at - 2] === 'settings' && words[at + 1] !== '=' && KEY_SETTING.test(word))
      reads.push({ at, what: 'keys' });
    const isCalled = words[at + 1] === '(' || (words[at + 1] === ')' && words[at + 2] === '(');
    if (!isCalled) return;
    const [what, owner] = CALLS.get(word) ?? [];
    if (what && (!owner || owner.test(ownerAt(tokens, names, at - 2))))
      reads.push({ at, what, isAll: LISTS_NOTES.test(word) });
    if (
      word === 'open' &&
      syntax === 'indents' &&
      !/^[wax]b?$/.test(strings.get(at + 4) ?? '') &&
      words[at - 1] !== '.'
    )
      reads.push({ at, what: 'files' });
  });
  return reads;
}
