import { withPlainEndings } from '../../text/line-endings';
import { inline } from '../plain-lines';

/** A fence that nothing in the code can close. */
export function fenced(code: string, language = ''): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${/^[\w+#-]*/.exec(language)?.[0] ?? ''}\n${withPlainEndings(code).replace(/^\n+/, '').trimEnd()}\n${fence}`;
}

const encoded = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).padStart(2, '0').toUpperCase()}`;

/** Only text, unless the address is one for the web or for mail. */
export function webLink(address: string, label = address): string {
  if (!/^(?:https?:\/\/|mailto:)/i.test(address)) return inline(label);
  const target = address.replace(/[ \t\r\n<>()[\]\\`|$*]|%(?=%)/g, encoded);
  if (label === address || label.trim() === '') return `<${target}>`;
  return `[${inline(label.replaceAll('[', '(').replaceAll(']', ')')).replace(/\\$/, '\\ ')}](${target})`;
}
