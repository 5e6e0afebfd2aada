const ADDRESS =
  /\b(?:https?|wss?|s?ftp):\\?\/\\?\/(?:[^\s/@"'`<>]{1,100}@)?([\p{L}\p{N}][\p{L}\p{N}.-]{1,250}|\[[\da-f:]{2,45}\])/giu;
/** Without a scheme, only a usual ending tells a host from a file's name or a field. */
const BARE_HOST =
  '(?:[a-z\\d-]{1,63}\\.){1,5}(?:com|net|org|io|dev|ai|co|xyz|top|ru|cn|example|invalid)|\\d{1,3}(?:\\.\\d{1,3}){3}';
const WHOLE_HOST = new RegExp(`^(?:\\.|//)?(${BARE_HOST})(?:[:/]\\S*)?$`, 'i');
const HOST_IN_WORDS = new RegExp(`(?:^|[\\s@(<"'\`])(${BARE_HOST})(?![\\w-]|\\.\\w)`, 'i');
const THIS_MACHINE = /^(?:127\.|0\.0\.0\.0$|\[::1?\]$)|(?:^|\.)localhost$/;

function outside(host: string | undefined): string | undefined {
  const plain = host?.toLowerCase().replace(/[.-]+$/, '');
  return plain && /[.:]|^\d{8,}$/.test(plain) && !THIS_MACHINE.test(plain) ? plain : undefined;
}

/** The host of each web address in a text, but for those of the user's own machine. */
export const hostsIn = (text: string): { host: string; at: number }[] =>
  Array.from(text.matchAll(ADDRESS)).flatMap(({ 1: found, index: at }) => {
    const host = outside(found);
    return host ? { host, at } : [];
  });

/** The host that a string is, with no scheme before it. */
export const bareHost = (text: string): string | undefined =>
  text.length < 500 ? outside(WHOLE_HOST.exec(text)?.[1]) : undefined;

/** The first host in a sentence or a command, which may be bare or a part of a mail address. */
export const hostInWords = (text: string): string | undefined =>
  hostsIn(text)[0]?.host ?? outside(HOST_IN_WORDS.exec(text)?.[1]);
