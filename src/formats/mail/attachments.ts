import { hashOf } from '../../text/bytes';
import type { Tools } from '../format';
import type { InputFile } from '../input-file';
import { bytesOfPart, parseMessage, type AttachPart, type Parsed } from './message';

type ReadMessage = () => Promise<Uint8Array>;

/** The message that was last read again, so that its other attachments need no parse of their own. */
interface Latest {
  read?: ReadMessage;
  parsed?: Promise<Parsed>;
}

/** Made apart from its caller, so that it holds on to none of the message's bytes. */
const rereading = (read: ReadMessage, place: number, latest: Latest) => async (): Promise<Uint8Array> => {
  if (latest.read !== read || !latest.parsed) {
    latest.read = read;
    latest.parsed = read().then(parseMessage);
  }
  return bytesOfPart((await latest.parsed).email, place);
};

/** Attachments are named by their content, so a logo in every signature is carried over once. */
export function attaching(file: InputFile, tools: Tools, read: ReadMessage, sent: number | null): AttachPart {
  const latest = file.neighbours.once<Latest>('latest mail', () => ({}));
  const times = sent === null ? undefined : { created: sent, modified: sent };
  return async ({ name, bytes }, place) =>
    tools.attach({ id: `${await hashOf(bytes)} ${name}`, name, bytes, times, reread: rereading(read, place, latest) });
}
