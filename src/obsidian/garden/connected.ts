import type { ConnectedOrigin, Wanted } from '../../features/garden/single-files';
import { secretFor, SOURCE_LABELS, type SourceName } from '../../model/garden-settings';
import type { Host } from '../host';
import { addButton } from '../ui/controls';
import { showFailure, tell } from '../ui/messages';
import { notify } from '../ui/notices';
import { withProgress } from '../ui/progress';
import { pick } from '../ui/prompts';

/** Whether this device has the key of any of these. */
export function isConnected({ app, settings }: Host, ...sources: SourceName[]): boolean {
  return sources.some((source) => {
    const name = secretFor(settings.current, source);
    return name !== '' && Boolean(app.secretStorage.getSecret(name)?.trim());
  });
}

type OnPick = (files: File[], from: ConnectedOrigin) => void;

async function pickConnected(host: Host, wanted: Wanted, onPick: OnPick): Promise<void> {
  const { app, engine } = host;
  const { labels, warnings } = await withProgress(
    host,
    { title: `Looking for ${wanted}`, stages: ['surveying'] },
    (watch) => engine.listConnected(wanted, watch),
  );
  if (labels.length === 0)
    return tell(
      app,
      `No ${wanted} found`,
      warnings.join('\n\n') || 'In Notion, share them with your connection first.',
    );
  for (const warning of warnings) notify(warning);
  const place = await pick(app, 'Type a title or a date', [...labels.keys()], (at) => labels[at]);
  if (place === null) return;
  const { files, from, remarks } = await withProgress(host, { title: 'Fetching', stages: ['pulling'] }, (watch) =>
    engine.fetchConnected(place, watch),
  );
  if (remarks.length > 0) await tell(app, 'Before you import it', remarks.join('\n'));
  onPick(
    files.map(({ name, bytes, modified }) => new File([bytes.slice()], name, { lastModified: modified })),
    from,
  );
}

/** A third way to choose a file, where Notion or Drive is connected. */
export function addConnectedButton(host: Host, parent: HTMLElement, wanted: Wanted, onPick: OnPick): void {
  const names = (['notion', 'drive'] as const)
    .filter((source) => isConnected(host, source))
    .map((source) => SOURCE_LABELS[source]);
  if (names.length === 0) return;
  addButton(parent, `From ${names.join(' or ')}`, () =>
    pickConnected(host, wanted, onPick).catch((error: unknown) => showFailure(host.app, error)),
  );
}
