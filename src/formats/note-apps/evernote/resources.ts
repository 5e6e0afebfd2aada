import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { extensionOf } from '../../../notes/paths';
import { bytesOf } from '../../../text/bytes';
import type { Extracted } from '../../format';
import type { InputFile } from '../../input-file';
import type { Resource } from './scan';

/** The types whose name is not their extension. */
const EXTENSIONS = new Map(
  Object.entries({
    'image/jpeg': 'jpg',
    'image/svg+xml': 'svg',
    'audio/mpeg': 'mp3',
    'audio/mp4': 'm4a',
    'video/quicktime': 'mov',
    'text/plain': 'txt',
    'application/msword': 'doc',
  }),
);

const extensionFor = (type: string): string =>
  EXTENSIONS.get(type) ?? /\/(?:x-)?([a-z\d]{2,4})$/.exec(type)?.[1] ?? 'bin';

function fromBase64(base64: string): Uint8Array {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Made apart from its caller, so that it holds on to nothing but the place. */
const rereader = (file: InputFile, start: number, end: number) => async (): Promise<Uint8Array> => {
  const xml = new TextDecoder().decode(await file.slice(start, end));
  return fromBase64(xml.replace(/<!\[CDATA\[|\]\]>|<\/data\s*>|&#(?:x0*[9ad]|9|10|13);/gi, ''));
};

/** Its id is the MD5 of its bytes, which is how a note refers to it. A nameless one is named after its note. */
function extracted(bytes: Uint8Array, type: string, name: string | undefined, title: string): Extracted {
  const given = name?.split(/[/\\]/).at(-1);
  const named =
    given && /[a-z]/.test(extensionOf(given)) ? given : `${given || title}.${extensionFor(type.toLowerCase())}`;
  return { id: bytesToHex(md5(bytes)), name: named, bytes };
}

/** Null if its data is missing or damaged. */
export function fileOf({ base64, fields, range }: Resource, title: string, file: InputFile): Extracted | null {
  try {
    const bytes = fromBase64(base64);
    if (bytes.length === 0) return null;
    const found = extracted(bytes, fields.get('mime') ?? '', fields.get('file-name'), title);
    return { ...found, reread: range && rereader(file, range.start, range.end) };
  } catch {
    return null;
  }
}

/** The picture that a `data:` address holds, as clipped pages have them. */
export function pictureIn(address: string, title: string): Extracted | null {
  const [lead, type, options] = /^data:(image\/[^;,]+)((?:;[^,]*)?),/i.exec(address) ?? [];
  if (!lead) return null;
  try {
    const data = address.slice(lead.length).replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
    return extracted(/base64/i.test(options) ? fromBase64(data) : bytesOf(data), type, undefined, title);
  } catch {
    return null;
  }
}
