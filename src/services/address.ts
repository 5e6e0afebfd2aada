const SHAPE = /^https?:\/\/[^\s/\\@?#]+(?:\/[^\s?#]*)?$/i;
const THIS_DEVICE = /^(?:localhost|127(?:\.\d+){3}|0\.0\.0\.0|\[::1\])$/;

function urlOf(address: string): URL | null {
  try {
    return SHAPE.test(address.trim()) ? new URL(address) : null;
  } catch {
    return null;
  }
}

/** One with a password or a query is refused, since addresses are stored in the vault and shown in errors. */
export const isAddress = (address: string): boolean => urlOf(address) !== null;

/** With its port, for showing. */
export const hostOf = (address: string): string => urlOf(address)?.host ?? address;

/** `Anthropic (api.anthropic.com)`, for saying where text will go. */
export const recipientOf = ({ name, address }: { name: string; address: string }): string =>
  `${name} (${hostOf(address)})`;

/** Whether what is sent there leaves this device unencrypted. */
export function isExposed(address: string): boolean {
  const url = urlOf(address);
  return url?.protocol === 'http:' && !THIS_DEVICE.test(url.hostname);
}

/** A service's own address, or that address's path on its stand-in. Only one on this device counts, so no setting can send a token elsewhere. */
export function addressOf(own: string, standIn = ''): string {
  const url = urlOf(standIn);
  return url?.hostname === '127.0.0.1' ? url.origin + own.replace(/^https:\/\/[^/]+/, '') : own;
}
