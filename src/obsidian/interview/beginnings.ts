import type { App } from 'obsidian';
import type { Host } from '../host';
import { reorganise } from '../reorganise';
import { seedFromFolder } from '../seed/start';

/** Fewer notes than this give too few groups for a plan to be worth seeing. */
const FULL_FROM = 15;

/** A way to get notes into their folders. */
export interface Beginning {
  icon: string;
  label: string;
  detail: string;
  run: (host: Host) => Promise<void>;
}

export const SEEDING: Beginning = {
  icon: 'sprout',
  label: 'Seed vault from folder',
  detail: 'Bring in old notes, documents or an export',
  run: (host) => seedFromFolder(host),
};

export const REORGANISING: Beginning = {
  icon: 'folder-tree',
  label: 'Reorganise this vault',
  detail: 'See a plan for your loose notes',
  run: (host) => reorganise(host, ''),
};

export const isFull = ({ vault }: App): boolean => vault.getMarkdownFiles().length >= FULL_FROM;
