import { pictureKind } from '../../formats/html/pictures';
import { isProblem, Problem } from '../../model/problem';
import { holdsLinks } from '../../notes/links/follow';
import { extensionOf, stemOf } from '../../notes/paths';
import type { OfferedFile } from '../../services/connectors/connector';
import { ServiceFailure } from '../../services/healing/failure';
import { isGone } from '../../services/reader';
import { withoutSecrets } from '../../services/stored-secrets';
import { hashOf } from '../../text/bytes';
import { decodeText } from '../../text/decode';
import { sizeInWords } from '../../text/wording';
import { builtName, cleanText } from './clean';
import type { Pulled } from './harvest';
import { MOST_BYTES } from './item';

/** A PDF can pass for text, and its runs of numbers for a card's. */
function holdsSecret(bytes: Uint8Array): boolean {
  const isPdf = String.fromCharCode(...bytes.subarray(0, 5)) === '%PDF-';
  const text = isPdf ? undefined : decodeText(bytes)?.text;
  return text !== undefined && withoutSecrets(text).count > 0;
}

/** The pull has all the files that it can hold, so a note that has some waits for the next. */
export class Full extends Problem {}

/** Brings the pictures and attachments of one note, within the limits. */
export class Carrier {
  readonly files: NonNullable<Pulled['files']> = [];
  readonly remarks: string[] = [];
  /** How many it was offered. */
  offered = 0;
  /** One failed for a cause that may pass, so the note should be read again. */
  isLacking = false;

  /** `store` has the bytes of the whole pull's files, by their paths. Without one, none come. */
  constructor(private readonly store: Map<string, Uint8Array> | null) {}

  readonly carry = async (file: OfferedFile): Promise<string | null> => {
    const { store } = this;
    if (this.offered++ === 0 && sum([...(store?.values() ?? [])].map(({ length }) => length)) >= MOST_BYTES.pull)
      throw new Full('');
    const bytes = store && (await this.bytesOf(file));
    if (typeof bytes === 'string') this.remarks.push(`“${cleanText(file.name)}” did not come. ${bytes}`);
    if (!store || !(bytes instanceof Uint8Array)) return null;
    const given = /^[a-z\d]{1,10}$/.exec(extensionOf(file.name))?.[0] ?? pictureKind(bytes) ?? 'bin';
    // Under its own extension Obsidian would take it for a note, a canvas or a Base.
    const extension = holdsLinks(`-.${given}`) ? `${given}.txt` : given;
    const path = `files/${await hashOf(bytes)}.${extensionOf(`-.${extension}`)}`;
    store.set(path, bytes);
    this.files.push({ path, name: `${builtName(cleanText(stemOf(file.name)))}.${extension}`, size: bytes.length });
    return path;
  };

  /** A string says why there are none. */
  private async bytesOf(file: OfferedFile): Promise<Uint8Array | string> {
    const tooLarge = `It is over ${sizeInWords(MOST_BYTES.file)}.`;
    if ((file.size ?? 0) > MOST_BYTES.file) return tooLarge;
    if (sum(this.files.map(({ size }) => size)) >= MOST_BYTES.note)
      return `The note has ${sizeInWords(MOST_BYTES.note)} of files already.`;
    try {
      const bytes = await file.bytes(MOST_BYTES.file);
      if (bytes.length > MOST_BYTES.file) return tooLarge;
      return holdsSecret(bytes) ? 'It holds a secret.' : bytes;
    } catch (error) {
      if (!isProblem(error)) throw error;
      // A signed address that is refused has mostly expired, and the next pull gets a new one.
      this.isLacking ||= error instanceof ServiceFailure && !isGone(error);
      return error.message;
    }
  }
}

const sum = (sizes: number[]): number => sizes.reduce((all, size) => all + size, 0);
