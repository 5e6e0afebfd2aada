import type { PropertyValue } from '../../../model/document';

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
  const named = value.plain_text ?? value.name ?? value.state ?? value.address;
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

const listIn = (value: unknown): Fields[] => (Array.isArray(value) ? value.filter(isFields) : []);

/** The pages of a relation, or of a rollup that shows relations. */
export const relatedIn = ({ relation, rollup }: Fields): string[] =>
  isFields(rollup) ? listIn(rollup.array).flatMap(relatedIn) : listIn(relation).map(({ id }) => String(id));

export const filesIn = ({ files }: Fields): { name: string; url: string }[] =>
  listIn(files).flatMap(({ name, file, external }) => {
    const place = file ?? external;
    return isFields(place) ? { name: textOf(name), url: textOf(place.url) } : [];
  });

/** A page's property with its type, as Obsidian keeps one. A range of days is two, and a relation none. */
export function fieldsOf(name: string, property: Fields & { type: string }): [string, PropertyValue][] {
  const value = property[property.type];
  // Obsidian's dates have no zone, so the time stays as it was entered.
  const moment = (time: unknown): string => textOf(time).slice(0, 16);
  if (relatedIn(property).length > 0 || textOf(value) === '') return [];
  if (typeof value === 'number' || typeof value === 'boolean') return [[name, value]];
  if (property.type.endsWith('_time')) return [[name, moment(value)]];
  if (Array.isArray(value) && property.type !== 'rich_text') return [[name, value.map(textOf).filter(Boolean)]];
  if (!isFields(value)) return [[name, textOf(value)]];
  if ('start' in value)
    return value.end
      ? [
          [name, moment(value.start)],
          [`${name} end`, moment(value.end)],
        ]
      : [[name, moment(value.start)]];
  const isWorkedOut = property.type === 'formula' || property.type === 'rollup';
  return isWorkedOut ? fieldsOf(name, { ...value, type: String(value.type) }) : [[name, textOf(value)]];
}
