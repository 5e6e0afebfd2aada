import type * as Api from 'obsidian';
import type { Like } from './like';

type Listener = (...data: never[]) => unknown;
interface Subscription {
  events: Events;
  name: string;
  listener: Listener;
  /** Its stack says whose call made it. */
  origin?: Error;
}

export class Events implements Like<Api.Events> {
  private subscriptions = new Set<Subscription>();

  on(name: string, listener: Listener, context?: unknown): Api.EventRef {
    const subscription = { events: this, name, listener: listener.bind(context), origin: new Error() };
    this.subscriptions.add(subscription);
    return subscription;
  }
  offref(ref: Api.EventRef) {
    this.subscriptions.delete(ref as Subscription);
  }
  trigger(name: string, ...data: unknown[]) {
    for (const each of [...this.subscriptions]) if (each.name === name) each.listener(...(data as never[]));
  }
}

export class Component implements Like<Api.Component> {
  private isLoaded = false;
  private ownChildren = new Set<Component>();
  private ownCleanUps: (() => unknown)[] = [];

  /** Unlike the app's, it hands back what `onload` returns, so that the page can wait for a plugin. */
  load(): unknown {
    if (this.isLoaded) return undefined;
    this.isLoaded = true;
    const loading = this.onload();
    for (const child of this.ownChildren) child.load();
    return loading;
  }
  unload() {
    if (!this.isLoaded) return;
    this.isLoaded = false;
    for (const child of this.ownChildren) this.removeChild(child);
    for (const cleanUp of this.ownCleanUps.splice(0)) cleanUp();
    this.onunload();
  }
  onload() {}
  onunload() {}
  addChild<T extends Component>(child: T) {
    this.ownChildren.add(child);
    if (this.isLoaded) child.load();
    return child;
  }
  removeChild<T extends Component>(child: T) {
    this.ownChildren.delete(child);
    child.unload();
    return child;
  }
  register(cleanUp: () => unknown) {
    this.ownCleanUps.push(cleanUp);
  }
  registerEvent(ref: Api.EventRef) {
    this.register(() => (ref as Subscription).events.offref(ref));
  }
  registerDomEvent(target: EventTarget, type: string, listener: Listener, options?: boolean | AddEventListenerOptions) {
    target.addEventListener(type, listener as EventListener, options);
    this.register(() => target.removeEventListener(type, listener as EventListener, options));
  }
  registerInterval(id: number) {
    this.register(() => clearInterval(id));
    return id;
  }
}
