import { readIfThere } from '../../changes/files';
import type { Context } from '../../model/context';
import { SOURCE_LABELS, SOURCES, type SourceName } from '../../model/garden-settings';
import { exactText } from '../../text/bytes';
import { inSeries } from '../../text/wording';

const CALLED: Record<SourceName, RegExp> = {
  notion: /notion/i,
  drive: /drive|google (?:docs|sheets|meet|workspace)|g ?suite/i,
  gmail: /gmail|google workspace|g ?suite/i,
  slack: /slack/i,
};
const BRINGS: Record<SourceName, string> = {
  notion: 'pages and meeting notes',
  drive: 'documents and Gemini’s meeting notes',
  gmail: 'threads with the people you work with',
  slack: 'the channels of your projects',
};

/** Tools that have no connector, and how their contents can still come in. */
const EXPORTS: [tools: RegExp, name: string, how: string][] = [
  [
    /granola|fireflies|otter|zoom|teams/i,
    'Meeting transcripts',
    'Download them, and run “Import transcript” or “Seed vault from folder”.',
  ],
  [
    /linear|jira|asana|trello|clickup|airtable|hubspot|salesforce|attio|pipedrive|zendesk|intercom/i,
    'Your tracker or CRM',
    'Export a CSV file, and run “Import table”.',
  ],
  [
    /readwise|instapaper|pocket|raindrop/i,
    'Highlights',
    'Export them as Markdown or CSV, and run “Seed vault from folder”.',
  ],
  [/github|gitlab/i, 'Repositories', 'Clone one or its wiki, and run “Seed vault from folder” on it.'],
  [/chatgpt|claude/i, 'Chats with ChatGPT or Claude', 'Ask for an export, and run “Seed vault from folder” on it.'],
  [
    /evernote|keep|bear|confluence|coda|quip/i,
    'Other note apps',
    'Export the notes, and run “Seed vault from folder” on them.',
  ],
  [
    /outlook|thunderbird|apple mail|fastmail/i,
    'Other mail',
    'Save it as .mbox or .eml files, and run “Seed vault from folder” on them.',
  ],
];

const namedIn = (tools: string[], pattern: RegExp): string[] => tools.filter((tool) => pattern.test(tool));

/** What the user works in, by their profile, and Seedbed cannot pull from. */
export function gapsIn(tools: string[], connected: SourceName[]): string[] {
  const missing = SOURCES.filter((source) => !connected.includes(source) && namedIn(tools, CALLED[source]).length > 0);
  const exporting = EXPORTS.flatMap(([pattern]) => namedIn(tools, pattern));
  const reached = [/obsidian/i, ...Object.values(CALLED)].flatMap((pattern) => namedIn(tools, pattern));
  const others = [...new Set([...exporting, ...tools.filter((tool) => !reached.includes(tool))])];
  return [
    missing.length > 0 &&
      `You use ${inSeries(missing.map((source) => SOURCE_LABELS[source]))}, which you have not connected.`,
    others.length > 0 &&
      `Seedbed cannot connect to ${inSeries(others)}. If you can export from there, it can import the files.`,
  ].filter((gap) => gap !== false);
}

/** Two to four, with those that the profile names first. */
export function furtherSources(tools: string[], connected: SourceName[]): { name: string; how: string }[] {
  const all = [
    ...SOURCES.filter((source) => !connected.includes(source)).map((source) => ({
      used: namedIn(tools, CALLED[source]).length > 0,
      name: SOURCE_LABELS[source],
      how: `Connect it in Seedbed’s settings, for ${BRINGS[source]}.`,
    })),
    ...EXPORTS.map(([pattern, name, how]) => ({
      used: namedIn(tools, pattern).length > 0,
      name: inSeries(namedIn(tools, pattern)) || name,
      how,
    })),
  ];
  const used = all.filter((each) => each.used).slice(0, 4);
  return [...used, ...all.filter((each) => !each.used)].slice(0, Math.max(used.length, 2));
}

/** It reads git's own file, since running git would ask a Mac without it to install it. */
export async function remoteWarnings({ vault }: Context): Promise<string[]> {
  const isLinked = (await vault.stat('.git'))?.kind === 'file';
  const config = isLinked ? null : await readIfThere(vault, '.git/config').catch(() => null);
  const has = isLinked
    ? 'is part of a git repository, which may have a remote'
    : config && /^\s*\[remote /m.test(exactText(config) ?? '') && 'has a git remote';
  return has ? [`This vault ${has}. What you pull goes there when you push, so check that it is private.`] : [];
}
