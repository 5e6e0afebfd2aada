import { describe, expect, it } from 'vitest';
import { Namer } from '../../src/grouping/naming/namer';
import { describeParts } from '../../src/grouping/tree/describe';
import { buildCorpus } from '../../src/grouping/likeness/corpus';
import type { Groupable } from '../../src/model/cluster';
import { nginx, note, roof } from './piles';

const pace = async () => {};

/** The given groups, in their order, described beside two others. */
async function described(...groups: Groupable[][]) {
  const all = [...groups, nginx, roof];
  const labels = all.flatMap((members, label) => members.map(() => label));
  const pile = await buildCorpus(all.flat(), pace);
  const parts = all.map((_, label) => [...pile.given.keys()].filter((note) => labels[pile.given[note]] === label));
  const clusters = await describeParts({ corpus: pile, namer: new Namer(pile), pace }, parts);
  return groups.map((_, label) => clusters.find(({ members }) => labels[members[0].note] === label)!);
}

const namesOf = async (...groups: Groupable[][]) => (await described(...groups)).map(({ name }) => name);
const notes = (texts: Record<string, string>, footer = '') =>
  Object.entries(texts).map(([name, text]) => note(`${name}.md`, text + footer));

const bees = {
  a: 'In spring the hive needs syrup.',
  b: 'Wrap the hive before frost.',
  c: 'Wasps rob the hive in autumn.',
  d: 'Swarms settle on low branches.',
};

describe('a name is not taken from', () => {
  it.each([
    ['a licence', '\n\nProvided under the Acme Licence, without Acme Warranty.'],
    ['a comment', '\n\n<!-- Acme Licence -->'],
    ['the sections of a template', '\n\n## Observations\n\n## Verdict'],
  ])('%s that every note has', async (_, footer) => {
    expect(await namesOf(notes(bees, footer))).toEqual(['Hive']);
  });

  it('file names that spell out what the titles write as signs', async () => {
    const pages = Object.entries(bees).map(([name, text]) =>
      note(`_hash_${name}.md`, text, { properties: { title: `#${name}` } }),
    );
    expect(await namesOf(pages)).toEqual(['Hive']);
  });

  it('a verb', async () => {
    const mending = notes({
      'Mend a seam': 'You can mend the marquee in winter.',
      'Mend the flaps': 'Wait for summer to mend the marquee.',
      'Mend a pole in the marquee': 'We mend it lightly.',
      'Mend the zip in the marquee': 'Try to mend the tips.',
    });
    expect(await namesOf(mending)).toEqual(['Marquee']);
  });
});

describe('a name', () => {
  it('is the part that names in camel case share', async () => {
    const classes = ['PDFPage', 'PDFFont', 'PDFLink', 'PDFXFAForm'].map((name, index) =>
      note(`${name}.md`, index === 0 ? 'One sheet of a PDF.' : `See ${name}.`),
    );
    expect(await namesOf(classes)).toEqual(['PDF']);
  });

  it('is the language of the code, even one that is also a common word', async () => {
    const code = '\n\n```go\nx := 1\n```';
    const tips = notes({ 'Maps in Go': 'Unordered.', 'Go channels': 'Blocking.', Defer: 'Runs late.' }, code);
    expect(await namesOf(tips)).toEqual(['Go']);
  });

  it('is plural for things that are counted', async () => {
    const english = notes({
      bowline: 'Bowline: a knot for loops.',
      reef: 'Sailors trust a knot that lies flat.',
      hitch: 'Of all knots, here is a knot for posts.',
    });
    const italian = notes({
      gassa: 'Serve un nodo che tiene e non scorre.',
      piano: 'Ecco un nodo per unire cime e vele.',
      parlato: 'Tra i nodi, un nodo da palo.',
    });
    expect(await namesOf(english, italian)).toEqual(['Knots', 'Nodi']);
  });

  it.each([
    ['Violin', 'Cello', 'Slow and soft.', /^(Violin and Cello|Cello and Violin)$/i],
    ['Geige', 'Bratsche', 'Langsam und leise.', /^(Geige und Bratsche|Bratsche und Geige)$/],
    ['Viulu', 'Sello', 'Hitaasti.', /^(Viulu, Sello|Sello, Viulu)$/],
  ])('joins %s to %s in the language of the notes, when neither covers them', async (one, other, text, name) => {
    const lessons = [one, one, other, other].map((title, index) => note(`${title} ${index}.md`, index ? '' : text));
    expect((await namesOf(lessons))[0]).toMatch(name);
  });

  it('is the word for recipes in their language, and they are references', async () => {
    const dishes = notes({
      Pfannkuchen: 'Zutaten: 200 g Mehl, 300 ml Milch',
      Grießbrei: 'Zutaten: 50 g Grieß, 500 ml Milch',
      Spätzle: 'Zutaten: 400 g Mehl, 100 ml Wasser',
    });
    expect(await described(dishes)).toMatchObject([{ name: 'Rezepte', type: 'reference' }]);
  });
});
