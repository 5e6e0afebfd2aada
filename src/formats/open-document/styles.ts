import { child, children, type Xml } from '../office/xml';

const LONGEST_LINEAGE = 20;

/** A document's styles, by family and name. */
export class Styles {
  private readonly all = new Map<string, Xml>();

  constructor(shared: Xml | undefined, content: Xml) {
    for (const list of [child(shared, 'styles'), child(content, 'styles'), child(content, 'automatic-styles')]) {
      for (const style of children(list, 'style'))
        this.all.set(`${style.attributes.family} ${style.attributes.name}`, style);
      for (const style of children(list, 'list-style')) this.all.set(`list ${style.attributes.name}`, style);
    }
  }

  /** A style and those that it inherits from, nearest first. Its name counts even if the file does not define it. */
  lineage(family: string, name: string | undefined): Xml[] {
    const styles: Xml[] = [];
    for (let at = name; at && styles.length < LONGEST_LINEAGE; at = styles.at(-1)?.attributes['parent-style-name'])
      styles.push(
        this.all.get(`${family} ${at}`) ?? { name: 'style', attributes: { name: at }, children: [], text: '' },
      );
    return styles;
  }

  /** How a list's level is marked. The first level is 1. */
  listLevel(name: string | undefined, level: number): Xml | undefined {
    return this.all.get(`list ${name}`)?.children.find(({ attributes }) => Number(attributes.level) === level);
  }
}

export const isNamed = (lineage: Xml[], name: RegExp): boolean =>
  lineage.some(({ attributes }) => name.test((attributes.name ?? '').replaceAll('_20_', ' ')));

export const propertyOf = (lineage: Xml[], group: string, name: string): string =>
  lineage.map((style) => child(style, `${group}-properties`)?.attributes[name]).find(Boolean) ?? '';

/** Text in the HTML for its emphasis. */
export function styled(html: string, lineage: Xml[]): string {
  const property = (name: string): string => propertyOf(lineage, 'text', name);
  const position = property('text-position').replace('super', '1').replace('sub', '-1');
  const looks = {
    code: isNamed(lineage, /^(?:Source[ _]Text|Teletype)$/),
    sup: parseFloat(position) > 0,
    sub: parseFloat(position) < 0,
    i: /italic|oblique/.test(property('font-style')),
    s: !/^(?:none)?$/.test(property('text-line-through-style')),
    mark: /^#(?!f{6})/i.test(property('background-color')),
  };
  const marked = Object.entries(looks).reduce((inner, [tag, has]) => (has ? `<${tag}>${inner}</${tag}>` : inner), html);
  // A weight can also undo that of the paragraph around it.
  const weight = /^\w+$/.exec(property('font-weight'))?.[0];
  return weight ? `<span style="font-weight:${weight}">${marked}</span>` : marked;
}
