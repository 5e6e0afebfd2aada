import type { Progress } from '../model/job';
import type { HttpReply, HttpRequest, Network } from '../model/network';
import type { PdfReader } from '../model/pdf';
import type { Recogniser } from '../model/recogniser';
import type { Repository } from '../model/repository';
import type { Settings } from '../model/settings';
import type { Source, SourcePlace } from '../model/source';
import type { Vault } from '../model/vault';

/** An argument as it crosses to the worker. What cannot be copied stays in the page, and is named by its call. */
export type Argument = { kind: 'value'; value: unknown } | { kind: 'watch' } | { kind: 'source'; place: SourcePlace };

export interface Call {
  id: number;
  name: string;
  given: Argument[];
  settings: Settings;
  configFolder: string;
}

/** What the worker offers the page. */
export interface WorkerSide {
  connect(page: PageSide): void;
  call(call: Call): Promise<unknown>;
  cancel(id: number): void;
}

/** What the page offers the worker. */
export interface PageSide {
  vault(method: keyof Vault, given: unknown[]): Promise<unknown>;
  pdf: PdfReader;
  recogniser(method: keyof Recogniser, given: unknown[]): Promise<unknown>;
  http(request: HttpRequest): Promise<HttpReply>;
  secret: Network['secret'];
  commit: Repository['commit'];
  list: Source['list'];
  read: Source['read'];
  progress(id: number, progress: Progress): Promise<void>;
}
