import type * as Api from 'obsidian';
import type { Like } from '../like';
import { nameOf } from './paths';

export abstract class TAbstractFile implements Like<Api.TAbstractFile> {
  parent: TFolder | null = null;
  constructor(public path: string) {}
  get name() {
    return nameOf(this.path);
  }
}

export class TFile extends TAbstractFile implements Like<Api.TFile> {
  stat = { ctime: 0, mtime: 0, size: 0 };
  get extension() {
    return this.name.slice(this.basename.length + 1).toLowerCase();
  }
  get basename() {
    return this.name.replace(/\.[^.]*$/, '');
  }
}

export class TFolder extends TAbstractFile implements Like<Api.TFolder> {
  readonly members = new Set<TAbstractFile>();
  get children() {
    return [...this.members];
  }
  isRoot() {
    return this.path === '/';
  }
}
