import { loadProfile } from '../changes/profile-file';
import type { Context } from '../model/context';
import { guideOf, type Guide } from '../model/guide';
import { isProblem } from '../model/problem';

export interface ProfileGuide {
  guide?: Guide;
  warnings: string[];
}

/** The names in the user's profile. A profile that cannot be read gives a warning, and the work goes on without it. */
export async function loadProfileGuide(context: Context): Promise<ProfileGuide> {
  try {
    const profile = await loadProfile(context);
    return { guide: profile ? guideOf(profile) : undefined, warnings: [] };
  } catch (error) {
    if (!isProblem(error)) throw error;
    return { warnings: [`Your projects and people were not used. ${error.message}`] };
  }
}
