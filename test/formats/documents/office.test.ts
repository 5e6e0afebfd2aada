import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { officeParts } from '../../../src/formats/office/package';
import { read } from '../read';
import {
  PNG,
  chartPart,
  deckFile,
  drawing,
  item,
  line,
  page,
  paragraph,
  part,
  run,
  shape,
  styled,
  title,
  wordFile,
  wordPicture,
} from './office-files';

const noteOf = async (name, bytes) => (await read({ [name]: bytes })).documents[0];
const word = async (...given) => (await noteOf('a.docx', wordFile(...given))).markdown;
const deck = async (...given) => (await noteOf('a.pptx', deckFile(...given))).markdown;

describe('Word', () => {
  test.each(['a.DOCX', 'a.doc', 'a.zip', 'a'])('a document named %s is read, and its original kept', async (name) => {
    const heap = await read({ [name]: wordFile(paragraph(run('Hello'))) });
    expect(heap.documents).toMatchObject([{ format: 'docx', markdown: 'Hello\n' }]);
    expect(heap.attachments.map(({ path }) => path)).toEqual([name]);
  });

  test('numbering goes on after a paragraph interrupts a list', async () => {
    const body = item('One', 2) + item('Part', 2, 1) + paragraph(run('Aside')) + item('Two', 2) + item('Three', 2);
    expect(await word(body)).toBe('1. One\n\t1. Part\n\nAside\n\n2. Two\n3. Three\n');
  });

  test('a style with a level in the outline is a heading', async () => {
    expect(await word(styled('Terms', 'Clause'))).toBe('### Terms\n');
  });

  test('the result of a field is kept', async () => {
    const field = `<w:fldSimple w:instr="SEQ Figure">${run('3')}</w:fldSimple>`;
    expect(await word(paragraph(run('Figure ') + field))).toBe('Figure 3\n');
  });

  test('marks that are split over runs stay text', async () => {
    expect(await word(paragraph(run('[') + run('[x]] <') + run('b> #') + run('y')))).toBe('\\[\\[x]] \\<b> \\#y\n');
  });

  test('an equation becomes LaTeX', async () => {
    const text = (value) => `<m:r><m:t>${value}</m:t></m:r>`;
    const square = `<m:sSup><m:e>${text('d')}</m:e><m:sup>${text('2')}</m:sup></m:sSup>`;
    const equation = `<m:oMathPara><m:oMath>${text('E=')}<m:f><m:num>${text('I')}</m:num><m:den>${square}</m:den></m:f></m:oMath></m:oMathPara>`;
    expect(await word(paragraph(equation))).toBe('$E=\\frac{I}{{d}^{2}}$\n');
  });

  test('a chart becomes a table, with dates for serial numbers', async () => {
    const chart = chartPart('Lux', [46023], ['4.4000000000000004'], 'dd/mm/yyyy');
    expect(
      await word(paragraph(drawing('<c:chart r:id="c"/>')), { c: ['chart', 'c.xml'] }, { 'word/c.xml': chart }),
    ).toBe('|  | Lux |\n| --- | --- |\n| 2026-01-01 | 4.4 |\n');
  });

  test('tracked changes read as accepted, and the report says so', async () => {
    const changes = `<w:del w:id="1"><w:r><w:delText>old</w:delText></w:r></w:del><w:ins w:id="2">${run('new')}</w:ins>`;
    expect(await noteOf('a.docx', wordFile(paragraph(changes)))).toMatchObject({
      markdown: 'new\n',
      remarks: [expect.stringContaining('tracked changes')],
    });
  });

  test('a picture used twice is attached once, and a missing one is reported', async () => {
    const body = paragraph(wordPicture('i') + wordPicture('i') + wordPicture('gone'));
    const related = { i: ['image', 'media/image9.png'], gone: ['image', 'media/gone.png'] };
    const heap = await read({ 'Plan.docx': wordFile(body, related, { 'word/media/image9.png': PNG }) });
    expect(heap.attachments.map(({ name }) => name)).toEqual(['Plan.docx', 'Plan image 1.png']);
    expect(Buffer.from(await heap.attachments[1].bytes())).toEqual(PNG);
    expect(heap.documents[0].remarks).toEqual([expect.stringContaining('missing')]);
  });

  test('a document with broken XML is attached with the reason', async () => {
    const heap = await read({ 'a.docx': wordFile('<w:p><w:r></w:p') });
    expect(heap).toMatchObject({ documents: [], attachments: [{ remarks: ['It is damaged inside.'] }] });
  });

  test('a document too long to hold in memory is attached with the reason', async () => {
    const heap = await read({ 'a.docx': wordFile('<w:p/>'.repeat(750_000)) });
    expect(heap.attachments[0].remarks).toEqual([expect.stringContaining('too long')]);
  });

  test('a presentation that the user calls a Word file is refused', async () => {
    const heap = await read({ 'a.pptx': deckFile([{ shapes: title('A') }]) }, { format: 'word' });
    expect(heap.attachments[0].remarks).toEqual(['It is not a Word document.']);
  });
});

