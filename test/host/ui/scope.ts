import type * as Api from 'obsidian';
import type { Like } from '../like';

interface Binding {
  scope: Api.Scope;
  modifiers: string | null;
  key: string | null;
  listener: Api.KeymapEventListener;
}

export class Scope implements Like<Api.Scope> {
  private bindings = new Set<Binding>();

  constructor(private parent?: Scope) {}

  register(modifiers: Api.Modifier[] | null, key: string | null, listener: Api.KeymapEventListener) {
    const names = modifiers?.map((name) => (name === 'Mod' ? 'Ctrl' : name)).sort();
    const binding = { scope: this as Api.Scope, modifiers: names?.join() ?? null, key, listener };
    this.bindings.add(binding);
    return binding;
  }
  unregister(binding: Api.KeymapEventHandler) {
    this.bindings.delete(binding as Binding);
  }
  /** The first binding for a key takes it, so a later Escape handler never outranks a modal's own. */
  handle(event: KeyboardEvent): unknown {
    const held = { Alt: event.altKey, Ctrl: event.ctrlKey, Meta: event.metaKey, Shift: event.shiftKey };
    const modifiers = Object.entries(held)
      .flatMap(([name, down]) => (down ? [name] : []))
      .join();
    for (const binding of this.bindings) {
      if ((binding.modifiers ?? modifiers) !== modifiers) continue;
      if ((binding.key ?? event.key).toLowerCase() !== event.key.toLowerCase()) continue;
      const result: unknown = binding.listener(event, { modifiers, key: event.key, vkey: event.key });
      if (result !== undefined || binding.key !== null) return result;
    }
    return this.parent?.handle(event);
  }
}

const scopes: Scope[] = [];

export const keymap = {
  pushScope: (scope: Scope) => void scopes.push(scope),
  popScope(scope: Scope) {
    if (scopes.includes(scope)) scopes.splice(scopes.indexOf(scope), 1);
  },
} satisfies Like<Api.Keymap>;

/** The top scope sees a key before the focused element does. */
export function listenForKeys() {
  const onKey = (event: KeyboardEvent) => {
    if (scopes.at(-1)?.handle(event) !== false) return;
    event.preventDefault();
    event.stopPropagation();
  };
  window.addEventListener('keydown', onKey, { capture: true });
}

export const Keymap = {
  isModifier: (event, name) =>
    ({ Mod: event.ctrlKey, Ctrl: event.ctrlKey, Meta: event.metaKey, Shift: event.shiftKey, Alt: event.altKey })[name],
} satisfies Pick<typeof Api.Keymap, 'isModifier'>;
