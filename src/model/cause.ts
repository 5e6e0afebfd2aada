import { messageOf } from './problem';

const CAUSES: [RegExp, string][] = [
  [/EACCES|EPERM|NotAllowedError/, 'permission was denied'],
  [/ENOENT|NotFoundError/, 'it is no longer there'],
  [/EBUSY/, 'another program has it open'],
  [/ENOTDIR/, 'it is not a folder'],
  [/EISDIR/, 'it is a folder'],
  [/EIO\b|NotReadableError/, 'the disk could not read it'],
];

/** Why a read failed, in plain words where the cause is a usual one. */
export function causeOf(error: unknown): string {
  return CAUSES.find(([code]) => code.test(String(error)))?.[1] ?? messageOf(error).replace(/\.$/, '');
}
