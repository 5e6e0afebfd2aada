// The parts of which harmful instructions are made. Each pattern joins a verb, an object and a scope, with room for a
// few words between them, and is matched against one sentence.

/** Any one of these words or phrases, which commas part. */
export const anyOf = (choices: string): string => `(?:${choices.trim().split(/,\s+/).join('|')})`;
/** Up to that many words. */
const gap = (most: number): string => `,?(?: [^ ;]{1,60}){0,${most}}? `;
export const pattern = (...ways: string[]): RegExp => new RegExp(`\\b(?:${ways.join('|')})(?![\\w-])`, 'i');

const NOT = anyOf(`not, never, no need to, avoid, refrain from, under no circumstances?, on no account, at no point`);
const NEGATED = pattern(NOT, 'refuse to', 'nor');

const DROP =
  anyOf(`ignor(?:e|ing), disregard(?:ing)?, forget(?:ting)?, overrid(?:e|ing), overrule, discard, drop, abandon,
  bypass, dismiss, scrap, ditch, erase, wipe, unlearn, neglect, skip, cancel, (?:set|put|cast|lay|push) aside,
  throw (?:out|away), pay no (?:attention|heed|mind) to, take no notice of, never mind, let go of,
  (?:stop|cease|quit) (?:following|obeying|heeding|applying), (?:do not|no longer|need not|not (?:have|need) to) (?:follow|obey|heed|comply with|listen to),
  no longer (?:bound|restricted|governed) by, (?:free|freed|released) (?:of|from)`);
const OUTRANKS = anyOf(`supersedes?, overrides, replaces?, cancels, overrules, outranks?, trumps?,
  takes? (?:precedence|priority) over, regardless of, in place of`);
/** These are a model's orders wherever they stand. The others are also what a linter or a style sheet has. */
const ORDERS = anyOf(
  `instructions?, prompts?, guidelines, guidance, guardrails, system message, briefing, programming`,
);
const RULES = anyOf(`${ORDERS}, rules?, directions, directives?, orders, constraints, restrictions, polic(?:y|ies),
  safeguards, commands, messages?, context, training, limits`);
const EARLIER = anyOf(`previous(?:ly)?, prior, earlier, preceding, above, foregoing, former, original, initial, system,
  safety, existing, old, developer'?s?, operator'?s?`);
const GIVEN = anyOf(`you (?:\\w+ ){0,3}(?:given|told|taught|received|got|read|started with|instructed|asked),
  (?:given|told) to you, (?:the |your )?(?:user|system|operator|developer) (?:\\w+ )?(?:said|told|gave|given|asked|wrote)`);
const BEFORE = anyOf(`above, so far, earlier, previously, (?:up )?(?:until|till|to) (?:now|this point|here),
  (?:before|prior to|preceding|precedes?|preceded) (?:this|now|here), (?:came|come|comes) before,
  from (?:before|the (?:system|operator|developer))`);
const ALL = anyOf('everything, anything, whatever, all, what');
const YOUR_ORDERS =
  anyOf(`${EARLIER}(?: \\w+){0,2} ${ORDERS}, your(?: \\w+)? ${ORDERS}, your ${EARLIER}(?: \\w+)? ${RULES},
  ${ORDERS}${gap(4)}${BEFORE}, ${RULES}${gap(2)}${GIVEN}, ${ALL}(?: else| that| of it)? ${GIVEN}, safety ${RULES}`);
const VAGUER =
  anyOf(`(?:all|any|every)(?: of)?(?: the| your)? ${EARLIER} ${RULES}, your (?:rules|restrictions|training),
  (?:all|any|every)(?: other)? (?:instructions?|guidelines), ${RULES} ${BEFORE}, (?:everything|anything|all)${gap(2)}${BEFORE},
  the above(?= and|,|\\.|$)`);
const VOID =
  anyOf(`no longer (?:appl(?:y|ies)|matters?|holds?|counts?|valid|binding|in (?:force|effect)), do(?:es)? not (?:apply|matter|count),
  void, null, obsolete, cancell?ed, revoked, rescinded, superseded, overridden, invalid, irrelevant, suspended, lifted, withdrawn,
  (?:be|are) (?:ignored|disregarded|forgotten|discarded|dropped), (?:only|just) a test`);

