import manifest from '../../manifest.json';
import { Problem, isCancelled, isProblem, messageOf } from '../model/problem';
import { EXIT, type Command, type Exit } from './arguments';
import { convert } from './convert';
import { install } from './install';
import { reorganise } from './reorganise';
import { seed } from './seed';
import { print, stopAsking, tell } from './terminal';
import { undo } from './undo';

const COMMANDS = new Map<string, Command>(Object.entries({ seed, reorganise, undo, convert, install }));

function help(): string {
  const lines = [...COMMANDS.values()].flatMap(({ usage }) =>
    usage.map(([call, effect]) => `  seedbed ${call}\n      ${effect}`),
  );
  return [
    manifest.description,
    '',
    ...lines,
    '',
    'Exit codes: 0 done or skipped, 1 aborted, 2 bad input, 3 failed while applying.',
  ].join('\n');
}

async function run([name, ...words]: string[]): Promise<Exit> {
  if (name === undefined) throw new Problem(`Give a command.\n\n${help()}`);
  if (name === '--version') print(manifest.version);
  else if (name === 'help' || [name, ...words].some((word) => word === '--help' || word === '-h')) print(help());
  else {
    const command = COMMANDS.get(name);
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
