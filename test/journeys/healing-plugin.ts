// A plugin whose one command makes one healed call behind the real progress modal.
import { Notice, Plugin } from 'obsidian';
import * as z from 'zod/mini';
import { startJob } from '../../src/model/job';
import { waitOnTimer } from '../../src/model/network';
import { readSettings } from '../../src/model/settings';
import { appNetwork } from '../../src/obsidian/app-network';
import { appVault } from '../../src/obsidian/app-vault';
import { withProgress } from '../../src/obsidian/ui/progress';
import { connectTo } from '../../src/services/accounts';

export default class extends Plugin {
  async onload() {
    const { app } = this;
    const network = { ...appNetwork(app), wait: waitOnTimer };
    const context = { vault: appVault(app), network, clock: Date, settings: readSettings(await this.loadData()) };
    const work = async ({ onProgress, signal }) => {
      const [connection, job] = [await connectTo(context, 'compatible'), startJob(onProgress, signal)];
      await connection.healing(job, () => connection.json('/models', null, z.unknown(), job));
    };
    const callback = () =>
      withProgress(
        { app, signal: new AbortController().signal },
        { title: 'Working', stages: ['embedding', 'grouping'] },
        work,
      ).catch(({ message }) => new Notice(message));
    this.addCommand({ id: 'call', name: 'Call', callback });
  }
}
