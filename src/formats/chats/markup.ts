import { destinationOf } from '../../notes/link-address';
import { withPlainEndings } from '../../text/line-endings';
import { inline } from '../plain-lines';

/** A fence that nothing in the code can close. */
export function fenced(code: string, language = ''): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${/^[\w+#-]*/.exec(language)?.[0] ?? ''}\n${withPlainEndings(code).replace(/^\n+/, '').trimEnd()}\n${fence}`;
}

/** Only text, unless the address is one for the web or for mail. */
export function webLink(address: string, label = address): string {
  const target = /^(?:https?:\/\/|mailto:)/i.test(address) ? destinationOf(address) : null;
  if (target === null) return inline(label);
  if (label === address || label.trim() === '') {
    // Between angle brackets, an entity would not be decoded.
    return target.includes('&amp;') ? `[${inline(target)}](${target})` : `<${target}>`;
  }
  return `[${inline(label.replaceAll('[', '(').replaceAll(']', ')')).replace(/\\$/, '\\ ')}](${target})`;
}
