/** The built-in formats that change what a number means, by their ids. The rest only change its look. */
export function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return '0%';
  if (id === 46) return '[h]:mm:ss';
  if ((id >= 18 && id <= 21) || id === 32 || id === 33 || id === 45 || id === 47) return 'h:mm';
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return 'yyyy-mm-dd';
  return '';
}

const SECONDS_A_DAY = 86_400;
const LAST_DAY = 2_958_465;
/** Excel keeps this many digits, and stores the noise of binary fractions after them. */
const EXCEL_DIGITS = 15;

const tidy = (value: number): string => String(Number(value.toPrecision(EXCEL_DIGITS)));
const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');

function clockOf(days: number): string {
  const seconds = Math.round(days * SECONDS_A_DAY);
  const clock = `${twoDigits(seconds / 3600)}:${twoDigits((seconds / 60) % 60)}`;
  return seconds % 60 === 0 ? clock : `${clock}:${twoDigits(seconds % 60)}`;
}

function dateOf(serial: number, from1904: boolean): string {
  // Excel counts a 29 February 1900 that never was.
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  const moment = new Date(epoch + Math.round(serial * SECONDS_A_DAY) * 1000).toISOString();
  return moment.slice(0, 19).replace(/T00:00:00$|:00$/, '');
}

/** Sets digits into a pattern such as `00000` or `(###) ###-####`, from the right. */
function asCode(digits: string, pattern: string): string {
  const left = [...digits];
  const filled = [...pattern]
    .reverse()
    .map((mark) => (/[0#]/.test(mark) ? (left.pop() ?? mark.replace('#', '')) : mark));
  return left.join('') + filled.reverse().join('');
}

/** Turns a stored number into the text it stands for under a format. Nothing is rounded away. */
export function numberReader(format: string, from1904: boolean): (stored: string) => string {
  const [section] = format
    .slice(0, 255)
    .replace(/^\[[<>=][^;]*;/, '')
    .split(';');
  const marks = section.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  const pattern = section.replace(/\[[^\]]*\]|["\\]/g, '');
  const isCode = /^[0#() -]+$/.test(pattern) && /^00|[0#][ )-]+[0#]/.test(pattern);
  const currency = /\p{Sc}/u.exec(section.replace(/\[\$|_./g, ''))?.[0] ?? '';
  const decimals = /\.(0+)(?![0E])/i.exec(marks)?.[1].length ?? 0;
  const isClock = /[hs]/i.test(marks) && !/[yd]/i.test(marks);
  return (stored) => {
    const value = Number(stored);
    if (!Number.isFinite(value)) return stored;
    if (value >= 0 && value <= LAST_DAY && /[ymdhs]/i.test(marks)) {
      return isClock && (value < 1 || marks.includes('[')) ? clockOf(value) : dateOf(value, from1904);
    }
    if (marks.includes('%')) return `${tidy(value * 100)}%`;
    if (isCode && /^\d+$/.test(stored)) return asCode(stored, pattern);
    const plain = /^-?\d+$/.test(stored) ? stored : tidy(value);
    const [whole, fraction = ''] = plain.split('.');
    const padded = decimals > 0 && !plain.includes('e') ? `${whole}.${fraction.padEnd(decimals, '0')}` : plain;
    return padded.replace(/^-?/, (sign) => sign + currency);
  };
}
