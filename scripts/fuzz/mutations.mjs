// Each mutation takes a file as one character a byte, and a source of chance.

/** A stretch this long takes a linear reader a moment, and a quadratic one longer than the watchdog allows. */
const LONGEST_STRETCH = 400_000;

const MARKS = [
  ...' \t\n\r\0"\'`\\/<>[](){}|*_#$%&-=+~^:;,.!?@a0A',
  ...[
    '\r\n',
    '\n\n',
    ' \n',
    '> ',
    '>\n',
    '- ',
    '\n- ',
    '1. ',
    '[[',
    ']]',
    '![',
    '](',
    '[a](',
    '[^',
    '%%',
    '```',
    '\n```',
  ],
  ...[
    'a ',
    'A ',
    'a,',
    'a:',
    'a: ',
    'a\n',
    'a.',
    '1,',
    '1.',
    '0:',
    '00:00 ',
    '\\"',
    '""',
    '{"a":',
    '<a ',
    '<a>',
    '</',
    '<!--',
  ],
  ...[
    '<%',
    '&a',
    '&amp;',
    '*a',
    '&a ',
    '? ',
    'http://',
    'www.',
    'a@',
    '=?',
    'Re: ',
    ' --> ',
    '\xc3\xa9',
    '\xcc\x81',
    '\xff',
  ],
];
const NESTS = [
  ...['div', 'b', 'blockquote', 'a href="x"', 'code', 'h1', 'span'].map((tag) => [
    `<${tag}>a`,
    `</${tag.split(' ')[0]}>`,
  ]),
  ['<ul><li>a', '</li></ul>'],
  ['<table><tr><td>a</td><td>', '</td></tr></table>'],
  ['[', ']'],
  ['{"a":', '}'],
  ['(', ')'],
];
const NUMBERS = ['0', '-1', '65536', '1048576', '2147483648', '99999999999999', '1e308', '0.0000001', 'NaN', ''];

/** Mostly at an edge of a word or a line, where parsers decide. */
function placeIn(text, chance) {
  const at = chance.below(text.length + 1);
  const edge = chance.pick([/^/, /\b/, /\n/, /[>"]/, /[:=,]/]).exec(text.slice(at, at + 500));
  return chance.below(20) === 0 ? chance.pick([0, text.length]) : at + (edge ? edge.index + edge[0].length : 0);
}

const spliced = (text, at, length, added) => text.slice(0, at) + added + text.slice(at + length);
const timesFor = (piece, chance) =>
  Math.ceil(chance.pick([300, 6000, LONGEST_STRETCH, LONGEST_STRETCH]) / (piece.length || 1));
const stretched = (piece, chance) => piece.repeat(timesFor(piece, chance));

function atMatch(text, pattern, chance, change) {
  const found = chance.pick([...text.slice(0, 50_000).matchAll(pattern)]);
  return found ? spliced(text, found.index, found[0].length, change(...found)) : text;
}

export const MUTATIONS = {
  cut: (text, chance) => text.slice(0, placeIn(text, chance)),
  drop: (text, chance) => spliced(text, placeIn(text, chance), 1 + chance.below(40), ''),
  byte: (text, chance) => spliced(text, chance.below(text.length), 1, String.fromCharCode(chance.below(256))),
  field: (text, chance) =>
    spliced(text, chance.below(text.length), 4, chance.pick(['\xff\xff\xff\xff', '\0\0\0\0', '\xff\xff\xff\x0f'])),
  mark: (text, chance) => spliced(text, placeIn(text, chance), chance.below(2), chance.pick(MARKS)),
  move: (text, chance) =>
    spliced(text, placeIn(text, chance), 0, text.substr(placeIn(text, chance), chance.below(200))),
  number: (text, chance) => atMatch(text, /\d+/g, chance, () => chance.pick(NUMBERS)),
  value: (text, chance) =>
    atMatch(text, /"[^"\n]{0,80}"/g, chance, () =>
      chance.pick(['null', '[]', '{}', '7', '""', '"__proto__"', '"constructor"']),
    ),
  run: (text, chance) => spliced(text, placeIn(text, chance), 0, stretched(chance.pick(MARKS), chance)),
  runOfTwo: (text, chance) =>
    spliced(text, placeIn(text, chance), 0, stretched(chance.pick(MARKS) + chance.pick(MARKS), chance)),
  repeat(text, chance) {
    const at = placeIn(text, chance);
    return spliced(text, at, 0, stretched(text.substr(at, 1 + chance.below(chance.pick([3, 12, 80]))), chance));
  },
  repeatLine: (text, chance) => atMatch(text, /^.{0,300}\r?\n/gm, chance, (line) => stretched(line, chance)),
  repeatItem: (text, chance) =>
    atMatch(text, /<([\w:-]+)[^<>]{0,300}(?:\/>|>[^<]{0,300}<\/\1>)|\{[^{}]{0,300}\},/g, chance, (item) =>
      stretched(item, chance),
    ),
  nest(text, chance) {
    const own = chance.pick([...text.slice(0, 50_000).matchAll(/<([\w:-]+)>/g)]);
    const [open, close] = own && chance.below(2) ? [own[0], `</${own[1]}>`] : chance.pick(NESTS);
    const times = timesFor(open + close, chance);
    return spliced(text, own?.index ?? placeIn(text, chance), 0, `${open.repeat(times)}a${close.repeat(times)}`);
  },
};
