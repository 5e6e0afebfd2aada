import * as z from 'zod/mini';
import { decodedAddress } from '../../formats/addresses';
import { webLink } from '../../formats/chats/markup';
import { maybe } from '../../formats/lenient';
import { embedOf, isPicture, linkTo } from '../../formats/links';
import { inline } from '../../formats/plain-lines';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { nameOf } from '../../notes/paths';
import { jsonIn } from '../../text/json';
import type { Reader } from '../reader';
import type { Manner } from './connector';
import type { NotionLookups } from './notion-lookups';

export interface Reading {
  reader: Reader;
  lookups: NotionLookups;
  manner: Manner;
  job: Job;
}

/** Most attachments have no address in Notion's Markdown, but `file://` and this, as JSON. */
const referenceSchema = z.object({ source: z.string(), permissionRecord: maybe(z.object({ id: z.string() })) });

async function addressInBlock(id: string, { reader, lookups, job }: Reading): Promise<string> {
  const block = await lookups.block(id, job);
  const address = (block?.file ?? block?.pdf ?? block?.image ?? block?.video ?? block?.audio)?.file?.url;
  if (address && reader.ownsFile(address)) return address;
  throw new Problem('Notion gives no address for it.');
}

/** A file on another site is only named, since asking for it would tell that site. Notion's own addresses are signed, and never kept. */
export async function fileAt(address: string, label: string, reading: Reading): Promise<string | undefined> {
  const { reader, manner, job } = reading;
  const reference = referenceSchema.safeParse(jsonIn(decodedAddress(address.replace(/^file:\/\//, '')))).data;
  if (!reference && !reader.ownsFile(address))
    return /^https?:(?!.*X-Amz-)/.test(address) ? webLink(address, label || address) : undefined;
  const source = reference?.source ?? address;
  const name = /^attachment:[^:]*:(.+)/.exec(source)?.[1] ?? decodedAddress(nameOf(source.split('?')[0]));
  async function bytes(most: number): Promise<Uint8Array> {
    const own = reference ? await addressInBlock(reference.permissionRecord?.id ?? '', reading) : address;
    return (await reader.file(own, most, job)).body;
  }
  const path = await manner.carry({ name, bytes });
  if (!path) return label ? undefined : `*File: ${inline(name)}*`;
  return isPicture(path) ? embedOf(path, label) : linkTo(path, label || name);
}
