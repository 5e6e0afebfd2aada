import type { Context } from '../model/context';
import { PROFILE_FORMAT, type Profile } from '../model/profile';
import { loadState, saveState } from './state-file';

const NAME = 'user-manifest';

/** Null until a section of the interview is saved. Rejects with a `Problem` if the file is damaged or newer. */
export const loadProfile = (context: Context): Promise<Profile | null> => loadState(context, NAME, PROFILE_FORMAT);

export const saveProfile = (context: Context, profile: Profile): Promise<void> =>
  saveState(context, NAME, PROFILE_FORMAT, PROFILE_FORMAT.schema.parse(profile));
