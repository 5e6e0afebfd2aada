import { extensionOf } from '../../notes/paths';
import type { Tools } from '../format';
import { withoutData } from '../html/looks';
import { Pictures } from '../html/pictures';
import { rawMarkdown } from '../html/to-markdown';
import type { InputFile } from '../input-file';
import type { Parts } from './xml';

/** What the notes of Word and PowerPoint files are made from. Films and embedded files stay in the original. */
export const isContent = (name: string): boolean =>
  /\.(?:xml|rels|png|jpe?g|jfif|gif|bmp|svg|webp|tiff?|[ew]mf|tmp|bin)$/i.test(name);

/** Attaches the pictures that an Office file's HTML names, and writes its equations. */
export class OfficeContent {
  private readonly pictures: Pictures;
  private missing = 0;

  constructor(
    private readonly parts: Parts,
    file: InputFile,
    tools: Tools,
  ) {
    this.pictures = new Pictures(file, tools);
  }

  get remarks(): string[] {
    return this.missing > 0 ? ['A picture is linked from elsewhere or missing, so the note does not show it.'] : [];
  }

  async place(root: Element): Promise<void> {
    for (const image of root.querySelectorAll('img')) {
      const name = image.getAttribute('src') ?? '';
      const bytes = this.parts.get(name);
      // Office describes a picture by itself, and says so on a line below.
      const alt = withoutData(image.getAttribute('alt') ?? '').split('\n')[0];
      if (bytes) rawMarkdown(image, await this.pictures.embed(name, bytes, alt, extensionOf(name)));
      else {
        image.removeAttribute('src');
        this.missing++;
      }
    }
    for (const equation of root.querySelectorAll('span.equation')) {
      const latex = equation.textContent?.trim();
      rawMarkdown(equation, latex ? `$${latex}$` : '');
    }
  }
}
