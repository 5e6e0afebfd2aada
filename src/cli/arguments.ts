import { parseArgs, type ParseArgsConfig } from 'node:util';
import { Problem, messageOf } from '../model/problem';

type Options = NonNullable<ParseArgsConfig['options']>;
type Values<Known extends Options> = {
  [Name in keyof Known]?: Known[Name]['type'] extends 'string' ? string : boolean;
};

export const EXIT = { done: 0, aborted: 1, badInput: 2, failed: 3 } as const;
export type Exit = (typeof EXIT)[keyof typeof EXIT];

export interface Command {
  /** Each way to call it, and what that does. */
  usage: [string, string][];
  run(words: string[]): Promise<Exit>;
}

/** Reads a command's flags, the plain arguments that are named, and at most `optional` more. */
export function readArguments<Known extends Options>(
  words: string[],
  options: Known,
  names: string[] = [],
  optional = 0,
): { flags: Values<Known>; plain: string[] } {
  let parsed;
  try {
    parsed = parseArgs({ args: words, options, allowPositionals: true });
  } catch (error) {
    throw new Problem(`${messageOf(error).split(/\.\s/)[0]}. See “seedbed --help”.`);
  }
  const { values, positionals: plain } = parsed;
  if (plain.length < names.length) throw new Problem(`Give the ${names[plain.length]}. See “seedbed --help”.`);
  if (plain.length > names.length + optional)
    throw new Problem(
      `“${plain[names.length + optional]}” is one argument too many. Put words that belong together in quotes.`,
    );
  return { flags: values, plain };
}
