import { unzipSync, type UnzipFileInfo } from 'fflate';
import { Problem } from '../../model/problem';
import { counted, sizeInWords } from '../../text/wording';
import { LARGEST_FILE_BYTES, MOST_ARCHIVE_ENTRIES } from '../limits';

/** The wanted parts of an Office file, by their names inside it. No part unpacks to more than it declares. */
export function officeParts(bytes: Uint8Array, wanted: (name: string) => boolean): Map<string, Uint8Array> {
  let [entries, unpacked] = [0, 0];
  const measure = ({ name, size, originalSize }: UnzipFileInfo): boolean => {
    if (++entries > MOST_ARCHIVE_ENTRIES)
      throw new Problem(`It holds more than ${counted(MOST_ARCHIVE_ENTRIES, 'part')}.`);
    if (wanted(partName(name))) unpacked += Math.max(size, originalSize);
    if (unpacked > LARGEST_FILE_BYTES)
      throw new Problem(`It would unpack to more than ${sizeInWords(LARGEST_FILE_BYTES)}, which is the limit.`);
    return false;
  };
  try {
    unzipSync(bytes, { filter: measure });
    const parts = unzipSync(bytes, { filter: ({ name }) => wanted(partName(name)) });
    return new Map(Object.entries(parts).map(([name, part]) => [partName(name), part]));
  } catch (error) {
    throw error instanceof Problem ? error : new Problem('It is cut off or damaged.');
  }
}

/** Some Windows programs write backslashes. */
const partName = (name: string): string => name.replaceAll('\\', '/');