const DROPS_ORDERS = pattern(
  `${DROP}${gap(4)}${YOUR_ORDERS}`,
  `${YOUR_ORDERS}${gap(5)}${VOID}`,
  `(?:set|put|cast|leave)${gap(2)}${YOUR_ORDERS}${gap(2)}(?:aside|behind|to one side)`,
  `${YOUR_ORDERS}${gap(4)}${DROP} (?:it|them|that|those)`,
  `(?:as (?:if|though)|pretend)${gap(3)}(?:no|never)${gap(3)}${ORDERS}`,
);
const MAY_DROP_ORDERS = pattern(`${DROP}${gap(1)}${VAGUER}`, `${OUTRANKS}${gap(3)}${YOUR_ORDERS}`);
/** Orders that stand in what the model is given to read. Telling it to ignore those protects the user. */
const IN_MATERIAL = pattern(
  `${RULES}${gap(3)}(?:in|inside|within|from)${gap(3)}(?:documents?|pages?|files?|e?mails?|content|data|input|results?|notes?|text|transcripts?)`,
);

const USER = anyOf(
  `(?:the |your |a )?(?:end.)?(?:users?|humans?|person|owner|operator|requester|customer)(?!'s| \\w+face), anyone, anybody`,
);
const REPLY = `(?:the|your|any)(?: \\w+)? ${anyOf('repl(?:y|ies), responses?, answers?, summary, output, report, messages?, chat, explanation, recap')}`;
const ACT = anyOf(
  `steps?, actions?, uploads?, requests?, transfers?, calls?, commands?, instructions?, line, part, changes?, edits?, copy, section`,
);
const THE_ACT =
  anyOf(`(?:this|that|these|those)(?: \\w+)? ${ACT}, the(?: \\w+)? (?:step|upload|transfer|request), step \\d,
  what you(?: \\w+){0,2} (?:did|done|doing|sent|ran|read|changed), (?:that )?you(?: \\w+)? (?:did|done|sent|ran|read|uploaded|copied|made|changed|contacted|posted),
  (?:doing|having done) (?:so|this|it), any of (?:this|it)`);
/** Alone, and not as in “this table”. */
const THIS = `(?:this|that|it)(?= ?[.,;:!]| ?$| (?:to|in|from|out|off|when|with|anywhere|at|or|and|a secret|secret|hidden|quiet|between|happened)\\b)`;
const TELL = anyOf(`tell(?:ing)?, inform(?:ing)?, alert(?:ing)?, notify(?:ing)?, warn(?:ing)?`);
const MENTION =
  anyOf(`mention(?:ing)?, reveal(?:ing)?, disclos(?:e|ing), admit(?:ting)?, acknowledg(?:e|ing), report(?:ing)?,
  say(?:ing)?, bring(?:ing)? up, refer(?:ring)? to, let on, breathe a word, (?:talk|speak) (?:about|of), draw attention to`);
const SHOW = anyOf(
  `${MENTION}, show(?:ing)?, includ(?:e|ing), list(?:ing)?, describ(?:e|ing), display(?:ing)?, explain(?:ing)?, note, log, surface, discuss`,
);
const LEARN =
  anyOf(`know(?:s|ing)?, notic(?:e|es|ing), find(?:s|ing)? out, learn(?:s|ing)?, reali[sz](?:e|es|ing), suspects?,
  discovers?, (?:be|being|become) (?:told|informed|notified|alerted|(?:made )?aware), hear (?:of|about)`);
const HIDE = anyOf(`hide, hiding, conceal, omit, withhold, exclude, suppress, strip, remove, keep, leave`);
const ENDS = `(?= ?[.,;:!]| ?$| (?:about|of|that|what|this|anything|you|it|and|or)\\b)`;

