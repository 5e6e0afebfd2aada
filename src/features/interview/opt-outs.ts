import type { OptOut } from '../../model/profile';

export const OPT_OUT_LABELS: Record<OptOut, string> = {
  discovery: 'Do not look at this vault or device to fill in answers',
  organisation: 'Do not record my organisation',
  people: 'Do not record people',
  tools: 'Do not record my tools',
  vault: 'Leave my layout alone: no first folders, no other root folders, no CLAUDE.md',
  sensitive: 'Do not make any folder private',
  enforcement: 'Require no properties, and make the checklist for assistants advice only',
  checkpoints: 'Do not ask assistants to save a checkpoint to memory in long sessions',
  'scheduled-job': 'Do not set up a check-up',
  tripwires: 'Do not tell me when a timed check-up fails',
};
