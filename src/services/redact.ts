const MARK = '[redacted]';

/** Things that are secrets by their shape alone. */
const SHAPES = [
  /-----BEGIN [A-Z ]{0,30}PRIVATE KEY(?: BLOCK)?-----[^]*?(?:-----END [A-Z ]{0,30}PRIVATE KEY(?: BLOCK)?-----|$)/g,
  /\b(?:sk|pk|rk|pa|al)[-_](?=[\w-]{0,200}\d)[\w-]{20,}/g,
  /\b(?:gh[pousr]_|github_pat_|glpat-|xox[abeprs]-|xapp-|ntn_|secret_|npm_|hf_|GOCSPX-|AIza|ya29\.|SG\.)(?=[\w.-]{0,200}[\dA-Z])[\w.-]{16,}/g,
  /\b(?:AKIA|ASIA)[A-Z\d]{16}\b/g,
  /\beyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]{8,}/g,
  /https:\/\/(?:hooks\.slack\.com\/services|discord(?:app)?\.com\/api\/webhooks)\/\S+/g,
  /\b\d{3}-\d\d-\d{4}\b/g,
];

const SECRET_WORD =
  'pass(?:word|wort|wd|phrase|code)|pwd|secret|token|(?:api|access|private|secret|licen[cs]e|recovery)[ _-]?key|(?:seed|recovery) phrase|\\bpin|\\bcvv|mot de passe|contraseña|senha|密码|密碼|パスワード|пароль';

/** Things that are secrets by what stands before them, which is kept. */
const LABELLED = [
  new RegExp(
    `((?:${SECRET_WORD})["'*\`]{0,2}[ \\t]{0,3}(?:::|[:=：|])[*]{0,2}[ \\t]{0,9})(?!\\[redacted\\])[^\\s|].*`,
    'gi',
  ),
  /(\bpass(?:word|code|phrase) is )(?=\S{0,60}[\d_!@#$%&*"'`])\S+/gi,
  /(\b(?:Bearer|Basic) )(?=[\w.~+/=-]{0,200}\d)[\w.~+/=-]{16,}/g,
  /(:\/\/[^\s:/@]{0,100}:)[^\s@/]{1,200}(?=@)/g,
];

const CARD = /\b[3-6]\d{3}(?:[ -]?\d){9,15}\b/g;

function passesLuhn(number: string): boolean {
  const digits = Array.from(number.replace(/\D/g, ''), Number).reverse();
  return (
    digits.reduce((sum, digit, at) => sum + (at % 2 ? ((2 * digit) % 10) + Number(digit > 4) : digit), 0) % 10 === 0
  );
}

/** Strikes out keys, passwords and card numbers. It goes by their shape and their labels, so it cannot catch them all. */
export function redact(given: string): { text: string; count: number } {
  let count = 0;
  const mark = (): string => (count++, MARK);
  let text = SHAPES.reduce((rest, shape) => rest.replace(shape, mark), given);
  text = LABELLED.reduce((rest, labelled) => rest.replace(labelled, (_, label: string) => label + mark()), text);
  text = text.replace(CARD, (number) => (passesLuhn(number) ? mark() : number));
  return { text, count };
}

/** A secret that is cut in two may no longer look like one, so this reads this far past the cut. */
const OVERLAP = 300;

/** The start of a text, fit to send. */
export function excerptOf(text: string, length: number): string {
  return redact(text.trimStart().slice(0, length + OVERLAP))
    .text.slice(0, length)
    .replace(/[\ud800-\udbff]$/, '');
}

/** Redacts every string in some data. A label reaches to the end of its line, so this must come before it is JSON. */
export function redactAll<Data>(data: Data): Data {
  return JSON.parse(
    JSON.stringify(data, (_, value: unknown) => (typeof value === 'string' ? redact(value).text : value)),
  ) as Data;
}