describe('PowerPoint', () => {
  test('slides come in the order they are shown, and hidden ones say so', async () => {
    const slides = [{ shapes: title('First') }, { shapes: shape('', line('Words')), attributes: 'show="0"' }];
    expect(await deck(slides)).toBe('## First\n\n## Slide 2 (hidden)\n\nWords\n');
  });

  test('a layout can take the bullets from a placeholder', async () => {
    const layout = page('p:sldLayout', shape('idx="1"', '<a:lstStyle><a:lvl1pPr><a:buNone/></a:lvl1pPr></a:lstStyle>'));
    const slide = {
      shapes: shape('idx="1"', line('Plain') + line('Point', 1)),
      related: { l: ['slideLayout', '../l.xml'] },
    };
    expect(await deck([slide], { 'ppt/l.xml': layout })).toBe('## Slide 1\n\nPlain\n\n- Point\n');
  });

  test('the words of a diagram and of comments are kept', async () => {
    const slide = {
      shapes: '<dgm:relIds r:dm="d"/>',
      related: { d: ['diagramData', '../d.xml'], c: ['comments', '../c.xml'] },
    };
    const parts = {
      'ppt/d.xml': part(
        'dgm:dataModel',
        `<dgm:ptLst><dgm:pt/><dgm:pt><dgm:t>${line('Lend')}</dgm:t></dgm:pt></dgm:ptLst>`,
      ),
      'ppt/c.xml': part('p:cmLst', '<p:cm><p:text>Too dense</p:text></p:cm>'),
    };
    expect(await deck([slide], parts)).toBe('## Slide 1\n\n- Lend\n\n> [!quote] Comments\n> Too dense\n');
  });

  test('one broken slide is reported and stops nothing', async () => {
    const note = await noteOf('a.pptx', deckFile([{ shapes: '<p:sp>' }, { shapes: title('Fine') }]));
    expect(note.markdown).toContain('## Fine');
    expect(note.remarks).toEqual(['Slide 1 could not be read. It is damaged inside.']);
    expect(note.topic).toBe('Fine');
  });

  test('bullets at any levels keep their order', async () => {
    const bullets = fc.constantFrom('', '<a:buNone/>', '<a:buAutoNum type="arabicPeriod"/>');
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.nat(8), bullets), { minLength: 1 }), async (lines) => {
        const shapes = shape('idx="1"', lines.map(([level, bullet], at) => line(`w${at}`, level, bullet)).join(''));
        expect((await deck([{ shapes }])).match(/w\d+$/gm)).toEqual(lines.map((_, at) => `w${at}`));
      }),
      { seed: 3, numRuns: 40 },
    );
  });
});

describe('a package', () => {
  test('that is cut off is refused', () => {
    expect(() => officeParts(wordFile('').subarray(0, 300), () => true)).toThrow('It is cut off or damaged');
  });

  test('that declares more than the limit is refused before it is unpacked', () => {
    const bytes = Buffer.from(zipSync({ 'a.xml': [new Uint8Array(2_000_000), { level: 0 }] }));
    bytes.writeUInt32LE(2_000_000_000, bytes.indexOf('PK\x01\x02') + 24);
    expect(() => officeParts(bytes, () => true)).toThrow('more than 100 MB');
  });

  test('with any byte changed is still attached', async () => {
    const whole = wordFile(paragraph(run('Hello')));
    await fc.assert(
      fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (at, byte) => {
        const heap = await read({ 'a.docx': whole.map((old, index) => (index === at ? byte : old)) });
        expect(heap.attachments.map(({ path }) => path)).toContain('a.docx');
      }),
      { seed: 3, numRuns: 40 },
    );
  });
});
