import { withoutColours } from '../../plain-lines';
import type { Grid } from '../table';
import { gridOfRecords, type Fields } from './records';

const SAMPLE_LINES = 200;
/** Of the lines that are not indented. */
const LOG_SHARE = 0.8;

const QUOTED = String.raw`"((?:[^"\\]|\\.)*)"`;
const ACCESS = new RegExp(
  String.raw`^(\S+) \S+ (\S+) \[([^\]]+)\] ${QUOTED} (\d{3}) (\S+)(?: ${QUOTED} ${QUOTED})?(.*)$`,
);
const STAMPED =
  /^\[?(\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?(?:Z| ?[-+]\d\d:?\d\d)?|[A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d)\]?[\s:|-]+(.*)$/;
const LEVEL =
  /^(?:\[ ?(?=\w+ ?\]))?(trace|debug|info|notice|warn(?:ing)?|error|fatal|critical|severe)\b(?: ?\])?[\s:|-]*/i;
const PAIR = /([\w.@-]+)=(?:"((?:[^"\\]|\\.)*)"|(\S*))(?:\s+|$)/gy;
const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';

function accessTime(written: string): string {
  return written.replace(/^(\d\d)\/(\w{3})\/(\d{4}):(\S+) ([-+]\d\d)(\d\d)$/, (_, ...parts: string[]) => {
    const [day, name, year, time, hours, minutes] = parts;
    const month = MONTHS.indexOf(name) / 3 + 1;
    return Number.isInteger(month)
      ? `${year}-${String(month).padStart(2, '0')}-${day}T${time}${hours}:${minutes}`
      : written;
  });
}

function accessLine(line: string): Fields | null {
  const parts = ACCESS.exec(line);
  if (!parts) return null;
  const [, ip, user, time, request, status, size, referrer = '', agent = '', rest] = parts;
  const [, method = '', path = request, protocol = ''] = /^([A-Z]+) (\S+)(?: (\S+))?$/.exec(request) ?? [];
  const fields = { ip, timestamp: accessTime(time), method, path, protocol, status, size, referrer, user_agent: agent };
  return Object.entries({ ...fields, user, rest: rest.trim() }).filter(([, value]) => value !== '' && value !== '-');
}

function stampedLine(line: string): Fields | null {
  const [, stamp, rest] = STAMPED.exec(line) ?? [];
  if (!stamp) return null;
  const [marked = '', word = ''] = LEVEL.exec(rest) ?? [];
  // In “Error while saving” the first word belongs to the message.
  const isLevel = word === word.toUpperCase() || /[\]:|]/.test(marked);
  return [
    ['timestamp', stamp.replace(',', '.')],
    ['level', isLevel ? word : ''],
    ['message', isLevel ? rest.slice(marked.length) : rest],
  ];
}

function pairsLine(line: string): Fields | null {
  const pairs = [...line.matchAll(PAIR)];
  if (pairs.length < 2 || pairs.reduce((length, [pair]) => length + pair.length, 0) < line.length) return null;
  return pairs.map(([, key, quoted, bare]) => [key, quoted?.replace(/\\(["\\])/g, '$1') ?? bare]);
}

/** A line that is no entry, such as part of a stack trace, goes with the entry above it. */
function* entriesOf(lines: string[], parse: (line: string) => Fields | null): Generator<Fields> {
  let entry: Fields = [];
  for (const line of lines) {
    const next = parse(line);
    const message = entry.find(([label]) => label === 'message');
    if (next) {
      if (entry.length > 0) yield entry;
      entry = next;
    } else if (message) message[1] += `\n${line}`;
    else entry.push(['message', line]);
  }
  yield entry;
}

/** Access logs, `key=value` logs, and lines that start with a time. */
export function logGrid(all: string[]): Grid | null {
  const lines = all.map(withoutColours).filter((line) => line.trim() !== '');
  const sample = lines.slice(0, SAMPLE_LINES).filter((line) => !/^\s/.test(line));
  const parse = [accessLine, stampedLine, pairsLine].find(
    (one) => sample.length > 0 && sample.filter(one).length >= sample.length * LOG_SHARE,
  );
  // Under a header, lines that start with a time are a table's rows.
  const hasHeader = parse && !parse(sample[0]) && /\S(?:\t| {2,}|\|)\S/.test(sample[0]);
  return parse && !hasHeader ? gridOfRecords(entriesOf(lines, parse)) : null;
}
