import type { Surface } from './surfaces';
import type { SetupState } from './survey';

const FOR_ASSISTANTS: Surface[] = ['instructions', 'memory', 'claude'];

/**
 * Whether the user has a use for this kind of note. Someone who was never asked about an assistant gets no new kind,
 * and keeps those that an earlier set-up wrote, on this device or another.
 */
export function callsFor({ profile: { assistant }, earlier }: SetupState, surface: Surface): boolean {
  if (!FOR_ASSISTANTS.includes(surface) || assistant === 'yes') return true;
  return assistant === null && [...earlier.values()].some((note) => note.surface === surface);
}
