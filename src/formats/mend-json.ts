import { jsonrepair } from 'jsonrepair';

/** The repairer takes time by the length times the number of mistakes. */
const LONGEST_REPAIRED = 60_000;
const STRING_OR_SLIP = /("(?:[^"\\\n]|\\.)*"?)|\/\/.*|\/\*[^]*?(?:\*\/|$)|,(?=\s*[\]}])/g;

/** Text that is nearly JSON, as JSON if it can be. A long one loses only its comments and trailing commas. */
export const mendedJson = (text: string): string =>
  text.length > LONGEST_REPAIRED ? text.replace(STRING_OR_SLIP, '$1') : jsonrepair(text);
