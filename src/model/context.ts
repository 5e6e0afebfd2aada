import type { Network } from './network';
import type { PdfReader } from './pdf';
import type { Recogniser } from './recogniser';
import type { Repository } from './repository';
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
  /** Without it, nothing is committed. */
  repository?: Repository;
  /** Without it, scans get no text. */
  recogniser?: Recogniser;
  /** The vault's configuration folder, whose name the user can change. */
  configFolder: string;
}
