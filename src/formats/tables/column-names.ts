/** `Unit price (GBP)` and `unitPriceGBP` as `unit_price_gbp`, in any script. Empty if it has no letter or digit. */
export function snakeCase(label: string): string {
  const words = label
    .normalize('NFC')
    .replace(/(\p{Ll}{2})(?=\p{Lu})/gu, '$1 ')
    .replace(/['’]/g, '')
    .toLowerCase()
    .match(/[\p{L}\p{N}\p{M}]+/gu);
  return (words ?? []).join('_').replace(/^(?=\d)/, 'col_');
}

/** Numbers the repeats: `revenue`, `revenue_2`. A name that occurs once is never given to another. */
export function madeUnique(names: string[], separator = '_'): string[] {
  const taken = new Set(names);
  const lastNumber = new Map<string, number>();
  return names.map((name) => {
    let number = lastNumber.get(name);
    if (number === undefined) {
      lastNumber.set(name, 1);
      return name;
    }
    while (taken.has(`${name}${separator}${++number}`));
    lastNumber.set(name, number);
    taken.add(`${name}${separator}${number}`);
    return `${name}${separator}${number}`;
  });
}
