import type { Available } from '../../features/ask/services';
import type { Host } from '../host';
import { ask } from '../ui/dialog';
import { withProgress } from '../ui/progress';
import { addSwitchRow } from '../ui/switch';

const SERVICES = {
  model: {
    setting: 'answersWrittenAt',
    label: 'Write with a model',
    title: 'Let a model write answers and summaries?',
  },
  embedder: { setting: 'passagesEmbeddedAt', label: 'Search by meaning', title: 'Search by meaning?' },
} as const;
type Service = keyof typeof SERVICES;

async function agreeTo(host: Host, service: Service, { address }: Available): Promise<void> {
  const { app, engine, settings } = host;
  const { setting, title } = SERVICES[service];
  const text = await withProgress(host, { title: 'Working out the cost', stages: ['preparing'] }, (watch) =>
    engine.askTerms(service, watch),
  );
  if (!(await ask(app, { title, text, choices: [{ label: 'Switch on', value: true }], dismiss: 'Stay offline' })))
    return;
  await settings.change({ [setting]: address });
  if (service === 'embedder')
    await withProgress(host, { title: 'Preparing to search by meaning', stages: ['embedding'] }, (watch) =>
      engine.embedPassages(watch),
    );
}

/** A switch for each service that is set up. Nothing is sent until the user has switched one on and agreed. */
export class ServiceSwitches {
  private shown = '';

  constructor(
    private readonly el: HTMLElement,
    private readonly host: Host,
  ) {}

  async draw(): Promise<void> {
    const { engine, settings } = this.host;
    const { modelService, embeddingService } = settings.current;
    const isOffline = modelService === 'none' && embeddingService === 'none';
    // A service that is wrongly set up says so when it is tested in the settings.
    const available = isOffline ? null : await engine.askServices().catch(() => null);
    if (this.shown === JSON.stringify(available)) return;
    this.shown = JSON.stringify(available);
    this.el.empty();
    for (const service of ['model', 'embedder'] as const) {
      const one = available?.[service];
      if (one)
        addSwitchRow(this.el, SERVICES[service].label, one.name, one.agreed, (on) => this.turn(service, one, on));
    }
  }

  private turn(service: Service, available: Available, on: boolean): void {
    const { host } = this;
    const work = (): Promise<void> =>
      on ? agreeTo(host, service, available) : host.settings.change({ [SERVICES[service].setting]: '' });
    void host.queue(work).then(() => {
      this.shown = '';
      return this.draw();
    });
  }
}
