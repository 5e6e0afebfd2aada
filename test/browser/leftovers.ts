/**
 * Runs in the page before the plugin loads, and can use nothing outside itself. Afterwards `window.leftovers()` names
 * each worker, timer, observer and listener on the page that main.js has started and not ended.
 */
export function watchForLeftovers() {
  Error.stackTraceLimit = 30;
  const live = new Map();
  const note = (key, what: string) => /main\.js/.test(new Error().stack!) && live.set(key, what);
  const wrap = (owner, name: string, after) => {
    const original = owner[name];
    owner[name] = function (...given) {
      const result = original.apply(this, given);
      after(this, given, result);
      return result;
    };
  };

  const { setTimeout: later, Worker: Base } = window;
  window.setTimeout = (act, ms, ...given) => {
    const id = later(() => (live.delete(id), act(...given)), ms);
    note(id, `a timeout of ${ms} ms`);
    return id;
  };
  wrap(window, 'setInterval', (_, [, ms], id) => note(id, `an interval of ${ms} ms`));
  for (const name of ['clearTimeout', 'clearInterval']) wrap(window, name, (_, [id]) => live.delete(id));

  window.Worker = class extends Base {
    constructor(...given) {
      super(...given);
      note(this, 'a worker');
    }
  };
  wrap(Base.prototype, 'terminate', (worker) => live.delete(worker));
  for (const { prototype, name } of [MutationObserver, ResizeObserver, IntersectionObserver]) {
    wrap(prototype, 'observe', (observer) => note(observer, `a ${name}`));
    wrap(prototype, 'disconnect', (observer) => live.delete(observer));
  }

  // A listener on an element of the plugin's own goes with that element.
  const lasting = (target) => [undefined, window, document, document.body].includes(target);
  wrap(
    EventTarget.prototype,
    'addEventListener',
    (target, [type, listener]) => lasting(target) && note(listener, `a listener for ${type}`),
  );
  wrap(EventTarget.prototype, 'removeEventListener', (_, [, listener]) => live.delete(listener));

  window.leftovers = () => [...live.values()];
}
