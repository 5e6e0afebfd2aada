import { folderOf } from '../notes/paths';
import { ARCHIVE_ENDING } from './archives/unpack';

/** The folder that a file's author saw it in. The name of an export's zip says nothing about what is inside. */
export function shelfOf(path: string): string {
  const names = folderOf(path).split('/');
  const isExport = (name: string): boolean => /export|takeout|backup|^(?:data|conversations)-|[\da-f]{12}/i.test(name);
  return names
    .filter((name) => !((ARCHIVE_ENDING.test(name) || /\.dat$/i.test(name)) && isExport(name)))
    .map((name) => name.replace(ARCHIVE_ENDING, ''))
    .filter((name, at, all) => name !== all[at - 1])
    .join('/');
}
