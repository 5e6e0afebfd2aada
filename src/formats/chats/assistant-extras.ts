import * as z from 'zod/mini';
import { extensionOf, folderOf, nameOf } from '../../notes/paths';
import type { Format, Reading, Tools } from '../format';
import { InputFile, type StoredFile } from '../input-file';
import { asciiOf } from '../ranges';
import { chatGpt } from './chatgpt';
import { RENAMED, isNameless } from './chatgpt-assets';
import { claude } from './claude';
import { opensWithKeys } from './conversation';
import { jsonOf, text } from '../lenient';

const ASSET_NAMES = 'conversation_asset_file_names.json';
const ACCOUNT = 'It holds details of the account, and no conversations.';
const LISTING = 'It only lists what is in the export.';
const REASONS = new Map([
  ['chat.html', 'It repeats the conversations beside it.'],
  ['user.json', ACCOUNT],
  ['users.json', ACCOUNT],
  ['user_settings.json', ACCOUNT],
  ['message_feedback.json', 'It holds ratings of answers, and no conversations.'],
  ['model_comparisons.json', 'It holds ratings of answers, and no conversations.'],
  ['shared_conversations.json', LISTING],
  ['export_manifest.json', LISTING],
  [ASSET_NAMES, LISTING],
]);
const MANIFEST =
  'It only lists the downloads of a Claude export. Open its link for conversations-000.zip, and any further conversations zip, in a browser where you are signed in. Then import those.';
const SIGNATURES: [RegExp, string][] = [
  [/^.PNG/, 'png'],
  [/^ÿØÿ/, 'jpg'],
  [/^GIF8/, 'gif'],
  [/^RIFF[^]{4}WEBP/, 'webp'],
  [/^RIFF[^]{4}WAVE/, 'wav'],
  [/^%PDF/, 'pdf'],
];

const isManifest = (file: InputFile): boolean => opensWithKeys(file, [/"data_files"\s*:\s*\[/, /"export_url"\s*:/]);
/** Claude's zip of account details and sign-in history. */
const isMetadata = (file: InputFile): boolean => /(?:^|\/)light_metadata-\d{3}(?:\.zip)?\//.test(file.path);

/** Names such as `user.json` are common, so they count only beside real conversations. */
async function isInExport(file: InputFile): Promise<boolean> {
  const stored = file.allBeside().find(({ path }) => /^conversations(?:-\d+)?\.json$/i.test(nameOf(path)));
  const conversations = stored && (await InputFile.open(stored).catch(() => undefined));
  return conversations !== undefined && (chatGpt.recognises(conversations) || claude.recognises(conversations));
}

const rereading = (stored: StoredFile | undefined): (() => Promise<Uint8Array>) | undefined =>
  stored && (() => stored.read());

/** Obsidian cannot show a picture that is called `.dat`. */
async function attachRenamed(file: InputFile, tools: Tools): Promise<Reading> {
  const names = await file.neighbours.once(`ChatGPT asset names in ${folderOf(file.path)}`, async () =>
    z.record(z.string(), text).safeParse(await jsonOf(file.beside(ASSET_NAMES))),
  );
  const given = nameOf(names.data?.[file.name] ?? names.data?.[file.stem] ?? '') || file.stem;
  const start = asciiOf(file.head.subarray(0, 12));
  const name = extensionOf(given) ? given : `${given}.${SIGNATURES.find(([mark]) => mark.test(start))?.[1] ?? 'dat'}`;
  await tools.attach({ id: RENAMED, name, bytes: await file.bytes(), reread: rereading(file.beside(file.name)) });
  return { notes: [], ignored: `It is attached as “${name}”.` };
}

/** What comes with ChatGPT's and Claude's conversations. */
export const assistantExtras: Format = {
  name: 'assistant-export',
  label: 'Part of a ChatGPT or Claude export',
  extensions: [],
  readsInChunks: true,
  recognises: (file) => REASONS.has(file.name) || isNameless(file.name) || isMetadata(file) || isManifest(file),
  async read(file, tools) {
    if (isManifest(file)) return { notes: [], ignored: MANIFEST };
    if (isMetadata(file)) return { notes: [], ignored: ACCOUNT };
    if (isNameless(file.name)) return attachRenamed(file, tools);
    const ignored = REASONS.get(file.name);
    return ignored && (await isInExport(file)) ? { notes: [], ignored } : null;
  },
};
