import { escapeText, wikilink } from '../../notes/escape';
import { encodeTarget } from '../../notes/links/follow';
import { propertiesAsYaml } from '../../notes/properties';
import { generatedFrom } from '../../notes/provenance';
import { isInVault } from '../../search/indexed';
import { dayOf } from '../../text/dates';
import { singleLine } from '../../text/wording';
import type { Answer } from './answer';
import { lineText, citationMarks, titleAndSection, type Citation, type Claim } from '../../citing/citation';
import type { Summary } from './summary/summary';

const UNLINKABLE = /[#|^[\]\\]|%%|<%/;

const inline = (text: string): string => escapeText(singleLine(text));

function linkTo({ id, kind, heading }: Pick<Citation, 'id' | 'kind' | 'heading'>, label: string): string {
  if (!isInVault({ kind })) return `${inline(label)} (\`${id.replaceAll('`', '')}\`)`;
  if (UNLINKABLE.test(id)) return `[${inline(label)}](${encodeTarget(id)})`;
  const section = kind === 'note' && heading && !UNLINKABLE.test(heading) ? `#${heading}` : '';
  return wikilink(id.replace(/\.md$/, '') + section, label);
}

const marks = (citations: number[]): string => citationMarks(citations).replace(/[[\]]/g, '\\$&');
const claimText = ({ text, citations }: Claim): string => `${inline(text)} ${marks(citations)}`;
const callout = (title: string, lines: string[]): string =>
  lines.length > 0 ? [`> [!warning] ${title}`, ...lines.map((line) => `> - ${inline(line)}`)].join('\n') : '';

function noteOf(origin: string, properties: Record<string, string | undefined>, parts: string[]): string {
  const given = Object.entries(properties).filter((entry): entry is [string, string] => Boolean(entry[1]));
  const yaml = propertiesAsYaml({ ...Object.fromEntries(given), ...generatedFrom(origin) });
  return `---\n${yaml}---\n${parts.filter(Boolean).join('\n\n')}\n`;
}

/** What a model said without a citation is left out. */
export function answerAsNote(answer: Answer, now: number): string {
  const { question, folder, confidence, claims, citations, disagreements, warnings, writtenBy } = answer;
  const sources = citations.map((citation, at) => {
    const quote = citation.shown.map((line) => `   > ${inline(lineText(line))}`);
    return [
      `${at + 1}. ${linkTo(citation, titleAndSection(citation))}, edited ${dayOf(citation.modified)}`,
      ...quote,
    ].join('\n');
  });
  const properties = {
    question,
    asked: dayOf(now),
    folder,
    confidence: confidence ?? undefined,
    written_by: writtenBy,
  };
  return noteOf('ask', properties, [
    `**Confidence:** ${confidence}`,
    claims.map(claimText).join(' '),
    callout(
      'Sources disagree',
      disagreements.map(({ text }) => text),
    ),
    callout('Before you rely on it', warnings),
    '## Sources',
    sources.join('\n'),
  ]);
}

export function summaryAsNote(summary: Summary, now: number): string {
  const { target, title, type, modified, isFolder, overview, points, sections, highlights, citations } = summary;
  const linked = ({ text, citations: places }: Claim): string => {
    const sources = new Map(isFolder ? places.map((at) => [citations[at].id, citations[at]]) : []);
    return [inline(text), ...[...sources.values()].map((citation) => `(${linkTo(citation, citation.title)})`)].join(
      ' ',
    );
  };
  const list = (heading: string, lines: string[]): string =>
    lines.length > 0 ? `## ${inline(heading)}\n\n${lines.map((line) => `- ${line}`).join('\n')}` : '';
  const kind = /^https?:/.test(target) ? 'drive-file' : 'attachment';
  const source = isFolder ? inline(target || title) : linkTo({ id: target, kind, heading: '' }, title);
  return noteOf('summarise', { summarised: dayOf(now), written_by: summary.writtenBy }, [
    `**Source:** ${source} · **Last modified:** ${modified} · **Type:** ${type}`,
    callout('Before you rely on it', summary.warnings),
    overview.map(linked).join(' '),
    list('Key points', points.map(linked)),
    ...highlights.map(({ table, lines }) => list(`Data highlights: ${table}`, lines.map(inline))),
    ...sections.map((section) => list(section.heading, section.points.map(linked))),
  ]);
}
