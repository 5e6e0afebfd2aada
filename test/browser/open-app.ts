import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { onTestFinished, TestRunner } from 'vitest';
import { findBrowser, NO_BROWSER } from '../../scripts/find-browser.mjs';
import type { Fault } from '../host/vault/adapter';
import type { Watcher } from '../host/vault/file-index';
import { isHidden } from '../host/vault/paths';
import { pack, unpack } from '../host/vault/snapshot';
import { fakeMicrophone, type Microphone } from './microphone';
import { fakesOnly } from './network';
import { runGit } from './real-git';
import { runTesseract } from './real-tesseract';
import { serve } from './server';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
const SETTINGS = '.obsidian/plugins/seedbed/data.json';
const DESKTOP = { viewport: { width: 1280, height: 800 } };
const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };

type Content = string | Uint8Array;
interface Options {
  files?: Record<string, Content>;
  /** The plugin's settings at the start. Those left out have their defaults. */
  settings?: Record<string, unknown>;
  /** Without it, the plugin has already made its welcome. */
  firstStart?: boolean;
  /** Secret storage at the start, by id. */
  secrets?: Record<string, string>;
  /** What `loadLocalStorage` gives at the start. */
  local?: Record<string, unknown>;
  /** The addresses of the fakes that `requestUrl` may reach. */
  allow?: string[];
  theme?: 'light' | 'dark';
  phone?: boolean;
  /** Without it, the microphone is refused. */
  microphone?: Microphone;
  caseInsensitive?: boolean;
  watcher?: Watcher;
  /** What `getBasePath` says. */
  basePath?: string;
  /** Lets the plugin run git in `basePath`, a temporary folder that the vault is copied to first. */
  git?: boolean;
  /** Lets the plugin run this machine's Tesseract. */
  tesseract?: boolean;
  /** The folder that holds `main.js`, `manifest.json` and `styles.css`. */
  plugin?: string;
  /** Lets the browser finish starting before the plugin loads. */
  settleMs?: number;
}

const bytesOf = (content: Content) => (typeof content === 'string' ? Buffer.from(content) : content);

function contentOf(bytes: Uint8Array) {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return new Uint8Array(bytes);
  }
}

/** Opens the built plugin in the stand-in, in a browser of its own. See docs/contributing.md. */
export async function openApp(options: Options = {}) {
  const { settings, secrets, local, allow = [], files: notes, plugin = ROOT, theme = 'light', ...rest } = options;
  const { microphone: heard, git, tesseract, firstStart, settleMs = 0, ...device } = rest;
  const data = firstStart ? settings : { welcomed: true, ...settings };
  const files = { ...(data && { [SETTINGS]: JSON.stringify(data) }), ...notes };
  const errors: string[] = [];
  const network = fakesOnly(errors);
  allow.forEach(network.allow);
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  const disk = pack(Object.entries(files).map(([path, content]) => ({ path, bytes: bytesOf(content) })));
  const server = await serve(plugin, new Uint8Array(await disk.arrayBuffer()));
  const microphone = fakeMicrophone(heard);
  const browser = await chromium.launch({ executablePath, args: [...FLAGS, ...microphone.flags] });

  async function close() {
    await browser.close();
    server.close();
    network.close();
    microphone.close();
    if (errors.length > 0) throw new Error(`The page reported errors:\n${errors.splice(0).join('\n')}`);
  }
  if (TestRunner.getCurrentTest()) onTestFinished(close);

  const page = await browser.newPage({ ...(device.phone ? PHONE : DESKTOP), locale: 'en-GB' });
  page.setDefaultTimeout(20_000);
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('filechooser', async (chooser) => {
    if (server.state.offered) await chooser.setFiles(server.state.offered).catch((error) => errors.push(error.message));
    else await chooser.element().dispatchEvent('cancel');
  });

  await page.exposeFunction('sendRequest', network.send);
  await page.exposeFunction('runProgram', async (call) =>
    tesseract && call.program === 'tesseract'
      ? runTesseract(call)
      : git
        ? runGit(call, device.basePath!, await entries())
        : [{ code: 'ENOENT' }, '', ''],
  );

  async function start(stored = {}) {
    await page.goto(server.url);
    if (settleMs > 0) await page.waitForTimeout(settleMs);
    await page.evaluate((given) => window.startHost(given), { ...device, ...stored, theme });
  }
  async function entries({ hidden = false } = {}) {
    await page.evaluate(() => window.host.saveDisk());
    return unpack(server.state.disk).filter(({ path }) => hidden || !isHidden(path));
  }
  const setTheme = (name: string) =>
    page.evaluate((next) => {
      document.body.classList.remove('theme-light', 'theme-dark');
      document.body.classList.add(`theme-${next}`);
    }, name);

  await start({ secrets, local });
  return {
    page,
    errors,
    close,
    entries,
    allow: network.allow,
    command: (id: string) => page.evaluate((given) => window.host.app.runCommand(given), id),
    commands: (): Promise<string[]> => page.evaluate(() => window.host.app.availableCommands().map(({ id }) => id)),
    openSettings: () => page.evaluate(() => window.host.app.openSettings()),
    openNote: (path: string) => page.evaluate((link) => window.host.app.workspace.openLinkText(link, ''), path),
    activeNote: (): Promise<string | undefined> => page.evaluate(() => window.host.app.workspace.getActiveFile()?.path),
    /** The addresses that were handed to the system's browser. */
    opened: (): Promise<string[]> => page.evaluate(() => window.opened),
    injectFault: (fault: Fault) => page.evaluate((given) => window.host.app.vault.adapter.injectFault(given), fault),

    async files(which?: { hidden?: boolean }): Promise<Record<string, Content>> {
      const all = await entries(which);
      return Object.fromEntries(all.flatMap(({ path, bytes }) => (bytes ? [[path, contentOf(bytes)]] : [])));
    },
    write: (path: string, content: Content) =>
      page.evaluate(
        async ({ path, bytes }) => {
          const { adapter } = window.host.app.vault;
          await adapter.mkdir(path.split('/').slice(0, -1).join('/'));
          await adapter.writeBinary(path, bytes.buffer);
        },
        { path, bytes: new Uint8Array(bytesOf(content)) },
      ),
    offerFolder(folder?: string) {
      server.state.offered = folder && realpathSync(folder);
      if (server.state.offered) server.state.readable.push(server.state.offered);
    },
    async restart({ crash = false } = {}) {
      if (!crash) await page.evaluate(() => window.host.quit());
      await entries();
      await start();
    },
    async screenshot(name: string) {
      if (!process.env.SEEDBED_SCREENSHOTS) return;
      for (const each of ['light', 'dark']) {
        await setTheme(each);
        const path = join(ROOT, 'screenshots', `${name}${device.phone ? '-phone' : ''}-${each}.png`);
        await page.screenshot({ path, animations: 'disabled' });
      }
      await setTheme(theme);
    },
  };
}
