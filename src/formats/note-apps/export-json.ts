import { Problem } from '../../model/problem';
import { checkJsonSize } from '../../text/json';
import type { InputFile } from '../input-file';
import { LARGEST_DATA_BYTES } from '../limits';

/** An app's export, whole. It is written with a line for each value, so lines are not counted. */
export async function exportedJson(file: InputFile, app: string): Promise<unknown> {
  const text = await file.exactText(LARGEST_DATA_BYTES, Infinity);
  checkJsonSize(text);
  try {
    return JSON.parse(text);
  } catch {
    throw new Problem(`It is a ${app} export that is cut off or damaged. Export it again.`);
  }
}
