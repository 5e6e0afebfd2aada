import { optOutsOf } from '../../features/interview/answers';
import { OPT_OUT_LABELS } from '../../features/interview/opt-outs';
import type { OptOut, SectionId } from '../../model/profile';
import { addCheckbox } from '../ui/controls';
import { addFold, type Frame } from './page';

export function addOptOuts({ body, session }: Frame, id: SectionId, changed: (optOut: OptOut) => void): void {
  const optOuts = optOutsOf(id, session.answersIn(id));
  if (optOuts.length === 0) return;
  const taken = optOuts.filter((each) => session.answersIn(id).optOuts.includes(each));
  const fold = addFold(body, 'Leave something out', taken.length > 0);
  for (const optOut of optOuts) {
    addCheckbox(fold, OPT_OUT_LABELS[optOut], taken.includes(optOut), (on) => {
      session.optOut(id, optOut, on);
      changed(optOut);
    });
  }
}
