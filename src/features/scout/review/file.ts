import { hostsIn } from './addresses';
import { lookAtInstructions } from './instructions';
import { findLeaks } from './leaks';
import { Program } from './program';
import { RULES, SENDS, type FileKind } from './rules';
import { findRunning } from './running';
import { lookAtCommands, lookAtScript } from './shell';
import { Signs } from './signs';
import { Tokens, type Syntax } from './tokens';

const TEXT = /\.(?:md|mdx|mdc|markdown|txt|rst|prompt)$/i;
/** Pages for people. What they show is an example, and not what the tool does. */
const ABOUT =
  /(?:^|\/)(?:readme|changelog|changes|history|contributing|security|notice|authors|third.?party)[^/]*$|(?:^|\/)docs?\//i;
/** They describe a tool or give its types, and do nothing. */
const DESCRIBES = /(?:^|\/)(?:manifest|package)\.json$|\.d\.[cm]?ts$/;
const LANGUAGES: [Syntax, RegExp][] = [
  ['braces', /^(?:[cm]?[jt]sx?|javascript|typescript|node|json|html?|vue|svelte|go|rs|java|kt|cs|swift|php)$/i],
  ['indents', /^(?:py|python[\d.]*|rb|ruby)$/i],
];
const FENCE = /^ {0,8}```(\w+)[^\n]*\n([^]{0,20000}?)```/gm;
/** A shorter string is a label, and no instruction. */
const SENTENCE = /\S \S+ \S/;
/** Findings of one check that are this close are about the same thing. */
const NEAR = 110;

const syntaxOf = (language = ''): Syntax | undefined => LANGUAGES.find(([, names]) => names.test(language))?.[0];

function matchRules(file: string, text: string, kind: FileKind, signs: Signs): void {
  for (const { check, severity: byKind, text: said, pattern, worseIfSent, only } of RULES) {
    const usual = byKind[kind];
    if (!usual || (only && !only.test(file))) continue;
    const matches = Array.from(text.matchAll(pattern));
    const severity = matches.length > 0 && worseIfSent && SENDS.test(text) ? 'high' : usual;
    const specific = signs.findings.filter(
      (each) => each.check === check && (each.severity === severity || each.severity === 'high'),
    );
    for (const { 0: found, index } of matches.slice(0, 100)) {
      // A long match is about what it ends in.
      const at = index + (found.length > NEAR ? found.length - 1 : found.search(/\S/));
      if (!specific.some((each) => Math.abs(each.at - at) < NEAR)) signs.find(check, severity, at, said);
    }
  }
}

function lookAtProgram(tokens: Tokens, signs: Signs): void {
  const program = new Program(tokens);
  findLeaks(program, signs);
  findRunning(program, signs);
}

function lookAtText(file: string, text: string, signs: Signs): void {
  const forModel = !ABOUT.test(file) || /SKILL\.md$/i.test(file);
  lookAtInstructions(text, signs, (at) => at, forModel ? 'model' : 'people');
  const commands = forModel ? signs : new Signs();
  lookAtCommands(text, commands, 'medium');
  if (!forModel) {
    for (const sign of commands.findings)
      if (sign.check === 'supply-chain' || sign.severity === 'high') signs.findings.push(sign);
    return;
  }
  for (const { 0: whole, 1: language, 2: code, index } of text.matchAll(FENCE)) {
    const syntax = syntaxOf(language);
    if (syntax) lookAtProgram(new Tokens(code, syntax, index + whole.length - code.length - 3), signs);
  }
}

function lookAtCode(file: string, text: string, signs: Signs): void {
  const syntax = syntaxOf(/\.(\w+)$/.exec(file)?.[1]) ?? syntaxOf(/^#!.{0,40}?(\w+)\r?\n/.exec(text)?.[1]);
  if (!syntax) {
    lookAtCommands(text, signs, 'high');
    lookAtScript(text, signs);
    return lookAtInstructions(text, signs, (at) => at, 'either');
  }
  const tokens = new Tokens(text, syntax);
  if (!DESCRIBES.test(file)) lookAtProgram(tokens, signs);
  // A server describes its tools to the model in strings.
  for (const [word, said] of tokens.strings) {
    if (!SENTENCE.test(said.slice(0, 500))) continue;
    const place = (at: number): number => tokens.starts[word] + at;
    lookAtInstructions(said, signs, place, 'either');
    lookAtCommands(said, signs, 'high', place);
  }
}

export function signsIn(file: string, text: string): Signs {
  const signs = new Signs();
  const kind = TEXT.test(file) ? 'text' : 'code';
  (kind === 'text' ? lookAtText : lookAtCode)(file, text, signs);
  matchRules(file, text, kind, signs);
  for (const { host, at } of hostsIn(text)) signs.addresses.push({ host, use: 'named', at });
  return signs;
}
