import * as z from 'zod/mini';
import { randomId } from '../../changes/files';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { bytesOf } from '../../text/bytes';
import { connectTo } from '../accounts';
import type { Body } from '../connection';

const replySchema = z.object({ text: z.string() });
const WHOLE_ADDRESS = /\/(?:inference|audio\/transcriptions)$/;
/** What whisper.cpp writes for a stretch in which nobody speaks. */
const NO_SPEECH = /\[BLANK_AUDIO\]|\[ ?silence ?\]/gi;

/** Obsidian's requests take no `FormData`. */
function formOf(fields: Record<string, string>, wav: Uint8Array): Body {
  const boundary = `seedbed-${randomId()}${randomId()}`;
  const part = (name: string): string => `--${boundary}\r\nContent-Disposition: form-data; name="${name}"`;
  const texts = Object.entries(fields).map(([name, value]) => `${part(name)}\r\n\r\n${value}\r\n`);
  const head = bytesOf(`${texts.join('')}${part('file')}; filename="speech.wav"\r\nContent-Type: audio/wav\r\n\r\n`);
  const tail = bytesOf(`\r\n--${boundary}--\r\n`);
  const bytes = new Uint8Array(head.length + wav.length + tail.length);
  bytes.set(head);
  bytes.set(wav, head.length);
  bytes.set(tail, head.length + wav.length);
  return { type: `multipart/form-data; boundary=${boundary}`, bytes };
}

/** The words in a recording, on one line. Empty if the server heard none. */
export async function transcribe(context: Context, wav: Uint8Array, job: Job): Promise<string> {
  const { speechAddress, speechModel } = context.settings;
  const connection = speechAddress.trim() ? await connectTo(context, 'speech') : null;
  if (!connection) throw new Problem('No speech server is set. Add its address in Seedbed’s settings.');
  const path = WHOLE_ADDRESS.test(connection.service.address) ? '' : '/audio/transcriptions';
  const model = speechModel.trim();
  const form = formOf({ ...(model && { model }), response_format: 'json' }, wav);
  const { text } = await connection.healing(job, () => connection.call(path, form, replySchema, job));
  return text.replace(NO_SPEECH, ' ').replace(/\s+/g, ' ').trim();
}
