import * as z from 'zod/mini';

const text = (fallback = ''): z.ZodMiniDefault<z.ZodMiniString<string>> => z._default(z.string(), fallback);

export const SOURCES = ['notion', 'drive', 'gmail', 'slack'] as const;
export type SourceName = (typeof SOURCES)[number];

export const SOURCE_LABELS: Record<SourceName, string> = {
  notion: 'Notion',
  drive: 'Google Drive',
  gmail: 'Gmail',
  slack: 'Slack',
};

/** Each `…Secret` is the name of a key in Obsidian's secret storage, and never the key. */
export const gardenSettings = {
  notionSecret: text(),
  slackSecret: text(),
  googleClientId: text(),
  googleClientSecret: text(),
  /** The refresh token, which signing in stores. */
  googleTokenSecret: text(),
  /** What the user allowed when they signed in. */
  googleSources: z._default(z.array(z.string()), []),
  peopleFolder: text('People'),
  decisionsFolder: text('Decisions'),
  /** For development: a server on 127.0.0.1 that answers in a service's place, by the service's name. */
  standIns: z._default(z.record(z.string(), z.string()), {}),
};

type Connections = Record<'notionSecret' | 'slackSecret' | 'googleTokenSecret', string> & { googleSources: string[] };

/** The name of the secret that opens a source. Empty if it is not connected. */
export function secretFor(settings: Connections, source: SourceName): string {
  if (source === 'notion' || source === 'slack') return settings[`${source}Secret`];
  return settings.googleSources.includes(source) ? settings.googleTokenSecret : '';
}
