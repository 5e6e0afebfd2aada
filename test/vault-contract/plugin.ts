// Runs the contract and the stand-in's assumptions in whichever app loads it. `npm run contract` builds it.
import { JestChaiExpect } from '@vitest/expect';
import { expect, use } from 'chai';
import { apiVersion, Notice, Plugin } from 'obsidian';
import { appVault } from '../../src/obsidian/app-vault';
import { assumptions } from './assumptions';
import { bytes, contract } from './contract';

use(JestChaiExpect);

const RESULTS = 'Contract results.md';
const LIMIT_MS = 15_000;

function inTime(work: Promise<unknown>) {
  let timer: number;
  const late = new Promise(
    (_, reject) => (timer = window.setTimeout(() => reject(new Error('It timed out.')), LIMIT_MS)),
  );
  return Promise.race([work, late]).finally(() => window.clearTimeout(timer));
}

export default class Contract extends Plugin {
  private running = false;

  onload() {
    this.addCommand({ id: 'run', name: 'Run the vault contract', callback: () => void this.start() });
  }

  private async start() {
    if (this.running) return;
    this.running = true;
    try {
      // Every test empties the vault.
      const found = (await this.contents()).find((path) => path !== RESULTS);
      if (found) new Notice(`Nothing was run: this needs an empty vault, and “${found}” is in this one.`, 0);
      else await this.run();
    } finally {
      this.running = false;
    }
  }

  private async contents() {
    const { files, folders } = await this.app.vault.adapter.list('/');
    const all = [...files, ...folders].map((path) => path.replace(/^\//, ''));
    return all.filter((path) => ![this.app.vault.configDir, '.DS_Store'].includes(path));
  }

  private async open(files: Record<string, string | Uint8Array>) {
    const { vault } = this.app;
    const { adapter } = vault;
    for (const path of await this.contents())
      await ((await adapter.stat(path)).type === 'folder' ? adapter.rmdir(path, true) : adapter.remove(path));
    for (const [path, content] of Object.entries(files)) {
      if (path.includes('/')) await adapter.mkdir(path.replace(/\/[^/]*$/, ''));
      await adapter.writeBinary(path, (typeof content === 'string' ? bytes(content) : content.slice()).buffer);
    }
    const visible = Object.keys(files).filter((path) => !/(^|\/)\./.test(path));
    const isListed = () =>
      vault.getFiles().length === visible.length && visible.every((path) => vault.getFileByPath(path));
    for (let waited = 0; !isListed() && waited < LIMIT_MS; waited += 50) await sleep(50);
    return vault;
  }

  private async run() {
    const { vault, workspace } = this.app;
    const notice = new Notice('Running the vault contract…', 0);
    const tests = [];
    const harness = { expect, test: (name: string, act) => tests.push({ name, act }) };
    const ignoresCase = await vault.adapter.exists(vault.configDir.toUpperCase());
    assumptions(harness, (files) => this.open(files), ignoresCase);
    contract(harness, (files) => this.open(files).then(() => appVault(this.app)));

    const lines = [];
    for (const { name, act } of tests) {
      const failure = ({ message }) => `- [ ] ${name}\n\n${String(message).replace(/^/gm, '      ')}\n`;
      lines.push(await inTime(act()).then(() => `- [x] ${name}`, failure));
    }
    await this.open({});
    const passed = lines.filter((line) => line.startsWith('- [x]')).length;
    const head = `${passed} of ${tests.length} passed in Obsidian ${apiVersion}, on a disk that ${ignoresCase ? 'ignores' : 'heeds'} case.`;
    await workspace.getLeaf().openFile(await vault.create(RESULTS, `${head}\n\n${lines.join('\n')}\n`));
    notice.hide();
  }
}
