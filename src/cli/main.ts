import manifest from '../../manifest.json';
import { Problem, isCancelled, isProblem, messageOf } from '../model/problem';
import { EXIT, type Command, type Exit } from './arguments';
import { print, stopAsking, tell } from './terminal';

/** Each loads when it is called, so that none pays for the start of the others. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['seed', async () => (await import('./seed')).seed],
  ['reorganise', async () => (await import('./reorganise')).reorganise],
  ['undo', async () => (await import('./undo')).undo],
  ['inbox', async () => (await import('./inbox')).inbox],
  ['checkup', async () => (await import('./checkup')).checkup],
  ['ask', async () => (await import('./ask')).askCommand],
  ['convert', async () => (await import('./convert')).convert],
  ['install', async () => (await import('./install')).install],
]);

async function help(): Promise<string> {
  const commands = await Promise.all([...COMMANDS.values()].map((load) => load()));
  const lines = commands.flatMap(({ usage }) => usage.map(([call, effect]) => `  seedbed ${call}\n      ${effect}`));
  return [
    manifest.description,
    '',
    ...lines,
    '',
    'Exit codes: 0 done or skipped, 1 aborted, 2 bad input, 3 failed while applying.',
  ].join('\n');
}

async function run([name, ...words]: string[]): Promise<Exit> {
  if (name === undefined) throw new Problem(`Give a command.\n\n${await help()}`);
  if (name === '--version') print(manifest.version);
  else if (name === 'help' || [name, ...words].some((word) => word === '--help' || word === '-h')) print(await help());
  else {
    const command = await COMMANDS.get(name)?.();
    if (!command) throw new Problem(`There is no command “${name}”. See “seedbed --help”.`);
    return command.run(words);
  }
  return EXIT.done;
}

function exitFor(error: unknown): Exit {
  tell(isCancelled(error) ? 'Cancelled. The vault is as it was.' : `seedbed: ${messageOf(error)}`);
  return isCancelled(error) ? EXIT.aborted : isProblem(error) ? EXIT.badInput : EXIT.failed;
}

// A reader that has seen enough, such as `head`, is no reason to stop in the middle of a write.
process.stdout.on('error', () => undefined);
process.exitCode = await run(process.argv.slice(2)).catch(exitFor);
stopAsking();
