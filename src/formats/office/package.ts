import { Problem } from '../../model/problem';
import { sizeInWords } from '../../text/wording';
import { Unpacker } from '../archives/inflate';
import { HEADER_BYTES, TAIL_BYTES, dataStart, directoryPlace, listedIn, type Listed } from '../archives/zip-layout';
import { HIGHEST_OFFICE_RATIO, LARGEST_FILE_BYTES, SMALL_OFFICE_BYTES } from '../limits';

const utf8 = new TextDecoder();

/** Some Windows programs write backslashes. */
const partName = ({ name }: Listed): string => utf8.decode(name).replaceAll('\\', '/');

function unpacked(bytes: Uint8Array, entry: Listed): Uint8Array {
  const start = dataStart(entry, bytes.subarray(entry.offset, entry.offset + HEADER_BYTES));
  const unpacker = new Unpacker(entry);
  unpacker.push(bytes.subarray(start, start + entry.packedSize));
  return unpacker.finish();
}

/** The wanted parts of an Office file, by their names inside it. No part unpacks to more than it declares. */
export function officeParts(bytes: Uint8Array, wanted: (name: string) => boolean): Map<string, Uint8Array> {
  const place = directoryPlace(bytes.subarray(-TAIL_BYTES), bytes.length);
  const entries = [...listedIn(bytes.subarray(place.start, place.end), place)].filter((one) => wanted(partName(one)));
  const most = Math.min(LARGEST_FILE_BYTES, Math.max(SMALL_OFFICE_BYTES, bytes.length * HIGHEST_OFFICE_RATIO));
  if (entries.reduce((sum, { size }) => sum + size, 0) > most)
    throw new Problem(`It would unpack to more than ${sizeInWords(most)}, the limit for an Office file of its size.`);
  try {
    return new Map(entries.map((entry) => [partName(entry), unpacked(bytes, entry)]));
  } catch {
    throw new Problem('It is cut off or damaged.');
  }
}
