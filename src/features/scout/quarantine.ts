import { trying } from '../../changes/files';
import { prepareStateFolder } from '../../changes/state-file';
import type { Context } from '../../model/context';
import { STATE_FOLDER } from '../../model/vault';
import { hashOf } from '../../text/bytes';
import { decodeText } from '../../text/decode';
import type { Download } from './fetch';
import type { Tool } from './tool';

// The folder is hidden from Obsidian, and every name in it is ours and ends in .txt, so nothing there is loaded or run.
export const quarantineOf = async ({ id }: Tool): Promise<string> => `${STATE_FOLDER}/quarantine/${await hashOf(id)}`;

export async function emptyQuarantine({ vault }: Context, tool: Tool): Promise<void> {
  const folder = await quarantineOf(tool);
  await trying('remove', folder, () => vault.discard(folder));
}

export async function putInQuarantine(context: Context, tool: Tool, files: Download['files']): Promise<void> {
  const folder = await quarantineOf(tool);
  await prepareStateFolder(context);
  await emptyQuarantine(context, tool);
  await trying('write', folder, async () => {
    await context.vault.makeFolder(folder);
    for (const [at, { bytes }] of files.entries()) await context.vault.write(`${folder}/${at}.txt`, bytes.slice());
  });
}

export async function quarantinedText({ vault }: Context, tool: Tool, file: string): Promise<string> {
  const path = `${await quarantineOf(tool)}/${tool.files.findIndex((each) => each.path === file)}.txt`;
  return decodeText(await trying('read', path, () => vault.read(path)))?.text ?? '';
}
