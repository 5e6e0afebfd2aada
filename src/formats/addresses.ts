import { folderOf, resolvePath } from '../notes/paths';

export function decodedAddress(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

export const isOutside = (address: string): boolean => /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(address);

/** The part of a book that an address in another part names. */
export function partAt(from: string, address: string): string {
  const path = decodedAddress(address.split(/[?#]/, 1)[0]).normalize('NFC');
  return path === '' ? from : (resolvePath(path.startsWith('/') ? '' : folderOf(from), path) ?? '');
}
