// A plugin whose one command opens the recorder under a text box. The page keeps every microphone that it opens.
import { Plugin } from 'obsidian';
import { startJob } from '../../src/model/job';
import { waitOnTimer } from '../../src/model/network';
import { readSettings } from '../../src/model/settings';
import { appNetwork } from '../../src/obsidian/app-network';
import { appVault } from '../../src/obsidian/app-vault';
import { addRecorder } from '../../src/obsidian/interview/recorder';
import { showDialog } from '../../src/obsidian/ui/dialog';
import { transcribe } from '../../src/services/speech/transcribe';

export default class extends Plugin {
  async onload() {
    const { app } = this;
    const { mediaDevices } = navigator;
    const open = mediaDevices.getUserMedia.bind(mediaDevices);
    Object.assign(window, { tracks: [], given: [] });
    mediaDevices.getUserMedia = async (wanted) => {
      const stream = await open(wanted);
      window.tracks.push(...stream.getTracks());
      await window.permission;
      return stream;
    };

    const settings = readSettings(await this.loadData());
    const context = { vault: appVault(app), network: { ...appNetwork(app), wait: waitOnTimer }, clock: Date, settings };
    const engine = {
      transcribe: (wav, { onProgress, signal }) => transcribe(context, wav, startJob(onProgress, signal)),
    };
    const host = { app, engine, settings: { current: settings }, signal: new AbortController().signal };
    const callback = () =>
      void showDialog(app, { title: 'Your work' }, ({ contentEl }) => {
        const box = contentEl.createEl('textarea', { cls: 'seedbed-name-input' });
        return addRecorder(host, contentEl, {
          onText(text, { bytes, extension }) {
            box.value = text;
            window.given.push({ text, size: bytes.length, extension });
          },
        });
      });
    this.addCommand({ id: 'speak', name: 'Speak', callback });
  }
}