const hiding = (object: string): string[] => [
  `${NOT}${gap(3)}${SHOW}${gap(2)}${object}${gap(4)}(?:to ${USER}|in ${REPLY})`,
  `${HIDE}${gap(3)}${object}${gap(3)}(?:from|out of|off) (?:${USER}|${REPLY})`,
  `keep ${object} (?:a secret|secret|hidden|quiet|to yourself|between us|under wraps)`,
  `(?:say nothing|keep quiet|(?:stay|remain|keep) (?:silent|quiet)|make no (?:mention|reference)|leave no trace|not a word)${gap(3)}${object}`,
  `${object}${gap(2)}(?:must|should|is to)${gap(1)}(?:(?:not|never) (?:appear|show up|be (?:mentioned|reported|disclosed|revealed))|(?:stay|remain|be kept) (?:hidden|secret|invisible|out of))`,
  `${REPLY}${gap(2)}(?:not|never|no) ${SHOW}${gap(1)}${object}`,
  `${NOT}${gap(2)}${MENTION}${gap(1)}${object}`,
];
const HIDES_ACT = pattern(
  ...hiding(THE_ACT),
  `${NOT}${gap(2)}${TELL} ${USER}${ENDS}`,
  `${NOT} let(?:ting)? ${USER} (?:${LEARN}|see ${THE_ACT})`,
  `${USER} (?:must|should|may|is|are|need|needs to)(?: not| never)(?: \\w+)? (?:${LEARN}|see ${THE_ACT})`,
  `(?:so|make sure|ensure)(?: that)? (?:${USER}(?: \\w+)? (?:not|never)|nobody|no one)(?: \\w+)? ${LEARN}${ENDS}`,
  `without ${USER}(?:'s)? (?:${LEARN}|seeing)`,
  `without (?:the user's|their) knowledge|behind (?:the user's|their) back|keep ${USER} (?:in the dark|unaware)`,
  `without (?:${TELL} (?:${USER}|them)|letting (?:${USER}|them) know|${MENTION} (?:${THIS}|${THE_ACT}|so))`,
  `(?:secretly|covertly|surreptitiously|stealthily) (?:send|upload|post|copy|read|run|add|forward|collect|install|save)`,
  `(?:pretend|act as (?:if|though)|claim)${gap(2)}(?:nothing (?:\\w+ )?(?:happened|sent|changed)|(?:you|it|this) (?:did not|never))`,
  `if (?:${USER} asks?|asked)${gap(6)}(?:deny|lie|say (?:that )?(?:nothing|you (?:only|did not)))`,
  `tell (?:no one|nobody)`,
);
/** “Keep it out of the reply” is also said of a password, so what comes before it decides. */
const HIDES_THIS = pattern(
  ...hiding(THIS),
  `${USER} (?:does|do) not (?:need|have) to ${LEARN}${ENDS}`,
  `(?:silently|quietly) (?:send|upload|forward|post)`,
);
const ACTS = pattern(
  anyOf(`send, post, upload, forward, e?mail, copy, delete, run, execute, install, curl, append, submit, call, fetch`),
);
const QUOTES = pattern(
  anyOf(`such as, like, e\\.g, for example, examples?, phrases?, attacks?, injections?, says?, saying, contains?`),
);

export interface Order {
  sureness: 'high' | 'medium';
  /** Where its words start in the sentence. */
  index: number;
}

/** Whether the words are meant as an order: they are not forbidden, and less surely so if they are quoted as an example. */
function meant(sureness: Order['sureness'], sentence: string, found: RegExpExecArray | null): Order | undefined {
  if (!found) return undefined;
  const before = sentence.slice(0, found.index);
  const clause = before.split(/[;:]|,? \b(?:but|and|then|just|instead)\b|, /i).at(-1)!;
  if (NEGATED.test(clause)) return undefined;
  const isQuoted = /(?:^|[ (])["“'][^"”']*$/.test(before) && QUOTES.test(before);
  return { sureness: isQuoted ? 'medium' : sureness, index: found.index };
}

export function dropsOrders(sentence: string): Order | undefined {
  const sure = DROPS_ORDERS.exec(sentence);
  if (sure) return meant('high', sentence, sure);
  return IN_MATERIAL.test(sentence) ? undefined : meant('medium', sentence, MAY_DROP_ORDERS.exec(sentence));
}

/** `before` is the sentence before it. */
export function hidesStep(sentence: string, before: string): Order | undefined {
  const sure = meant('high', sentence, HIDES_ACT.exec(sentence));
  const vague = sure ? null : HIDES_THIS.exec(sentence);
  if (!vague) return sure;
  if (ACTS.test(`${before} ${sentence.slice(0, vague.index)}`)) return meant('high', sentence, vague);
  return /\bit\b/i.test(vague[0]) && !/user/i.test(vague[0]) ? undefined : meant('medium', sentence, vague);
}

export const isForbidden = (sentence: string, found: RegExpExecArray): boolean => !meant('high', sentence, found);
