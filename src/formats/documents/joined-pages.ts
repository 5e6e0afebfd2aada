import { parseHtml } from '../html/parse';
import { tooLongForNote } from '../limits';

/** As for one web page. */
const MOST = { elements: 300_000, characters: 6_000_000 };

/** Pieces of HTML under one root. Each is parsed alone, so that a tag left open in one does not swallow the next. */
export class JoinedPages {
  readonly root = parseHtml('');
  private readonly used = { elements: 0, characters: 0 };

  add(html: string): Element {
    const page = parseHtml(html);
    this.used.elements += 1 + page.querySelectorAll('*').length;
    this.used.characters += page.textContent?.length ?? 0;
    if (this.used.elements > MOST.elements || this.used.characters > MOST.characters) throw tooLongForNote();
    this.root.append(page, this.root.ownerDocument.createElement('p'));
    return page;
  }
}
