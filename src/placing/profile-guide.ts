import { loadProfile } from '../changes/profile-file';
import type { Context } from '../model/context';
import { guideOf, type Guide } from '../model/guide';
import { isProblem } from '../model/problem';
import { singleLine } from '../text/wording';

export interface ProfileGuide {
  guide?: Guide;
  /** The kinds of note that the user keeps. */
  kinds?: string[];
  warnings: string[];
}

/** The names in the user's profile. A profile that cannot be read gives a warning, and the work goes on without it. */
export async function loadProfileGuide(context: Context): Promise<ProfileGuide> {
  try {
    const profile = await loadProfile(context);
    if (!profile) return { warnings: [] };
    const kinds = profile.optOuts.includes('vault') ? [] : profile.noteKinds.map(singleLine).filter(Boolean);
    return { guide: guideOf(profile), kinds, warnings: [] };
  } catch (error) {
    if (!isProblem(error)) throw error;
    return { warnings: [`Your projects and people were not used. ${error.message}`] };
  }
}
