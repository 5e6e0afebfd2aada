import type { Context } from '../../../model/context';
import type { ScoutSource } from '../../../model/extra-settings';
import { Problem } from '../../../model/problem';
import { addressIn } from '../../../services/connection';
import { Reader } from '../../../services/reader';
import { gitHub } from './github';
import { mcpRegistry } from './mcp';
import { npmRegistry } from './npm';
import { obsidianDirectory } from './obsidian';
import type { Directory } from './source';

export const DIRECTORIES: Record<ScoutSource['type'], Directory> = {
  obsidian: obsidianDirectory,
  github: gitHub,
  mcp: mcpRegistry,
  npm: npmRegistry,
};

/** It carries no key, and cannot post. */
export function publicReader(context: Context, name: string, address: string, perMinute?: number): Reader {
  if (!context.network) throw new Problem('Seedbed cannot reach the network from here.');
  return new Reader(context, context.network, { name, address: addressIn(address, name), key: null, perMinute });
}
