import { counted } from '../../text/wording';
import type { Reading } from '../format';

/** Most conversations have reasoning or tool calls, so they are counted once for the file, and not on each note. */
export class Workings {
  count = 0;

  reportedIn(reading: Reading | null): Reading | null {
    if (!reading || this.count === 0) return reading;
    const reason = `Left out: ${counted(this.count, 'step')} of reasoning, tool use or instructions to the assistant.`;
    return {
      ...reading,
      skipped: [...(reading.skipped ?? []), { name: 'Reasoning and tools', outcome: 'ignored', reason }],
    };
  }
}
