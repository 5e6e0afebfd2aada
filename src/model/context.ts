import type { Network } from './network';
import type { PdfReader } from './pdf';
import type { Settings } from './settings';
import type { Vault } from './vault';

export interface Clock {
  /** Epoch milliseconds. */
  now(): number;
}

/** What a host gives the engine. */
export interface Context {
  vault: Vault;
  clock: Clock;
  pdf: PdfReader;
  settings: Settings;
  /** Without it, no request can be made. */
  network?: Network;
  /** The vault's configuration folder, whose name the user can change. */
  configFolder: string;
}
