import type * as Api from 'obsidian';
import { Events } from '../events';
import type { Like } from '../like';
import { type Adapter, FileSystemAdapter } from './adapter';
import { Disk } from './disk';
import { FileIndex, type Watcher } from './file-index';
import { type TAbstractFile, TFile, TFolder } from './files';
import { normalizePath, parentOf } from './paths';

function checked(path: string) {
  if (path.includes(':')) throw new Error('File name cannot contain any of the following characters: \\ / :');
  return normalizePath(path);
}

export class Vault extends Events implements Like<Api.Vault> {
  configDir = '.obsidian';
  private index: FileIndex;

  constructor(
    readonly adapter: Adapter = new FileSystemAdapter(new Disk()),
    watcherDelay = 100,
    watcher: Watcher = 'whole',
  ) {
    super();
    this.index = new FileIndex(adapter, this, watcherDelay, watcher);
  }

  /** Not in the app's API. It comes after plugins have loaded, and announces every file as created. */
  scan() {
    this.index.scan();
  }

  getName() {
    return this.adapter.getName();
  }
  getRoot() {
    return this.index.root;
  }
  getAbstractFileByPath(path: string) {
    return this.index.files.get(path) ?? null;
  }
  getFileByPath(path: string) {
    const file = this.index.files.get(path);
    return file instanceof TFile ? file : null;
  }
  getFolderByPath(path: string) {
    const folder = this.index.files.get(path);
    return folder instanceof TFolder ? folder : null;
  }
  getAllLoadedFiles() {
    return [...this.index.files.values()];
  }
  getMarkdownFiles() {
    return this.getFiles().filter(({ extension }) => extension === 'md');
  }
  getFiles() {
    return this.getAllLoadedFiles().filter((file) => file instanceof TFile);
  }
  /** Not in the app's API. The name is in lower case. */
  filesNamed(name: string) {
    return [...(this.index.named.get(name) ?? [])].filter((file) => file instanceof TFile);
  }
  getAllFolders(includeRoot = false) {
    return this.getAllLoadedFiles()
      .filter((file) => file instanceof TFolder)
      .filter((folder) => includeRoot || !folder.isRoot());
  }

  read(file: TFile) {
    return this.adapter.read(file.path);
  }
  cachedRead(file: TFile) {
    return this.read(file);
  }
  readBinary(file: TFile) {
    return this.adapter.readBinary(file.path);
  }
  create(path: string, text: string, times?: Api.DataWriteOptions) {
    return this.createBinary(path, new TextEncoder().encode(text).buffer, times);
  }
  /** Under a dot-folder it writes, and gives null. */
  async createBinary(given: string, data: ArrayBuffer, times?: Api.DataWriteOptions) {
    const path = checked(given);
    if (await this.adapter.exists(path)) throw new Error('File already exists.');
    await this.adapter.writeBinary(path, data, times);
    return this.getFileByPath(path);
  }
  async createFolder(given: string) {
    const path = checked(given);
    if (await this.adapter.exists(path)) throw new Error('Folder already exists.');
    await this.adapter.mkdir(path);
    return this.getFolderByPath(path);
  }
  modify(file: TFile, text: string, times?: Api.DataWriteOptions) {
    return this.adapter.write(file.path, text, times);
  }
  modifyBinary(file: TFile, data: ArrayBuffer, times?: Api.DataWriteOptions) {
    return this.adapter.writeBinary(file.path, data, times);
  }
  process(file: TFile, change: (text: string) => string, times?: Api.DataWriteOptions) {
    return this.adapter.process(file.path, change, times);
  }
  async rename(file: TAbstractFile, to: string) {
    await this.adapter.rename(file.path, checked(to));
  }
  delete(file: TAbstractFile, force = false) {
    return file instanceof TFolder ? this.adapter.rmdir(file.path, force) : this.adapter.remove(file.path);
  }
}

/** A vault for tests that run on Node. `vault.adapter` has the `disk` and `injectFault`. */
export function makeVault(
  options: {
    files?: Record<string, string | Uint8Array>;
    caseInsensitive?: boolean;
    watcherDelay?: number;
    watcher?: Watcher;
  } = {},
) {
  const disk = new Disk(options.caseInsensitive);
  for (const [path, content] of Object.entries(options.files ?? {})) {
    disk.makeFolder(parentOf(path));
    disk.write(path, typeof content === 'string' ? new TextEncoder().encode(content) : content);
  }
  const vault = new Vault(new FileSystemAdapter(disk), options.watcherDelay, options.watcher);
  vault.scan();
  return vault;
}
