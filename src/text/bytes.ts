import { digest } from '#digest';

const encoder = new TextEncoder();
const exactDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export const bytesOf = (text: string): Uint8Array => encoder.encode(text);

/** The text that encodes back to exactly these bytes, or null if they are not UTF-8. */
export function exactText(bytes: Uint8Array): string | null {
  try {
    return exactDecoder.decode(bytes);
  } catch {
    return null;
  }
}

/** The first 16 hex digits of the SHA-256. */
export const hashOf = (content: Uint8Array | string): Promise<string> =>
  digest(typeof content === 'string' ? bytesOf(content) : content);

/** Takes the alphabet for addresses too. It throws if the text is neither. */
export function bytesInBase64(text: string): Uint8Array {
  const binary = atob(text.replace(/-/g, '+').replace(/_/g, '/'));
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}
