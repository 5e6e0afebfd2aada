import { readFiles } from '../../formats/read-files';
import type { Context } from '../../model/context';
import { secretFor, SOURCES, type SourceName } from '../../model/garden-settings';
import type { KnownPeople } from '../../model/guide';
import { startJob } from '../../model/job';
import { addressOf } from '../address';
import { keyNamed } from '../keys';
import { Reader, type Terms } from '../reader';
import type { Connector } from './connector';
import { drive, DRIVE, type ReadFile } from './drive';
import { gmail, GMAIL } from './gmail';
import { accessToken } from './google';
import { notion } from './notion';
import { NOTION } from './notion-api';
import { slack, SLACK } from './slack';

interface Kind {
  terms: Omit<Terms, 'key'>;
  /** Its secret is a refresh token of Google's, and not the token that is sent. */
  google?: true;
  open(reader: Reader, context: Context, knownPeople?: KnownPeople): Connector;
}

const fileReader =
  ({ pdf }: Context, knownPeople?: KnownPeople): ReadFile =>
  async (file, job) => {
    const { documents, attachments, skipped } = await readFiles(
      [file],
      { pdf, knownPeople },
      startJob(undefined, job.signal),
    );
    const [first] = documents;
    if (first?.inlined && !(first.format === 'pdf' && first.topic === ''))
      return { ...first, markdown: documents.map(({ markdown }) => markdown).join('\n') };
    return [...documents, ...attachments][0]?.remarks.at(-1) ?? skipped[0]?.reason ?? 'It holds no text.';
  };

const KINDS: Record<SourceName, Kind> = {
  notion: { terms: NOTION, open: (reader, { clock }) => notion(reader, clock.now()) },
  drive: {
    terms: DRIVE,
    google: true,
    open: (reader, context, knownPeople) => drive(reader, fileReader(context, knownPeople)),
  },
  gmail: { terms: GMAIL, google: true, open: gmail },
  slack: { terms: SLACK, open: slack },
};

/** Null unless the source is connected on this device. It makes no request. */
export async function readerFor(context: Context, source: SourceName): Promise<Reader | null> {
  const { network, settings } = context;
  const { terms, google } = KINDS[source];
  const secret = network && (await keyNamed(network, secretFor(settings, source)));
  if (!network || !secret) return null;
  const address = addressOf(terms.address, settings.standIns[google ? 'google' : source]);
  const access: Pick<Terms, 'key' | 'renew'> = google
    ? { key: null, renew: (job) => accessToken(context, secret, job) }
    : { key: secret };
  return new Reader(context, network, { ...terms, address, ...access });
}

export async function connectorFor(
  context: Context,
  source: SourceName,
  knownPeople?: KnownPeople,
): Promise<Connector | null> {
  const reader = await readerFor(context, source);
  return reader && KINDS[source].open(reader, context, knownPeople);
}

export async function connectorsIn(context: Context, knownPeople?: KnownPeople): Promise<Map<SourceName, Connector>> {
  const all = await Promise.all(SOURCES.map((source) => connectorFor(context, source, knownPeople)));
  return new Map(all.flatMap((connector, at) => (connector ? [[SOURCES[at], connector] as const] : [])));
}
