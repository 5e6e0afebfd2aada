// The entry point of the test page: starts the stand-in, then loads the built plugin as the app does.
import { App } from './app/app';
import type { Plugin } from './app/plugin';
import { addDesktop } from './desktop';
import * as obsidian from './obsidian';
import { setDevice } from './platform';
import { extendDom } from './ui/dom';
import { listenForKeys } from './ui/scope';
import { Adapter, FileSystemAdapter } from './vault/adapter';
import { Bookmarks } from './vault/bookmarks';
import { Disk } from './vault/disk';
import type { Watcher } from './vault/file-index';
import { parentOf } from './vault/paths';
import { pack, unpack } from './vault/snapshot';
import { Vault } from './vault/vault';

async function loadDisk(caseInsensitive?: boolean) {
  const disk = new Disk(caseInsensitive);
  for (const { path, bytes, ...times } of unpack(new Uint8Array(await (await fetch('/disk')).arrayBuffer()))) {
    disk.makeFolder(bytes ? parentOf(path) : path);
    if (bytes) disk.write(path, bytes, times);
  }
  return disk;
}

async function saveDisk(disk: Disk) {
  const entries = [...disk.walk()].map(({ path, entry: { children, ctime, mtime } }) =>
    children ? { path } : { path, ctime, mtime, bytes: disk.read(path) },
  );
  await fetch('/disk', { method: 'PUT', body: pack(entries) });
}

const strictModule = new Proxy(obsidian, {
  get(exported, name) {
    if (name in exported || typeof name === 'symbol' || name === '__esModule') return Reflect.get(exported, name);
    throw new Error(`The stand-in has no "${name}". Add it to test/host.`);
  },
});

function requireObsidian(name: string) {
  if (name !== 'obsidian') throw new Error(`The plugin may require only "obsidian", not "${name}".`);
  return strictModule;
}

async function loadPlugin(app: App, disk: Disk): Promise<Plugin> {
  const manifest = await (await fetch('/plugin/manifest.json')).json();
  const code = await (await fetch('/plugin/main.js')).text();
  const dir = `${app.vault.configDir}/plugins/${manifest.id}`;
  disk.makeFolder(dir);
  const start = performance.now();
  const module = { exports: {} as { default: typeof Plugin } };
  new Function('require', 'module', 'exports', `${code}\n//# sourceURL=main.js`)(
    requireObsidian,
    module,
    module.exports,
  );
  const plugin = new module.exports.default(app, { ...manifest, dir });
  await plugin.load();
  performance.measure('plugin load', { start });
  return plugin;
}

interface Options {
  theme: string;
  phone?: boolean;
  caseInsensitive?: boolean;
  watcher?: Watcher;
  basePath?: string;
  secrets?: Record<string, string>;
  local?: Record<string, unknown>;
}

async function start(options: Options) {
  extendDom();
  listenForKeys();
  setDevice(options.phone ?? false);
  document.body.addClass(`theme-${options.theme}`, ...(options.phone ? ['is-mobile', 'is-phone'] : []));
  if (!options.phone) addDesktop();
  const opened: string[] = [];
  Object.assign(window, { opened, open: (address: string) => void opened.push(address) });
  const disk = await loadDisk(options.caseInsensitive);
  const adapter = options.phone ? new Adapter(disk) : new FileSystemAdapter(disk, options.basePath);
  const app = new App(new Vault(adapter, undefined, options.watcher));
  const bookmarks = new Bookmarks(app.vault);
  for (const [id, secret] of Object.entries(options.secrets ?? {})) app.secretStorage.setSecret(id, secret);
  for (const [key, data] of Object.entries(options.local ?? {})) app.saveLocalStorage(key, data);
  const plugin = await loadPlugin(app, disk);
  async function quit() {
    await app.workspace.getLeaf().view?.save();
    plugin.unload();
    // The disk has one queue, so this waits for the writes that unloading began.
    await app.vault.adapter.stat('/');
  }
  Object.assign(window, { host: { obsidian, app, plugin, bookmarks, quit, saveDisk: () => saveDisk(disk) } });
  app.workspace.finishLoading();
}

Object.assign(window, { startHost: start });
