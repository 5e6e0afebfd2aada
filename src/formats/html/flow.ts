import { tooLongForNote } from '../limits';
import { markdownOf, type Mark, type Run } from './runs';

interface Block {
  markdown: string;
  kind: 'text' | 'list' | 'other';
}

/** Several times what a note can hold. Indents, and a link's address on each of its lines, can multiply a page's text. */
const LONGEST = 10_000_000;
const TASK = /^- \[[ x]\](?: |$)/;

/** Lines of text after a task would become part of it. */
const partTasks = (markdown: string): string => markdown.replace(/^(- \[[ x]\] .*\n)(?!- \[[ x]\] |\s)/gm, '$1\n');

/** Gathers the text of one container into lines and paragraphs, collapsing white space as a browser does. */
export class Flow {
  private readonly blocks: Block[] = [];
  private runs: Run[] = [];
  private space?: Run;
  private lineHasText = false;
  private length = 0;

  get atLineStart(): boolean {
    return !this.lineHasText;
  }

  get opensWithText(): boolean {
    return this.blocks[0]?.kind === 'text';
  }

  text(text: string, marks: Mark[]): void {
    const collapsed = text.replace(/[ \t\n\r\f\u2028\u2029]+/g, ' ').replace(/[\p{Cc}\u00ad\u200b\ufeff]/gu, '');
    const words = collapsed.trim().replace(/\u00a0/g, ' ');
    if (/^\s/.test(collapsed)) this.space ??= { text: ' ', marks };
    // Mail pads its preview line with characters that show as nothing.
    if (!/[^\s\u200c]/.test(words.replaceAll('\u034f', ''))) return;
    this.add({ text: words, marks });
    if (/\s/.test(collapsed.slice(-1))) this.space = { text: ' ', marks };
  }

  ready(markdown: string, marks: Mark[]): void {
    if (markdown) this.add({ text: markdown, marks, ready: true });
  }

  /** What follows starts on a line of its own. */
  endLine(): void {
    if (this.lineHasText) this.lineBreak();
  }

  /** On an empty line, it ends the paragraph. */
  lineBreak(): void {
    if (!this.lineHasText) return this.endParagraph();
    this.runs.push({ text: '\n', marks: [] });
    this.lineHasText = false;
  }

  endParagraph(): void {
    const markdown = this.runs.length > 0 ? markdownOf(this.runs).trim() : '';
    if (markdown) this.keep({ markdown: partTasks(markdown), kind: 'text' });
    [this.runs, this.lineHasText] = [[], false];
  }

  block(markdown: string, kind: Block['kind'] = 'other'): void {
    this.endParagraph();
    if (markdown) this.keep({ markdown, kind });
  }

  finish(): string {
    this.endParagraph();
    return this.blocks.map((block) => block.markdown).join('\n\n');
  }

  /** As what follows a list item's marker. */
  finishItem(): string {
    this.endParagraph();
    return this.blocks
      .map(({ markdown, kind }, at) => {
        // Only a list that starts with a bullet or a 1 may follow text directly.
        if (at > 0) return (kind === 'list' && /^(?:-|1\.) /.test(markdown) ? '\n' : '\n\n') + markdown;
        if (kind !== 'text') return markdown;
        return TASK.test(markdown) ? markdown.slice(2).padEnd(4) : markdown.replace(/^\[.\] /, '\\$&');
      })
      .join('');
  }

  private keep(block: Block): void {
    if ((this.length += block.markdown.length) > LONGEST) throw tooLongForNote();
    this.blocks.push(block);
  }

  private add(run: Run): void {
    if (this.space && this.lineHasText && !this.runs.at(-1)?.text.endsWith(' ')) this.runs.push(this.space);
    this.runs.push(run);
    [this.space, this.lineHasText] = [undefined, true];
  }
}
