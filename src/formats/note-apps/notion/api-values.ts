type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => value instanceof Object;

/** Every kind of value that Notion's API gives comes down to these few shapes. */
function textOf(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (Array.isArray(value)) {
    const isRichText = value.every((item) => isFields(item) && 'plain_text' in item);
    return value
      .map(textOf)
      .filter(Boolean)
      .join(isRichText ? '' : ', ');
  }
  if (!isFields(value)) return '';
  if ('start' in value) return [value.start, value.end].map(textOf).filter(Boolean).join(' → ');
  if ('prefix' in value) return [value.prefix, value.number].map(textOf).filter(Boolean).join('-');
  // A file's address is signed and soon expires, so its name stands for it.
  const named = value.plain_text ?? value.name ?? value.state;
  if (named !== undefined) return textOf(named);
  return typeof value.type === 'string' && value.type in value ? textOf(value[value.type]) : textOf(value.id);
}

/** A page's property as text. A relation gives the ids of its pages. */
export const valueOf = (property: Fields & { type: string }): string => textOf(property[property.type]);

export function peopleIn({ people }: Fields): string[] {
  return (Array.isArray(people) ? people : []).flatMap((person) =>
    isFields(person) && person.type !== 'bot' && typeof person.name === 'string' ? person.name : [],
  );
}
