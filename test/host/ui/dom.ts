type Info = (DomElementInfo & SvgElementInfo) | string | undefined;

function build<T extends Element>(el: T, given: Info, parent?: Node, then?: (el: T) => void) {
  const info = typeof given === 'string' ? { cls: given } : (given ?? {});
  // As in the app, an SVG element's `cls` is one name or a list: a space in it throws.
  if (info.cls && el instanceof SVGElement) el.classList.add(...[info.cls].flat());
  else if (info.cls) el.className = [info.cls].flat().join(' ');
  if (info.text !== undefined) el.setText(info.text);
  el.setAttrs(info.attr ?? {});
  for (const name of ['title', 'type', 'value', 'placeholder', 'href'] as const)
    if (info[name] !== undefined) el.setAttribute(name, info[name]);
  then?.(el);
  const into = parent ?? info.parent;
  into?.insertBefore(el, info.prepend ? into.firstChild : null);
  return el;
}

const makers = (parentOf: (self: Node) => Node | undefined) => ({
  createEl(this: Node, tag: string, info: Info, then?: (el: Element) => void) {
    return build(document.createElement(tag), info, parentOf(this), then);
  },
  createDiv(this: Node, info: Info, then?: (el: Element) => void) {
    return build(document.createElement('div'), info, parentOf(this), then);
  },
  createSpan(this: Node, info: Info, then?: (el: Element) => void) {
    return build(document.createElement('span'), info, parentOf(this), then);
  },
  createSvg(this: Node, tag: string, info: Info, then?: (el: Element) => void) {
    return build(document.createElementNS('http://www.w3.org/2000/svg', tag), info, parentOf(this), then);
  },
});

function extend<T extends object>(prototype: T, members: Partial<NoInfer<T>> & ThisType<T>) {
  Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(members));
}

/** Adds what Obsidian adds to the DOM and to the global scope. */
export function extendDom() {
  Object.assign(
    Node.prototype,
    makers((self) => self),
  );
  Object.assign(
    window,
    makers(() => undefined),
  );
  extend(window, {
    activeWindow: window,
    activeDocument: document,
    sleep: (ms) => new Promise((resolve) => setTimeout(resolve, ms)),
    createFragment(then) {
      const fragment = document.createDocumentFragment();
      then?.(fragment);
      return fragment;
    },
  });
  for (const prototype of [Node.prototype, UIEvent.prototype]) {
    Object.assign(prototype, {
      win: window,
      doc: document,
      instanceOf(type: new () => unknown) {
        return this instanceof type;
      },
    });
  }
  extend(Node.prototype, {
    detach() {
      this.parentNode?.removeChild(this);
    },
    empty() {
      while (this.lastChild) this.removeChild(this.lastChild);
    },
    appendText(text) {
      this.appendChild(document.createTextNode(text));
    },
  });
  extend(Element.prototype, {
    getText() {
      return this.textContent;
    },
    setText(text) {
      this.replaceChildren(text);
    },
    addClass(...names) {
      this.classList.add(...names);
    },
    addClasses(names) {
      this.classList.add(...names);
    },
    removeClass(...names) {
      this.classList.remove(...names);
    },
    toggleClass(names, on) {
      for (const name of [names].flat()) this.classList.toggle(name, !!on);
    },
    hasClass(name) {
      return this.classList.contains(name);
    },
    setAttr(name, value) {
      if (value === null) this.removeAttribute(name);
      else this.setAttribute(name, String(value));
    },
    setAttrs(values) {
      for (const [name, value] of Object.entries(values)) this.setAttr(name, value);
    },
    getAttr(name) {
      return this.getAttribute(name);
    },
    find(selector) {
      return this.querySelector(selector);
    },
    findAll(selector) {
      return [...this.querySelectorAll<HTMLElement>(selector)];
    },
  });
  for (const prototype of [HTMLElement.prototype, SVGElement.prototype]) {
    extend(prototype, {
      setCssProps(values) {
        for (const [name, value] of Object.entries(values)) this.style.setProperty(name, value);
      },
      setCssStyles(styles) {
        Object.assign(this.style, styles);
      },
    });
  }
  extend(HTMLElement.prototype, {
    toggle(shown) {
      this.style.display = shown ? '' : 'none';
    },
    show() {
      this.toggle(true);
    },
    hide() {
      this.toggle(false);
    },
  });
}
