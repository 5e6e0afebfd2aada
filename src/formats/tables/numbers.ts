export type DecimalMark = '.' | ',';

export interface WrittenNumber {
  value: number;
  /** With a decimal point and no thousands marks, but every digit that was written. */
  plain: string;
  unit: string;
}

const LONGEST_NUMBER = 40;
/** A double holds this many digits exactly. */
const SAFE_DIGITS = 15;

const SIGNED = /^([-−]?)(?:(\p{Sc})\s?)?([-−]?)([\d.,](?:[\d.,'’\s]*\d)?)(e[-+]\d{1,3})?(?:\s?(\p{Sc}|%))?$/iu;
// Groups are of three, or of two in India.
const DIGITS: Record<DecimalMark, RegExp> = {
  '.': /^(0|[1-9]\d*|[1-9]\d{0,2}(?:[,'’\s]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?$/,
  ',': /^(0|[1-9]\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,(\d+))?$/,
};
/** `612 345 678` and `192.168.100.200`. */
const PHONE_OR_ADDRESS = /^\d{3}(?: \d{3}){2,}$|^\d{1,3}(?:\.\d{3}){3}$/;

/** Null for whatever a number would not give back: `01234`, `+44 20`, a 19-digit id. */
export function numberIn(text: string, mark: DecimalMark): WrittenNumber | null {
  const parts = text.length <= LONGEST_NUMBER ? SIGNED.exec(text) : null;
  if (!parts || PHONE_OR_ADDRESS.test(text)) return null;
  const [, minus, before = '', innerMinus, digits, exponent = '', after = ''] = parts;
  const [, grouped, fraction = ''] = DIGITS[mark].exec(digits) ?? [];
  if (grouped === undefined || (before && after) || (minus && innerMinus)) return null;
  const whole = grouped.replace(/\D/g, '');
  const plain = `${minus || innerMinus ? '-' : ''}${whole}${fraction && `.${fraction}`}${exponent}`;
  const value = Number(plain);
  const exact = whole.length + fraction.length <= SAFE_DIGITS || (fraction !== '' && String(value) === plain);
  const inRange = Number.isFinite(value) && (value !== 0 || !/[1-9]/.test(digits));
  return exact && inRange ? { value: value || 0, plain, unit: before || after } : null;
}

/** The marks that some of these values can only be read with: `1,5` shows a comma, and `1,500` shows nothing. */
export function marksShownBy(values: string[]): DecimalMark[] {
  const shown = new Set<DecimalMark>();
  for (const value of values) {
    if (!/[.,]/.test(value)) continue;
    const [point, comma] = [numberIn(value, '.'), numberIn(value, ',')];
    if (!point !== !comma) shown.add(point ? '.' : ',');
  }
  return [...shown];
}
