import { roman } from '../html/list-numbers';
import { child, children, xmlOfPart, type Parts, type Xml } from './xml';

const LEVELS = 9;
/** Of styles that are based on one another, which a damaged file can make a ring of. */
const LONGEST_CHAIN = 20;
const LONGEST_LABEL = 100;

const valueOf = (from: Xml | undefined, ...path: string[]): string | undefined =>
  child(from, ...path)?.attributes[':val'];
const byAttribute = (all: Xml[], name: string): Map<string | undefined, Xml> =>
  new Map(all.map((one) => [one.attributes[name], one]));

/** After z, Word goes on with aa and bb. */
const lettered = (alphabet: string) => (number: number) =>
  number < 1 || number > 780
    ? String(number)
    : alphabet[(number - 1) % alphabet.length].repeat(Math.ceil(number / alphabet.length));
const listed = (signs: string) => (number: number) => signs[number - 1] ?? String(number);
const latin = lettered('abcdefghijklmnopqrstuvwxyz');
const cyrillic = lettered('абвгдежзиклмнопрстуфхцчшщыэюя');

function counting(number: number): string {
  if (number < 1 || number > 99) return String(number);
  const digit = (value: number): string => '一二三四五六七八九'.charAt(value - 1);
  return (number >= 20 ? digit(Math.floor(number / 10)) : '') + (number >= 10 ? '十' : '') + digit(number % 10);
}

/** Any other style of number is written in digits, which keeps its value. */
const STYLES = new Map<string | undefined, (number: number) => string>(
  Object.entries({
    none: () => '',
    bullet: () => '',
    decimalZero: (number: number) => String(number).padStart(2, '0'),
    lowerLetter: latin,
    upperLetter: (number: number) => latin(number).toUpperCase(),
    lowerRoman: roman,
    upperRoman: (number: number) => roman(number).toUpperCase(),
    russianLower: cyrillic,
    russianUpper: (number: number) => cyrillic(number).toUpperCase(),
    decimalEnclosedCircle: listed('①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳'),
    chineseCounting: counting,
    chineseCountingThousand: counting,
    japaneseCounting: counting,
    taiwaneseCountingThousand: counting,
  }),
);

interface List {
  /** Lists with one definition count together. */
  definition: Xml;
  levels: (Xml | undefined)[];
  /** Where a level starts again, the first time that this list uses it. */
  restarts: (string | undefined)[];
}

/** What a paragraph's own settings say. */
export interface Stated {
  style?: string;
  list?: string;
  level?: string;
}

export interface Item {
  list: string;
  level: number;
  /** Empty for a bullet. */
  label: string;
}

/** A file does not hold its paragraphs' numbers. Word counts them, and so does this. */
export class Numbering {
  private readonly styles: Map<string | undefined, Xml>;
  private readonly lists = new Map<string | undefined, List>();

  constructor(parts: Parts) {
    this.styles = byAttribute(children(xmlOfPart(parts, 'word/styles.xml'), 'style'), ':styleId');
    const numbering = xmlOfPart(parts, 'word/numbering.xml');
    const definitions = byAttribute(children(numbering, 'abstractNum'), ':abstractNumId');
    const uses = byAttribute(children(numbering, 'num'), ':numId');
    for (const [id, use] of uses) {
      const own = definitions.get(valueOf(use, 'abstractNumId'));
      const link = valueOf(own, 'numStyleLink');
      const linked = link && uses.get(valueOf(this.styles.get(link), 'pPr', 'numPr', 'numId'));
      const definition = linked ? definitions.get(valueOf(linked, 'abstractNumId')) : own;
      if (!definition) continue;
      const at = (from: Xml, name: string, level: number): Xml | undefined =>
        from.children.slice(0, 30).find((one) => one.name === name && Number(one.attributes[':ilvl'] ?? 0) === level);
      const overrides = Array.from({ length: LEVELS }, (_, level) => at(use, 'lvlOverride', level));
      this.lists.set(id, {
        definition,
        levels: overrides.map((override, level) => child(override, 'lvl') ?? at(definition, 'lvl', level)),
        restarts: overrides.map((override) => valueOf(override, 'startOverride')),
      });
    }
  }

  /** Give it the paragraphs of one part in order. Undefined for one that is in no list. */
  counter(): (stated: Stated) => Item | undefined {
    const counts = new Map<Xml, (number | undefined)[]>();
    const used = new Set<string>();
    return (stated) => {
      const { list: id = '', level: depth } = this.withStyle(stated);
      const [list, level] = [this.lists.get(id), Number(depth ?? 0)];
      if (!list?.levels[level]) return undefined;
      const numbers = counts.get(list.definition) ?? [];
      counts.set(list.definition, numbers);
      const start = (at: number): number => parseInt(list.restarts[at] ?? valueOf(list.levels[at], 'start') ?? '') || 0;
      for (let at = 0; at <= level; at++) {
        if (list.restarts[at] !== undefined && !used.has(`${id} ${at}`) && at === level) numbers[at] = undefined;
        used.add(`${id} ${at}`);
        const last = numbers[at];
        numbers[at] = last === undefined ? start(at) : last + Number(at === level);
      }
      for (let at = level + 1; at < LEVELS; at++)
        if (level < Number(valueOf(list.levels[at], 'lvlRestart') ?? at)) numbers[at] = undefined;
      return { list: id, level, label: labelOf(list, level, (at) => numbers[at] ?? start(at)) };
    };
  }

  private withStyle({ style, list, level }: Stated): Stated {
    for (let step = 0; style !== undefined && list === undefined && step < LONGEST_CHAIN; step++) {
      const found = this.styles.get(style);
      list = valueOf(found, 'pPr', 'numPr', 'numId');
      level ??= valueOf(found, 'pPr', 'numPr', 'ilvl');
      const tied = this.lists.get(list)?.levels.findIndex((one) => valueOf(one, 'pStyle') === style) ?? -1;
      if (tied >= 0) level ??= String(tied);
      style = valueOf(found, 'basedOn');
    }
    return { list, level };
  }
}

function labelOf({ levels }: List, level: number, numberAt: (level: number) => number): string {
  if (valueOf(levels[level], 'numFmt') === 'bullet') return '';
  const inDigits = child(levels[level], 'isLgl') && !/^(?:0|false)$/.test(valueOf(levels[level], 'isLgl') ?? '');
  return (valueOf(levels[level], 'lvlText') ?? `%${level + 1}.`)
    .slice(0, LONGEST_LABEL)
    .replace(/%([1-9])/g, (_, place: string) => {
      const at = Number(place) - 1;
      const style = valueOf(levels[at], 'numFmt');
      return (STYLES.get(inDigits && style !== 'decimalZero' ? undefined : style) ?? String)(numberAt(at));
    })
    .trim();
}
