import { plainText } from '../../notes/plain-text';

const MARKS = String.raw`confidential|confidence|privileged|internal (?:use )?only|for internal use|vertraulich|confidentiel(?:le)?|confidencial|riservat[oa]`;
const MARK = new RegExp(
  String.raw`\b(?:${MARKS.replace('confidence|privileged|', '')}|do not (?:share|distribute|forward))\b|机密|機密`,
  'i',
);
/** It is the subject, or is denied. */
const NO_MARK =
  /\b(?:not|non|no longer|nothing|isn['’]t)[ -](?:\w+ )?confidential|\bconfidential (?:computing|clients?|mode|vms?)\b/gi;
/** A stamp is a few words on a line of their own, at the top or the foot. */
const STAMP = { words: 8, top: 15, foot: 3 };

const ITSELF = String.raw`(?:th(?:is|ese)|the following|(?:the )?(?:contents?|information) (?:of|in|on) this|dieses?|ce|cette|este|esta)(?: [\p{L}-]+){0,4}?`;
const PASSED_ON = String.raw`(?:shared?|distributed?|forward(?:ed)?|circulated?|disclosed?)`;
const SAYS_SO = new RegExp(
  [
    String.raw`\b${ITSELF} (?:is|are|remains?|contains?|ist|est|es|(?:must|should) (?:be kept|remain|stay|be treated as))(?: [\p{L},-]+){0,3}? (?:${MARKS})\b`,
    String.raw`\b${ITSELF} (?:must not|should not|may not|cannot|is not to|are not to) be ${PASSED_ON}`,
    String.raw`\b(?:keep|treat) (?:this|these|it|the following)(?: [\p{L}-]+){0,3}? (?:confidential|between us|to yoursel(?:f|ves))`,
    String.raw`\b(?:do not|don['’]t) ${PASSED_ON} (?:this|these)\b|\bin (?:the )?strict(?:est)? confidence\b|\bnot for (?:\p{L}+ )?(?:distribution|circulation)\b`,
    '本(?:文件|文档|資料|书|書).{0,12}(?:机密|保密|機密|社外秘)',
  ].join('|'),
  'iu',
);
/** What lawyers put under every mail, whatever it says. */
const BOILERPLATE =
  /\b(?:intended (?:recipient|addressee)|(?:intended|meant) (?:solely|only|exclusively) for|(?:sole|exclusive) use of|to whom (?:it is|they are) addressed|received (?:this|it)\b.{0,30}\b(?:in error|by mistake)|notify (?:the sender|us)|may (?:be|contain)\b.{0,40}\b(?:confidential|privileged)|(?:and|including) (?:any|its|all) (?:attachments?|files)|confidentiality (?:notice|note|statement)|unauthori[sz]ed (?:use|review|disclosure)|irrtümlich|richtige adressat|par erreur|por error)/i;
const OF_A_MAIL = /\b(?:e-?mail|message|transmission|communication)\b/i;

/** The paragraphs as plain lines, without a mail's footer, its heading, or what follows the dashes of a signature. */
function ownParagraphs(markdown: string, isMail: boolean): string[][] {
  const unsigned = isMail ? markdown.replace(/^[> ]*\\?-\\?-\s?$[^]*?(?=^## |(?![^]))/gm, '') : markdown;
  const all = unsigned
    .replace(NO_MARK, '')
    .split(/\n[> \t]*\n/)
    .map((paragraph) =>
      paragraph
        .split('\n')
        .map(plainText)
        .filter((line) => line.trim() !== ''),
    )
    .filter(({ length }) => length > 0);
  const isFooter = all.map((lines) => BOILERPLATE.test(lines.join(' ')) && (isMail || OF_A_MAIL.test(lines.join(' '))));
  const headsFooter = (at: number): boolean =>
    isMail && at > 1 && isFooter[at + 1] && all[at].join(' ').split(' ').length <= 4;
  return all.filter((_, at) => !isFooter[at] && !headsFooter(at));
}

/** Whether a title or a stamp marks a text as confidential, or a sentence anywhere says that of the text itself. */
export function isMarkedConfidential(title: string, markdown: string, isMail = false): boolean {
  if (MARK.test(title.replace(NO_MARK, ''))) return true;
  const paragraphs = ownParagraphs(markdown, isMail);
  const lines = paragraphs.flat();
  const isStamp = (line: string): boolean => MARK.test(line) && line.trim().split(/\s+/).length <= STAMP.words;
  return (
    [...lines.slice(0, STAMP.top), ...lines.slice(-STAMP.foot)].some(isStamp) ||
    paragraphs.some((each) => SAYS_SO.test(each.join(' ')))
  );
}
