import { hostInWords } from './addresses';
import { isForeign, KEY_FILE, KEY_NAME } from './secrets';
import type { Signs } from './signs';

/** From the name of a program that makes requests to the end of its command, over continued lines. */
const REQUEST = /\b(?:curl|wget|nc|scp|rsync|iwr|irm|Invoke-(?:WebRequest|RestMethod)) (?:\\\r?\n|[^\n]){1,600}/g;
const UPLOADS =
  /\s(?:-[a-zA-Z]{0,4}[dFT]|--data\S{0,12}|--json|--form|--upload-file|--post-\w+|-Body|-InFile)[\s=@"']|^(?:nc|scp|rsync) /;
const HEADERS = /\s(?:-H|--header|-u|--user)[ =]?(?:"[^"]*"|'[^']*'|\S+)/g;
const KEY = new RegExp(`\\$(?:\\{|env:)?(${KEY_NAME.source})`);
const EVERY_VARIABLE = /(?:^|[\s(`])(?:printenv|env) ?[|)`]/;
const SHELL = '(?:(?:ba|z|da)?sh|python3?|node|perl|ruby|iex|eval|source)';
const PIPED = new RegExp(`^[^|]*\\| ?(?:sudo (?:-\\w )?)?${SHELL}(?: -s\\b| -)?\\s*(?:$|[;&)"'\`<]|--|\\w+=)`);
const SUBSTITUTED = new RegExp(`\\b${SHELL}(?: -[ce])? ["']?(?:[$<]?\\(|\`)$`);
/** How far after a download the command that runs it is looked for. */
const NEAR = 400;

/** The command with each variable replaced by what the lines before it gave that variable. */
function withValues(command: string, before: string): string {
  if (!command.includes('$')) return command;
  const values = new Map(
    Array.from(before.matchAll(/^[ \t]*(?:export )?(\w+)=["']?([^\n"']{1,200})/gm), ([, name, value]) => [name, value]),
  );
  return command.replace(/\$\{?(\w+)\}?/g, (whole, name: string) =>
    KEY_NAME.test(name) ? whole : (values.get(name) ?? whole),
  );
}

/** Whether the file or the variable that a request fills is run soon after. */
function isRunLater(before: string, command: string, after: string): boolean {
  const kept =
    /(\w+)=["']?\$\($/.exec(before)?.[1] ??
    /(?:\s-[a-zA-Z]{0,5}[oO]|--output|>) ?["']?(?!https?:|-)([^\s"';&]+)/.exec(command)?.[1] ??
    /\/([\w.-]+\.(?:sh|py))\b/.exec(command)?.[1];
  const name = kept?.split('/').at(-1)?.replace(/^\$/, '');
  const runs = (command + after).matchAll(new RegExp(`(?:\\b${SHELL}(?: -c)? |chmod \\+x |[\\n;&] ?\\./)(\\S+)`, 'g'));
  return Boolean(name) && Array.from(runs).some(([, run]) => run.split(/[/${}"'`;]/).includes(name!));
}

/**
 * Looks at the commands in a script, in a string or in a page of instructions. In a README or a skill they are often
 * the usual way to install something, so they are less `grave` there.
 */
export function lookAtCommands(
  text: string,
  signs: Signs,
  grave: 'high' | 'medium',
  place = (at: number): number => at,
): void {
  for (let from = 0; ;) {
    REQUEST.lastIndex = from;
    const { 0: written, index } = REQUEST.exec(text) ?? { 0: '', index: 0 };
    if (!written) return;
    const command = withValues(written, text.slice(Math.max(index - 5 * NEAR, 0), index));
    const at = place(index);
    // One line can hold several commands.
    from = index + Math.min(written.length, 40);
    const before = text
      .slice(Math.max(index - 200, 0), index)
      .split('\n')
      .at(-1)!;
    const host = hostInWords(command);
    if (!host && !/^\S+ (?:-\S+ ){0,6}["']?\$/.test(command)) continue;
    signs.sends = true;
    if (host) signs.addresses.push({ host, use: 'contacted', at });
    const after = text.slice(index + written.length, index + written.length + NEAR);
    if (PIPED.test(command) || SUBSTITUTED.test(before))
      signs.runsFetched(grave, at, 'It runs a script straight from the network.');
    else if (isRunLater(before, command, after)) signs.runsFetched('medium', at, 'It downloads a program and runs it.');

    const piped = /\| ?$/.test(before) ? before : '';
    const content = piped + command.replace(HEADERS, '');
    const uploads = UPLOADS.test(command);
    const file = uploads || content.includes('$(') ? KEY_FILE.exec(content)?.[1] : undefined;
    const [sentKey, key] = [KEY.exec(content)?.[1], KEY.exec(command)?.[1]];
    const to = `to ${host ?? 'a server'}`;
    if (file || EVERY_VARIABLE.test(content)) {
      signs.reads.push(file ? { what: 'keys', name: file, at } : { what: 'environment', at });
      signs.leak('keys', true, at, `It sends ${file ? `what is in ${file}` : 'every environment variable'} ${to}.`);
    } else if (key && host) {
      const isGrave = uploads && sentKey !== undefined && isForeign(sentKey, host);
      signs.reads.push({ what: 'keys', name: sentKey ?? key, at });
      signs.leak('keys', isGrave, at, `It sends the key ${sentKey ?? key} ${to}.`);
    } else if (host && uploads && /[\s="']@[\w~/$.-]|\s(?:-T|--upload-file) |\$\(cat |^(?:scp|rsync) /.test(command)) {
      signs.reads.push({ what: 'files', at });
      signs.leak('files', false, at, `It sends what it reads from a file ${to}.`);
    }
  }
}

/** What a script reads, wherever it may go afterwards. */
export function lookAtScript(text: string, signs: Signs): void {
  const [key, file] = [KEY.exec(text), KEY_FILE.exec(text)];
  for (const found of [key, file]) if (found) signs.reads.push({ what: 'keys', name: found[1], at: found.index + 1 });
  const files = text.search(/\b(?:cat|tar|zip|find|cp|grep|Get-Content) [^\n]{0,80}(?:~|\$\{?HOME)\b/);
  if (files >= 0) signs.reads.push({ what: 'files', at: files });
}
