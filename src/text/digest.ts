/** The first 16 hex digits of the SHA-256. On Node, package.json puts `cli/digest.ts` in this file's place. */
export async function digest(bytes: Uint8Array): Promise<string> {
  const whole = new DataView(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>));
  return whole.getBigUint64(0).toString(16).padStart(16, '0');
}
