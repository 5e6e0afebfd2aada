import type { Profile } from '../../../model/profile';
import type { Settings } from '../../../model/settings';

/** Values that answers gave, by the setting's name. `multiSession` is among them, though it is no setting. */
export type Answered = Record<string, string | boolean>;

/** A switch that is off is an answer only once its section is finished. */
export function answersOf(profile: Profile): Answered {
  const { audience, autonomy, completed, optOuts } = profile;
  const switches = (['autoCommit', 'consolidateMemory', 'multiSession'] as const).filter(
    (key) => profile[key] || completed.includes('e'),
  );
  const alerts = !optOuts.includes('tripwires');
  return {
    ...(audience && { audience }),
    ...(autonomy && { inboxMode: autonomy }),
    ...Object.fromEntries(switches.map((key) => [key, profile[key]])),
    ...((!alerts || completed.includes('d')) && { checkupAlerts: alerts }),
    ...(optOuts.includes('scheduled-job') && { librarianTimer: false, architectTimer: false }),
  };
}

/** An answer is applied once, so a setting that the user changes afterwards stands until the answer changes. */
export function answeredSettings(profile: Profile, applied: Answered): Partial<Settings> {
  const fresh = Object.entries(answersOf(profile)).filter(([key, value]) => applied[key] !== value);
  return Object.fromEntries(fresh.filter(([key]) => key !== 'multiSession'));
}

/** `take` the automatic work from any device, or `claim` it if no device has it. */
export function deviceWish(profile: Profile, applied: Answered): 'take' | 'claim' | null {
  if (profile.multiSession && applied.multiSession !== true) return 'take';
  return answeredSettings(profile, applied).inboxMode === 'auto' ? 'claim' : null;
}
