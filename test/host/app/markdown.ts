import { Marked, type TokenizerAndRendererExtension } from 'marked';
import type * as Api from 'obsidian';
import { parseDocument } from 'yaml';
import { Component } from '../events';
import { addIcon } from '../ui/icons';
import type { App } from './app';
import { resolveLink } from './links';

export type BlockProcessor = (source: string, el: HTMLElement, context: Api.MarkdownPostProcessorContext) => unknown;

const CALLOUT_ICONS: Record<string, string> = {
  info: 'info',
  tip: 'flame',
  success: 'check',
  question: 'circle-help',
  warning: 'triangle-alert',
  failure: 'x',
  summary: 'clipboard-list',
  abstract: 'clipboard-list',
  quote: 'quote',
};

const wikilink: TokenizerAndRendererExtension = {
  name: 'wikilink',
  level: 'inline',
  start: (text) => text.search(/!?\[\[/),
  tokenizer(text) {
    const found = /^!?\[\[([^\]|\n]+)(?:\|([^\]\n]*))?\]\]/.exec(text);
    return found ? { type: 'wikilink', raw: found[0], target: found[1], label: found[2] ?? found[1] } : undefined;
  },
  renderer: ({ target, label }) => createEl('a', { text: label, href: encodeURI(target) }).outerHTML,
};

/** HTML and images are shown as text, so that a note can neither run code nor fetch anything. */
const markdown = new Marked({
  breaks: true,
  extensions: [wikilink],
  renderer: {
    html: ({ text }) => (text.startsWith('<!--') ? '' : createSpan({ text }).outerHTML),
    image: ({ text, href }) => createSpan({ cls: 'image-embed', text: text || href }).outerHTML,
  },
});

function drawProperties(yaml: string, el: HTMLElement) {
  const parsed = parseDocument(yaml);
  const box = el.createDiv('metadata-container');
  box.createDiv({
    cls: 'metadata-properties-heading',
    text: parsed.errors.length ? 'Invalid properties' : 'Properties',
  });
  for (const [key, value] of Object.entries(parsed.errors.length ? {} : (parsed.toJS() ?? {}))) {
    const row = box.createDiv('metadata-property');
    row.createDiv({ cls: 'metadata-property-key', text: key });
    const cell = row.createDiv('metadata-property-value');
    for (const each of [value ?? []].flat())
      cell.createSpan({
        cls: key === 'tags' ? 'tag' : '',
        text: typeof each === 'string' ? each : JSON.stringify(each),
      });
  }
}

function drawCallout(quote: HTMLElement) {
  const first = quote.firstElementChild;
  const found = /^\[!([\w-]+)\]([+-]?) *(.*?)(?:<br>|$)/.exec(first?.innerHTML ?? '');
  if (!first || !found) return;
  const type = found[1].toLowerCase();
  const callout = createDiv({ cls: 'callout', attr: { 'data-callout': type } });
  const title = callout.createDiv('callout-title');
  addIcon(title, 'callout-icon', CALLOUT_ICONS[type] ?? 'pencil');
  title.createDiv('callout-title-inner').innerHTML = found[3] || type[0].toUpperCase() + type.slice(1);
  if (found[2]) {
    addIcon(title, 'callout-fold', 'chevron-down');
    callout.toggleClass('is-collapsed', found[2] === '-');
    title.onclick = () => void callout.classList.toggle('is-collapsed');
  }
  first.innerHTML = first.innerHTML.slice(found[0].length);
  callout.createDiv('callout-content').append(...quote.childNodes);
  quote.replaceWith(callout);
}

function wireLink(app: App, link: HTMLElement, sourcePath: string) {
  const href = link.getAttr('href') ?? '';
  const external = /^[a-z][a-z+]*:/i.test(href);
  const target = external
    ? undefined
    : resolveLink(app.vault, decodeURI(href.replace(/%(?![\da-f]{2})/gi, '%25')), sourcePath);
  link.addClass(external ? 'external-link' : 'internal-link');
  link.toggleClass('is-unresolved', !external && !target);
  link.onclick = (event) => {
    event.preventDefault();
    if (target) void app.workspace.getLeaf().openFile(target);
  };
}

export class MarkdownRenderChild extends Component {
  constructor(public containerEl: HTMLElement) {
    super();
  }
}

export class MarkdownRenderer {
  static async render(app: App, text: string, el: HTMLElement, sourcePath: string, owner: Component) {
    const properties = /^---\r?\n([^]*?)\r?\n---(?:\r?\n|$)/.exec(text);
    if (properties) drawProperties(properties[1], el);
    el.insertAdjacentHTML('beforeend', markdown.parse(text.slice(properties?.[0].length), { async: false }));
    el.findAll('blockquote').forEach(drawCallout);
    for (const link of el.findAll('a')) wireLink(app, link, sourcePath);
    const addChild = (child: unknown) => void owner.addChild(child as Component);
    for (const code of el.findAll('pre > code')) {
      const processor = app.blockProcessors.get(code.className.replace('language-', ''));
      if (!processor) continue;
      const block = createDiv(`block-${code.className}`);
      code.parentElement!.replaceWith(block);
      const context = { docId: sourcePath, sourcePath, frontmatter: null, addChild, getSectionInfo: () => null };
      await processor(code.getText().replace(/\n$/, ''), block, context);
    }
  }
}
