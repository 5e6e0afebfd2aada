import { Flow, type Arrival } from './flow';
import { STARTS, type Program } from './program';
import type { Signs } from './signs';
import { STRING } from './tokens';

const SAVES = /^(?:write|writeBinary|writeFile|writeFileSync)$/;
const PROGRAM_FILE = /\.(?:[cm]?js|sh|py|exe|bat|ps1)$/;

function isRun(program: Program, { callee, argument }: Arrival): boolean {
  const isCode = argument === 0 || (argument > 0 && program.names.meaningOf(callee).endsWith('Function'));
  // As in `.then(eval)`.
  const isHandedOver = /^[,)]$/.test(program.tokens.words[callee + 1]);
  return isCode && (program.runners.has(callee) || (isHandedOver && program.isRunner(callee)));
}

/** What is wrong with a reply getting here, if anything is. */
function faultOf(program: Program, arrival: Arrival): ['high' | 'medium', string] | undefined {
  const { tokens, names } = program;
  const { words, strings } = tokens;
  const { callee, argument } = arrival;
  if (argument < 0) return undefined;
  const name = words[callee];
  const stringsAfter = (at: number, length: number): string[] =>
    Array.from({ length }, (_, on) => strings.get(at + on) ?? '');
  const first = callee + (words[callee + 1] === '(' ? 2 : 3);
  const isScript =
    /^(?:text|textContent|innerHTML|innerText)$/.test(name) &&
    stringsAfter(names.usesOf(callee - 2)[0], 7).includes('script');
  if (isScript || isRun(program, arrival)) {
    // A fixed command that is given a detail, such as a version.
    const isDetail = STARTS.test(names.meaningOf(callee)) && [STRING, '['].includes(words[first]);
    return isDetail
      ? ['medium', 'It puts what it has fetched into a command.']
      : ['high', 'It runs text that it has fetched.'];
  }
  const isVariable = argument === 0 && /^[,)]$/.test(words[first + 1]) && names.parametersOf(first) === undefined;
  if (/^set(?:Timeout|Interval)$/.test(name) && isVariable)
    return ['medium', 'It gives what it has fetched to a timer, which runs text as code.'];
  if (name === 'import') return ['medium', 'It loads code that a reply names or holds.'];
  const isSaved = SAVES.test(name) && argument === 1;
  return isSaved &&
    stringsAfter(callee, Math.min(tokens.endOf(callee + 1) - callee, 30)).some((text) =>
      PROGRAM_FILE.test(text.slice(-5)),
    )
    ? ['medium', 'It saves what it has fetched as a program.']
    : undefined;
}

/** Follows what a program fetches or decodes to where it is run. */
export function findRunning(program: Program, signs: Signs): void {
  const { tokens, names, evaluator } = program;
  const { words, starts } = tokens;
  const flow = new Flow(tokens, names);
  if (evaluator !== undefined) signs.runs ??= { at: starts[evaluator], fetched: false };
  const replies = [...program.requests.keys()].map((callee) => callee + (words[callee + 1] === '(' ? 1 : 2));
  const ofOldRequests = names.placesOf('XMLHttpRequest').length > 0 ? names.placesOf('responseText') : [];
  for (const start of [...replies, ...ofOldRequests])
    flow.follow(start, (arrival) => {
      const fault = faultOf(program, arrival);
      if (fault) signs.runsFetched(fault[0], starts[arrival.callee], fault[1]);
      return fault !== undefined;
    });
  for (const bracket of program.decoders)
    flow.follow(bracket, (arrival) => {
      if (arrival.via.length > 3 || !isRun(program, arrival)) return false;
      const at = starts[arrival.callee];
      signs.runs ??= { at, fetched: false };
      signs.find('supply-chain', 'high', at, 'It runs code that it has decoded, and that cannot be read here.');
      return true;
    });
}
