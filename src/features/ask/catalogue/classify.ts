import { fencesOf } from '../../../notes/code-regions';
import { readFrontmatter } from '../../../notes/frontmatter';
import { plainName } from '../../../notes/left-alone';
import { extensionOf } from '../../../notes/paths';
import type { Opened } from '../../../search/source-index';
import { CLASSES, type SourceClass } from './entry';

/** How much of a source shows its structure. */
const OPENING = 3000;
const DATA_FILE = /^(?:csv|tsv|tab|psv|xls[xm]?|jsonl?|ndjson)$/;

interface Rule {
  title: RegExp;
  /** `count` says how many lines of the opening match a pattern. */
  structure(count: (line: RegExp) => number, text: string): boolean;
  folder: RegExp;
}

const under = (labels: string): RegExp =>
  new RegExp(`^(?:#{1,6} |\\*\\*|[-*] )?(?:${labels})\\b[^.\\n]{0,20}(?::|$)`, 'gim');

const RULES: Record<Exclude<SourceClass, 'other'>, Rule> = {
  wiki: {
    title: /\b(?:wiki|handbook|knowledge base|documentation|overview|introduction|about us|readme|home)\b/i,
    structure: (count, text) => text.length > OPENING && count(/^#{1,3} /gm) >= 3 && count(/^[^#|\n-].{200}/gm) >= 3,
    folder: /^(?:wikis?|handbook|knowledge(?: base)?|docs?|documentation|kb)$/,
  },
  'meeting-notes': {
    title:
      /\b(?:meetings?|minutes|stand-?up|retro(?:spective)?|all[ -]hands|kick-?off|1[:-]1|one[ -]on[ -]one|call with|weekly sync|protokoll|réunion|reunión)\b|会议|会議/i,
    structure: (count) => count(under('attendees|participants|present|agenda|action items|minutes')) >= 2,
    folder: /^(?:meetings?|meeting notes|minutes|calls|transcripts|stand-?ups)$/,
  },
  'project-docs': {
    title: /\b(?:prd|project|roadmap|specs?|specification|brief|proposal|requirements|design doc|rfc|okrs?|plan)\b/i,
    structure: (count) =>
      count(under('goals?|objectives?|scope|milestones?|timeline|requirements|deliverables|risks|stakeholders')) >= 2,
    folder: /^(?:projects?|engagements|initiatives|specs|roadmaps?|clients)$/,
  },
  process: {
    title:
      /\b(?:how[ -]to|sop|runbook|playbook|procedure|process|workflow|checklist|guide|tutorial|onboarding|set-?up|recipe|anleitung)\b|做法|教程/i,
    structure: (count) => count(/^\d{1,2}[.)] /gm) >= 4 || count(/^(?:#+ |\*\*)?step \d/gim) >= 2,
    folder: /^(?:process(?:es)?|sops?|runbooks?|playbooks?|how[ -]?tos?|guides|procedures|recipes)$/,
  },
  reference: {
    title:
      /\b(?:glossary|faqs?|reference|cheat ?sheet|directory|policy|policies|list of|lookup|contacts|config(?:uration)?)\b/i,
    structure: (count) =>
      count(/^(?:#+ |\*\*|Q: ).*\?(?:\*\*)?\s*$/gm) >= 3 || count(/^(?:[-*] )?\*\*[^*\n]{1,40}\*\* ?[:–—-] /gm) >= 5,
    folder: /^(?:references?|resources|faqs?|glossary|policies|library)$/,
  },
  template: {
    title: /\b(?:templates?|boilerplate|scaffold|starter|vorlage|plantilla)\b|模板/i,
    structure: (count, text) =>
      count(/\{\{ ?[a-z][\w:-]* ?\}\}|<%[^%]*%>|\[(?:[Ii]nsert|[Yy]our) [^\]]*\]/g) >= 2 &&
      fencesOf(text.slice(0, OPENING)).length === 0,
    folder: /^(?:templates?|vorlagen|modèles|plantillas|模板)$/,
  },
  database: {
    title: /\b(?:tracker|inventory|dataset|spreadsheet)\b/i,
    structure: (count) => count(/^\|/gm) >= 6 && count(/^\|/gm) >= 0.7 * count(/^\S/gm),
    folder: /^(?:data|databases?|datasets?|tables)$/,
  },
  archive: {
    title: /\b(?:archived?|deprecated|obsolete|outdated|superseded)\b|[[(]old[\])]/i,
    structure: (count) =>
      count(
        /^status: *"?(?:archived|deprecated)|\bthis (?:page|document|note) is (?:archived|deprecated|obsolete|out of date|no longer)/gim,
      ) > 0,
    folder: /^(?:archives?|archived|archiv|old|deprecated|归档)$/,
  },
};

const first = (fits: (rule: Rule) => boolean): SourceClass | undefined =>
  CLASSES.find((name) => name !== 'other' && fits(RULES[name]));

/** The blanks of a template answer nothing. */
export const isTemplatePlace = (location: string): boolean =>
  location.split('/').some((name) => RULES.template.folder.test(plainName(name)));

/** By its title, or else its structure, or else the nearest folder that says something. */
export function classOf({ source, text }: Opened): SourceClass {
  const isData = source.kind !== 'note' && DATA_FILE.test(extensionOf(source.title));
  if (source.kind === 'notion-database' || isData) return 'database';
  const title = source.title.replaceAll('_', ' ');
  const opening = text.slice(0, Math.min(readFrontmatter(text).bodyStart, OPENING) + OPENING);
  const count = (line: RegExp): number => opening.match(line)?.length ?? 0;
  const folders = source.location.split('/').map(plainName).reverse();
  return (
    first((rule) => rule.title.test(title)) ??
    first((rule) => rule.structure(count, text)) ??
    folders.map((name) => first((rule) => rule.folder.test(name))).find(Boolean) ??
    'other'
  );
}
