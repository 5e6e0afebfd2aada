import type { GroupType } from '../model/plan';
import { plainName } from './left-alone';

/** What people call the folders that hold each type of folder, the plainest name first. */
export const ROOT_NAMES: Record<GroupType, RegExp[]> = {
  project: [/^(?:projects?|projekte|projets|proyectos|项目)$/, /^(?:engagements|efforts|clients)$/],
  meeting: [/^(?:meetings?(?: notes)?|besprechungen|réunions|reuniones|会议)$/, /^minutes$/],
  reference: [/^(?:references?|res?sources|ressourcen|recursos|资源)$/, /^(?:topics|library|knowledge(?: base)?)$/],
  unclassified: [/^(?:inbox|eingang|收件箱)$/],
};

/** The type of folder that one of this name holds, if the name says. */
export const rootCalled = (name: string): GroupType | undefined =>
  (Object.keys(ROOT_NAMES) as GroupType[]).find((type) => ROOT_NAMES[type].some((each) => each.test(plainName(name))));
