import type { Properties } from '../../model/document';
import { plainText } from '../../notes/plain-text';

const CONFIDENTIAL = String.raw`confidential|vertraulich|confidentiel(?:le)?|confidencial|riservat[oa]`;
/** These say as much of a text, and something else of an account, a port or a function. */
const CLOSED = String.raw`(?:legally |client )privileged|internal (?:use )?only|for internal use|strictly private|embargoed|under embargo|(?:under|covered by|subject to) (?:(?:an|our|the) )?NDA|in confidence`;
const PASSED_ON = String.raw`(?:shared?|distributed?|forward(?:ed)?|circulated?|disclosed?)`;
const MARK = new RegExp(
  String.raw`\b(?:${CONFIDENTIAL}|internal (?:use )?only|for internal use(?! by)|strictly private|attorney.client privileged?|under embargo|nur für den internen gebrauch)\b|\bdo not ${PASSED_ON}(?! (?!with|without|outside|beyond|or|extern))|机密|機密|社外秘`,
  'i',
);
/** It is the subject, or is denied. */
const NO_MARK =
  /\b(?:not|non|no longer|nothing|isn['’]t)[ -](?:\w+ )?confidential|\bconfidential (?:computing|clients?|mode|vms?|waste)\b/gi;
/** A stamp is a few words on a line or in a part of their own, at the top or the foot. */
const STAMP = { words: 8, inPart: 3, top: 15, foot: 3 };
const CLASS = /^(?:classification|sensitivity|confidentiality)\W{1,5}(?:\w+ )?(?:confidential|restricted|secret)\b/i;
const OPENS_WITH_MARK = new RegExp(String.raw`^(?:\w+ly )?(?:${CONFIDENTIAL})(?::| [-–—]) (?!no\b|false\b)`, 'i');

const THIS = String.raw`(?:th(?:is|ese)|the (?:following|above|below|attached|enclosed)|what follows|everything (?:below|above|here)|herein|dieses?|ce|cette|este|esta)`;
const TEXT = String.raw`(?:(?:doc|document|memo|deck|slide|presentation|report|page|note|minute|file|e-?mail|message|letter|thread|proposal|plan|review|draft|paper|figure|number|result|content|detail|material|agreement|contract|sheet|spreadsheet|list|link|one)s?|information|info|news)`;
const THIS_TEXT = String.raw`${THIS}(?:(?: [\p{L}-]+){0,3}? ${TEXT})?`;
const IS = String.raw`(?:['’]s| (?:is|are|remains?|contains?|ist|est|es|(?:must|should) (?:be kept|remain|stay|be treated as)))(?: [\p{L},-]+){0,3}?`;
/** A person asks it. No lawyer's footer is worded so. */
const ASKS = new RegExp(
  String.raw`\b(?:keep|treat) (?:this|these|it|the following)(?: [\p{L}-]+){0,3}? (?:confidential|between us|to yoursel(?:f|ves))|\b(?:this|it) (?:stays|remains) between us|\bfor your eyes only|\bthis is (?:\p{L}+ ){0,2}confidential`,
  'iu',
);
const SAYS_SO = new RegExp(
  [
    String.raw`\b${THIS}(?: [\p{L}-]+){0,4}?${IS} (?:${CONFIDENTIAL})\b|\b${THIS_TEXT}${IS} (?:${CLOSED})\b`,
    String.raw`\b${THIS_TEXT} (?:must not|should not|may not|cannot|is not to|are not to) be ${PASSED_ON}|\bnot to be ${PASSED_ON} (?:outside|beyond|externally)`,
    String.raw`\b(?:do not|don['’]t|you not to) (?:pass (?:this|these) on|${PASSED_ON} (?:outside|beyond|externally|${THIS_TEXT}(?! (?!with|to|outside|beyond|until|before|yet|or|any|further|\p{L}+ly)\p{L}))\b)`,
    String.raw`\bin (?:the )?strict(?:est)? confidence\b|\bnot for (?:\p{L}+ )?(?:distribution|circulation)\b`,
    '本(?:文件|文档|資料|书|書).{0,12}(?:机密|保密|機密|社外秘)',
    ASKS.source,
  ].join('|'),
  'iu',
);
/** What lawyers put under every mail, whatever it says. */
const BOILERPLATE =
  /\b(?:(?:intended|named) (?:recipient|addressee)|(?:intended|meant) (?:(?:solely|only|exclusively) for|for the)|(?:sole|exclusive) use of|to whom (?:it is|they are) addressed|(?:received (?:this|it)|reached you)\b.{0,30}\b(?:in error|by mistake|by accident)|notify (?:the sender|us)|may (?:be|contain)\b.{0,40}\b(?:confidential|privileged)|may be contained in|(?:and|including) (?:any|its|all) (?:attachments?|files)|confidentiality (?:notice|note|statement)|unauthori[sz]ed (?:use|review|disclosure)|(?:is|are) (?:strictly )?(?:unauthori[sz]ed|prohibited)|registered (?:in|office)|irrtümlich|richtige adressat|par erreur|por error|destinata(?:ire|rio))/i;
const OF_A_MAIL = /\b(?:e-?mail|message|transmission|communication)\b/i;
const SIGNATURE = /^[> ]*\\?-\\?-\s?$[^]*?(?=^## |(?![^]))/gm;

const paragraphsOf = (markdown: string): string[][] =>
  markdown
    .split(/\n[> \t]*\n/)
    .map((paragraph) =>
      paragraph
        .split('\n')
        .map(plainText)
        .filter((line) => line.trim() !== ''),
    )
    .filter(({ length }) => length > 0);

/** The paragraphs as plain lines, without a mail's footer, its heading, or what follows the dashes of a signature. */
function ownParagraphs(markdown: string, isMail: boolean): string[][] {
  const all = paragraphsOf(isMail ? markdown.replace(SIGNATURE, '') : markdown);
  const isFooter = all.map((lines) => BOILERPLATE.test(lines.join(' ')) && (isMail || OF_A_MAIL.test(lines.join(' '))));
  const headsFooter = (at: number): boolean =>
    isMail && at > 1 && isFooter[at + 1] && all[at].join(' ').split(' ').length <= 4;
  return all.filter((_, at) => !isFooter[at] && !headsFooter(at));
}

/** It counts even in what looks like a footer, since a short mail can run into one. */
const hasRequest = (markdown: string): boolean =>
  markdown
    .split(/[.!?]\s/)
    .map((sentence) => sentence.replace(/\s+/g, ' '))
    .some(
      (sentence) => ASKS.test(sentence) && !OF_A_MAIL.test(sentence) && !/recipient|addressee|error/i.test(sentence),
    );

const isShortMark = (text: string, words: number): boolean =>
  MARK.test(text) && !text.endsWith('?') && text.trim().split(/\s+/).length <= words;

const isStamp = (line: string): boolean =>
  isShortMark(line, STAMP.words) || line.split(/[.|·•] /).some((part) => isShortMark(part, STAMP.inPart));

/** Whether a title or a stamp marks a text as confidential, or a sentence anywhere says that of the text itself. */
export function isMarkedConfidential(title: string, markdown: string, isMail = false): boolean {
  if (MARK.test(title.replace(NO_MARK, ''))) return true;
  const text = markdown.replace(NO_MARK, '');
  const paragraphs = ownParagraphs(text, isMail);
  const lines = paragraphs.flat();
  return (
    [...lines.slice(0, STAMP.top), ...lines.slice(-STAMP.foot)].some(isStamp) ||
    lines.some((line) => CLASS.test(line.replace(/^[| ]+/, '')) || OPENS_WITH_MARK.test(line)) ||
    paragraphs.some((each) => SAYS_SO.test(each.join(' '))) ||
    (isMail && hasRequest(text))
  );
}

/** A database marks a row by a value, or by a ticked box. */
export const hasConfidentialField = (fields: Properties = {}): boolean =>
  Object.entries(fields).some(([name, value]) =>
    [value].flat().some((each) => {
      const said = /^(?:true|yes)$/i.test(String(each)) ? name.replace(/\?$/, '') : String(each);
      return CLASS.test(`${name}: ${said}`) || isMarkedConfidential('', said);
    }),
  );
