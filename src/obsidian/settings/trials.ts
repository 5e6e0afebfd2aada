import { secretFor, type SourceName } from '../../model/garden-settings';
import { isCancelled, messageOf } from '../../model/problem';
import type { Account } from '../../services/accounts';
import type { ModelChoice } from '../../services/models/provider';
import type { Watch } from '../../worker/engine';
import type { Host } from '../host';

export type Test = 'testModel' | 'testEmbeddings' | 'testSpeech';
export type Lister = Exclude<Account, 'voyage' | 'speech'>;

export type Trial<Result> =
  { state: 'running'; cancel: () => void } | { state: 'failed'; text: string } | { state: 'done'; result: Result };

/** The requests that the user has made from the settings. An outcome counts only for the settings that it was got with. */
export class Trials {
  private readonly lists = new Map<string, Trial<ModelChoice[]>>();
  private readonly tests = new Map<string, Trial<string>>();
  private readonly rows = new Set<() => void>();

  constructor(private readonly host: Host) {}

  /** Draws a row now and after each change, until the returned function is called. Drawing the tab would move the focus. */
  follow(draw: () => void): () => void {
    draw();
    this.rows.add(draw);
    return () => this.rows.delete(draw);
  }

  redraw(): void {
    for (const draw of this.rows) draw();
  }

  listOf(account: Lister): Trial<ModelChoice[]> | undefined {
    return this.lists.get(this.idOf(account));
  }

  list(account: Lister): Promise<void> {
    return this.run(this.lists, this.idOf(account), (watch) => this.host.engine.listModels(account, watch));
  }

  testOf(account: Account, test: Test): Trial<string> | undefined {
    return this.tests.get(this.idOf(account, test));
  }

  test(account: Account, test: Test): Promise<void> {
    return this.run(this.tests, this.idOf(account, test), (watch) => this.host.engine[test](watch));
  }

  /** For a connected source, whose test counts for one key. */
  checkOf(source: SourceName): Trial<string> | undefined {
    return this.tests.get(`${source} ${secretFor(this.host.settings.current, source)}`);
  }

  check(source: SourceName): Promise<void> {
    const id = `${source} ${secretFor(this.host.settings.current, source)}`;
    return this.run(this.tests, id, (watch) => this.host.engine.testSource(source, watch));
  }

  private idOf(account: Account, test?: Test): string {
    const settings = this.host.settings.current;
    const models = {
      testModel: [settings.smallModel, settings.largeModel, settings.compatibleModel],
      testEmbeddings: [settings.voyageModel, settings.compatibleEmbeddingModel],
      testSpeech: [settings.speechModel],
    };
    return JSON.stringify([
      account,
      settings[`${account}Address`],
      settings[`${account}Secret`],
      test,
      test && models[test],
    ]);
  }

  private async run<Result>(
    trials: Map<string, Trial<Result>>,
    id: string,
    work: (watch: Watch) => Promise<Result>,
  ): Promise<void> {
    if (trials.get(id)?.state === 'running') return;
    const controller = new AbortController();
    trials.set(id, { state: 'running', cancel: () => controller.abort() });
    this.redraw();
    try {
      trials.set(id, { state: 'done', result: await work({ onProgress: () => undefined, signal: controller.signal }) });
    } catch (error) {
      if (isCancelled(error)) trials.delete(id);
      else trials.set(id, { state: 'failed', text: messageOf(error) });
    }
    this.redraw();
  }
}
