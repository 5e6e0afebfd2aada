import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { scanOf } from '../formats/pdf-file';
import { apply, choose, dialog, folderOf, press, toDiff } from './steps';

const LINES = [
  'Dear Mrs Lee,',
  'The new roof will cost 1,250 pounds.',
  'We can start work on the first Monday in May.',
];

const isAbsent = !process.env.CI && spawnSync('tesseract', ['--version']).error !== undefined;

test.skipIf(isAbsent)(
  'Tesseract reads a scanned PDF and a photo of a page, and leaves a photo of nothing attached',
  async () => {
    const app = await openApp({ tesseract: true });
    const picture = async (lines: string[]) => {
      const address = await app.page.evaluate((texts) => {
        const canvas = Object.assign(document.createElement('canvas'), { width: 1200, height: 1600 });
        const pen = canvas.getContext('2d');
        pen.fillStyle = '#eee';
        pen.fillRect(0, 0, 1200, 1600);
        Object.assign(pen, { fillStyle: '#111', font: '36px Inter, sans-serif' });
        texts.forEach((text, at) => pen.fillText(text, 100, 200 + 60 * at));
        return canvas.toDataURL('image/jpeg');
      }, lines);
      return Buffer.from(address.split(',')[1], 'base64');
    };
    const page = await picture(LINES);
    const about = '/Width 1200 /Height 1600 /ColorSpace /DeviceRGB /BitsPerComponent 8 /Filter /DCTDecode';
    await choose(app, folderOf({ 'Quote.pdf': scanOf(page, about), 'Letter.jpg': page, 'Fog.jpg': await picture([]) }));
    await app.page.getByRole('switch', { name: 'Recognise text in scans' }).click();
    await app.screenshot('found-scans');
    await press(app, 'Make a plan');
    await dialog(app, 'Import plan').waitFor();
    await toDiff(app);
    await apply(app);
    const notes = Object.entries(await app.files()).filter(([, text]) => String(text).includes('recognised_by'));
    expect(notes.map(([path]) => path.split('/').at(-1)).sort()).toEqual(['Letter.md', 'Quote.md']);
    for (const [, text] of notes) expect(text).toMatch(/cost 1,250 pounds[^]*!\[\[(?:Quote.pdf|Letter.jpg)]]/);
  },
);
