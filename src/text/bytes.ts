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
export async function hashOf(content: Uint8Array | string): Promise<string> {
  const bytes = typeof content === 'string' ? bytesOf(content) : content;
  const digest = new DataView(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>));
  return digest.getBigUint64(0).toString(16).padStart(16, '0');
}
