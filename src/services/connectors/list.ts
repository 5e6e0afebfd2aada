import type { Context } from '../../model/context';
import { secretFor, SOURCES, type SourceName } from '../../model/garden-settings';
import type { KnownPeople } from '../../model/guide';
import { addressOf } from '../address';
import { keyNamed } from '../keys';
import { Reader, type Terms } from '../reader';
import type { Connector } from './connector';
import { drive, DRIVE } from './drive';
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

const KINDS: Record<SourceName, Kind> = {
  notion: { terms: NOTION, open: (reader, { clock }) => notion(reader, clock.now()) },
  drive: {
    terms: DRIVE,
    google: true,
    open: (reader, context, knownPeople) => drive(reader, { pdf: context.pdf, knownPeople }),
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
  const standIn = settings.standIns[google ? 'google' : source];
  const address = addressOf(terms.address, standIn);
  const access: Pick<Terms, 'key' | 'renew'> = google
    ? { key: null, renew: (job) => accessToken(context, secret, job) }
    : { key: secret };
  return new Reader(context, network, { ...terms, address, standIn, ...access });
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
