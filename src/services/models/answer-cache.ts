import * as z from 'zod/mini';
import { loadState, saveState } from '../../changes/state-file';
import type { Context } from '../../model/context';
import { STATE_FOLDER } from '../../model/vault';
import { DAY_MS } from '../../text/dates';

const FOLDER = 'cache/answers';
const FORMAT = { format: 'model-answer', version: 1, schema: z.unknown() };
const KEPT_MS = 30 * DAY_MS;

/** Answers by the hash of their question, so that none is paid for twice. One that cannot be read or saved is only a miss. */
export class AnswerCache {
  private swept = false;

  constructor(private readonly context: Context) {}

  get(key: string): Promise<unknown> {
    return loadState(this.context, `${FOLDER}/${key}`, FORMAT).catch(() => null);
  }

  async put(key: string, answer: unknown): Promise<void> {
    await this.sweep().catch(() => undefined);
    await saveState(this.context, `${FOLDER}/${key}`, FORMAT, answer).catch(() => undefined);
  }

  private async sweep(): Promise<void> {
    if (this.swept) return;
    this.swept = true;
    const { vault, clock } = this.context;
    for (const path of (await vault.list(`${STATE_FOLDER}/${FOLDER}`)).files) {
      const file = await vault.stat(path);
      if (file && clock.now() - file.modified > KEPT_MS) await vault.discard(path);
    }
  }
}
