import { elementToMarkdown, rawMarkdown, type HtmlOptions } from '../html/to-markdown';

const labelOf = (kind: string, number: number): string => (kind === 'comment' ? `comment-${number}` : `${number}`);

/** The footnotes of one note, numbered in the order that they are first cited. */
export class Footnotes {
  private readonly labels = new Map<Element, string>();
  private readonly counts = { note: 0, comment: 0 };

  has(body: Element): boolean {
    return this.labels.has(body);
  }

  /** The Markdown that cites this element, which leaves its place in the text. */
  cite(body: Element, kind: 'note' | 'comment' = 'note'): string {
    if (!this.labels.has(body)) this.labels.set(body, labelOf(kind, ++this.counts[kind]));
    return `[^${this.labels.get(body)}]`;
  }

  /** The text with its footnotes below it. Empty if it has neither. */
  below(root: Element, options?: HtmlOptions): string {
    for (const body of this.labels.keys()) body.remove();
    const definitions = Array.from(
      this.labels,
      ([body, label]) => `[^${label}]: ${elementToMarkdown(body, options).replace(/\n(?=.)/g, '\n    ')}`,
    );
    const markdown = [elementToMarkdown(root, options), definitions.join('\n')].filter(Boolean).join('\n\n');
    return markdown && `${markdown}\n`;
  }
}

/** For HTML in which `data-cites` names the `data-note` of a footnote, or stands around it. */
export function markedFootnotes(root: Element): Footnotes {
  const footnotes = new Footnotes();
  const notes = new Map(
    Array.from(root.querySelectorAll('[data-note]'), (note) => [note.getAttribute('data-note'), note]),
  );
  for (const citation of root.querySelectorAll('[data-cites]')) {
    const note = citation.firstElementChild ?? notes.get(citation.getAttribute('data-cites'));
    if (note) rawMarkdown(citation, footnotes.cite(note));
  }
  return footnotes;
}
