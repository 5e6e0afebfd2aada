import type { Job } from '../../../model/job';
import { decodeText } from '../../../text/decode';
import { counted, singleLine } from '../../../text/wording';
import type { Download } from '../fetch';
import type { Finding, Review } from '../tool';
import { RULES, SENDS } from './rules';

const TEXT = /\.(?:md|mdx|mdc|markdown|txt|rst|prompt)$/i;
/** More of one rule in one file would only bury the other findings. */
const MOST_OF_A_RULE = 3;
const EXCERPT = { before: 30, after: 110 };
const ORDER = ['high', 'medium', 'low'];

function findingsIn(file: string, text: string): Finding[] {
  const kind = TEXT.test(file) ? 'text' : 'code';
  return RULES.flatMap(({ check, severity: bySource, text: said, pattern, worseIfSent, only }) => {
    const usual = bySource[kind];
    if (!usual || (only && !only.test(file))) return [];
    const matches = Array.from(text.matchAll(pattern)).slice(0, MOST_OF_A_RULE);
    const severity = matches.length > 0 && worseIfSent && SENDS.test(text) ? 'high' : usual;
    return matches.map(({ 0: found, index }) => {
      // A long match is about what it ends in.
      const at = found.length > EXCERPT.after ? index + found.length - 1 : index + found.search(/\S/);
      const [lineStart, lineEnd] = [text.lastIndexOf('\n', at) + 1, text.indexOf('\n', at)];
      const around = text.slice(
        Math.max(lineStart, at - EXCERPT.before),
        Math.min(lineEnd < 0 ? Infinity : lineEnd, at + EXCERPT.after),
      );
      const excerpt = singleLine(around.replace(/\p{Cf}/gu, '·'));
      return { check, severity, file, line: text.slice(0, at).split('\n').length, text: said, excerpt };
    });
  });
}

/** Reads the files as text, and runs nothing. */
export async function review({ files, unseen }: Download, at: number, job: Job): Promise<Review> {
  const findings: Finding[] = [];
  const binary: string[] = [];
  for (const [done, { path, bytes }] of files.entries()) {
    await job.report('reading', done, files.length);
    const text = decodeText(bytes)?.text;
    if (text === undefined) binary.push(path);
    else findings.push(...findingsIn(path, text));
  }
  const gaps = [
    ...unseen,
    ...(binary.length > 0 ? [`${counted(binary.length, 'file is', 'files are')} not text, such as ${binary[0]}.`] : []),
  ];
  const has = (severity: Finding['severity']): boolean => findings.some((finding) => finding.severity === severity);
  return {
    at,
    verdict: has('high') ? 'red' : has('medium') || gaps.length > 0 ? 'yellow' : 'green',
    findings: findings.sort((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity)),
    unseen: gaps,
  };
}
