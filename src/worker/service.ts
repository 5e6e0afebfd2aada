import type { Context } from '../model/context';
import { ArchitectCalls } from './calls/architect';
import { AskCalls } from './calls/ask';
import { BatchCalls } from './calls/batches';
import { ConnectionCalls } from './calls/connections';
import { GardenCalls } from './calls/garden';
import { InboxCalls } from './calls/inbox';
import { IndexCalls } from './calls/indexes';
import { InterviewCalls } from './calls/interview';
import { LibrarianCalls } from './calls/librarian';
import { PromptCalls } from './calls/prompts';
import { SavingsCalls } from './calls/savings';
import { ScoutCalls } from './calls/scout';
import { SeedCalls } from './calls/seed';
import { SetUpCalls } from './calls/setup';
import { SingleFileCalls } from './calls/single';
import { SpeechCalls } from './calls/speech';
import { SteeringCalls } from './calls/steering';
import { Session } from './session';

/** Every public method of these is a call that the page can make, so no two may share a name. */
const CALLS = [
  ArchitectCalls,
  AskCalls,
  BatchCalls,
  ConnectionCalls,
  GardenCalls,
  InboxCalls,
  IndexCalls,
  InterviewCalls,
  LibrarianCalls,
  PromptCalls,
  SavingsCalls,
  ScoutCalls,
  SeedCalls,
  SetUpCalls,
  SingleFileCalls,
  SpeechCalls,
  SteeringCalls,
];

type All<Each> = (Each extends unknown ? (each: Pick<Each, keyof Each>) => void : never) extends (
  all: infer Every,
) => void
  ? Every
  : never;

/** The engine as the worker sees it. */
export type Service = All<InstanceType<(typeof CALLS)[number]>>;

/** Gives the function that makes a call by its name. */
export function createService(context: Context): (name: string, given: unknown[]) => unknown {
  const session = new Session(context);
  const parts = CALLS.map((Calls) => new Calls(session));
  return (name, given) => {
    const owners = parts.filter((part) => name in Object.getPrototypeOf(part));
    if (owners.length !== 1) throw new Error(`The engine has ${owners.length} calls named “${name}”.`);
    return (owners[0] as unknown as Record<string, (...all: unknown[]) => unknown>)[name](...given);
  };
}
