const WORD = String.raw`[\p{L}\p{M}\p{N}.-]+`;
/** Moment's tokens, the longest first. A name may be in any language. */
const TOKENS: [RegExp, string][] = [
  [/^(?:YYYY|gggg|GGGG)/, String.raw`\d{4}`],
  [/^(?:MMMM|MMM|dddd|ddd|dd)/, WORD],
  [/^(?:DDDo|[DMWwQd]o)/, String.raw`\d{1,3}[\p{L}.º]{0,3}`],
  [/^(?:DDDD|DDD)/, String.raw`\d{1,3}`],
  [/^MM/, '(?:0[1-9]|1[0-2])'],
  [/^DD/, String.raw`(?:0[1-9]|[12]\d|3[01])`],
  [/^(?:YY|gg|GG|WW|ww|HH|hh|mm|ss)/, String.raw`\d\d`],
  [/^Y/, String.raw`\d{4}`],
  [/^[MDWwHhms]/, String.raw`\d\d?`],
  [/^[QdeE]/, String.raw`\d`],
  [/^[Aa]/, WORD],
  [/^(?:L{1,4}|l{1,4})/, String.raw`.{0,40}\d{4}.{0,20}`],
];
const LONGEST = 200;

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** Matches every date that is written in a format of Moment's, such as `YYYY/MM/DD-MM-YYYY`. */
export function datePattern(format: string): RegExp {
  let [rest, source] = [format.slice(0, LONGEST), ''];
  while (rest !== '') {
    const escaped = /^\[([^\]]*)\]|^\\(.)/.exec(rest);
    const [token, pattern] = TOKENS.find(([each]) => each.test(rest)) ?? [];
    const taken = escaped?.[0] ?? token?.exec(rest)?.[0] ?? rest[0];
    // Two runs of letters side by side would be tried at every length.
    const isRepeat = pattern === WORD && source.endsWith(WORD);
    source += escaped ? literal(escaped[1] ?? escaped[2]) : isRepeat ? '' : (pattern ?? literal(taken));
    rest = rest.slice(taken.length);
  }
  return new RegExp(`^${source}$`, 'iu');
}
