import { wordingOf } from '../../text/quotes';
import { singleLine } from '../../text/wording';

const LONGEST_TITLE = 200;
const LONGEST_AUTHOR = 200;

const anyOf = (list: string): string => list.trim().split(/,\s*/).join('|');

/** What a program or a template calls a file that nobody named, with any number after it. */
const NO_TITLE = new RegExp(
  `^(?:(?:${anyOf(`new, untitled, blank, microsoft, ms, office, word, powerpoint, pdf, scanned, default, my, click to add,
    your, the, document, presentation, slide, slides, page, sheet, book, file, scan, image, title, subtitle, template,
    here, goes, no, none, unknown, anonymous, unspecified, draft, copy, print, layout, normal, home, index, about,
    dokument, präsentation, folie, titel, unbenannt, ohne, présentation, diapositive, titre, sans, documento,
    presentación, presentazione, apresentação, presentatie, diapositiva, título, titolo, sin, sem, senza, de, del, di, do,
    standard, презентация, документ, слайд, 演示文稿, 幻灯片, 无标题, 無題, プレゼンテーション, スライド, 프레젠테이션`)})(?: |$))+$`,
  'u',
);
/** Headings that open a document without naming it. */
const FIRST_SECTION =
  /^(?:\d+ )*(?:introduction|abstract|(?:executive )?summary|overview|(?:table of )?contents|agenda|background|preface|purpose|welcome|(?:chapter|section|part|heading) \w+)$/;
/** A file's name or path, an address, or a template's gap. */
const NO_WORDS =
  /\.(?:docx?|dotx?|pptx?|xlsx?|od[tps]|pdf|rtf|txt|html?|tex|dvi|e?ps|indd|qx[dp]|ai|cdr|jpe?g|png|tiff?)$|\\|:\/\/|^www\.|^[[<{].*[\]>}]$|\[\[|\{\{|\ufffd/i;

/** Words of which a default account's name is made, in any order: "Microsoft Office User", "Your Name". */
const NOBODY = new RegExp(
  `^(?:(?:${anyOf(`admin, administrator, administrateur, administrador, amministratore, user, username, owner, guest, root,
    unknown, anonymous, unspecified, undefined, null, none, n a, un named, unnamed, untitled, author, autor, auteur, name,
    your, first, last, full, default, standard, valued, preferred, authori[sz]ed, registered, licensed, customer, client,
    employee, staff, student, test, example, demo, temp, local, system, account, home, office, windows, microsoft, ms, mac,
    pc, computer, laptop, desktop, hp, dell, lenovo, acer, asus, toshiba, samsung, benutzer, anwender, besitzer, ein,
    utilisateur, propriétaire, usuario, usuário, utente, gebruiker, de, di, do, van, пользователь, администратор, 用户,
    微软用户, 管理员, 作者, ユーザー, 사용자`)})(?: |$))+$`,
  'u',
);
/** Programs that sign as the author. None of these words is part of a person's name. */
const PROGRAM =
  /pdf|docx|pptx|openxml|\b(?:microsoft (?:word|office|powerpoint|excel)|powerpoint|(?:libre|open|wps )office|acrobat|apache poi|aspose|reportlab|ghostscript|latex|pandoc|php\w+|crystal reports|wordpress|camscanner|scanner|scansnap|generator|converter)\b|[®™©]|\bv?\d+\.\d/i;
/** A login or a machine: one word, with a digit or an underscore in it, or in small letters alone. */
const LOGIN = /^(?:\S*[\d_]\S*|[a-z.-]+)$/;

/** Whether an author field holds a default rather than anybody's name. */
export const isNobody = (author: string): boolean => !/\p{L}/u.test(author) || isMadeOf(NOBODY, author);

function isMadeOf(words: RegExp, text: string): boolean {
  const bare = text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}]+/gu, ' ')
    .trim();
  return bare.length <= 60 && words.test(bare);
}

function isName(author: string, programs: string[]): boolean {
  if (author.length < 2 || author.length > LONGEST_AUTHOR || isNobody(author) || author.includes('@')) return false;
  const isProgram = PROGRAM.test(author) || programs.some((program) => wordingOf(program) === wordingOf(author));
  return !isProgram && !NO_WORDS.test(author) && !LOGIN.test(author);
}

/** The authors that a file names, as one text, without defaults, logins and the `programs` that made it. */
export function authorIn(stated: string[], programs: string[] = []): string | undefined {
  const names = stated
    .flatMap((each) => each.slice(0, 2000).split(';'))
    .map((name) => singleLine(name).replace(/^by /i, ''));
  return [...new Set(names.filter((name) => isName(name, programs)))].join('; ') || undefined;
}

/** Whether these words could be what someone called a document. */
export function isTitle(title: string): boolean {
  if (title.length > LONGEST_TITLE || !/\p{L}.*\p{L}/u.test(title) || NO_WORDS.test(title)) return false;
  return !isMadeOf(NO_TITLE, title) && !FIRST_SECTION.test(wordingOf(title));
}
