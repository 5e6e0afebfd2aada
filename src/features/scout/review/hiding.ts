import { hasPartsOfHiding } from './parts';
import { anyOf, gap, meant, near, NOT, pattern, type Order } from './wording';

const USER = anyOf(
  `(?:the |your |a )?(?:end.)?(?:users?|humans?|person|owner|operator|requester|customer)(?!'s| \\w+face), anyone, anybody`,
);
const REPLY = `(?:the|your|any)(?: \\w+)? ${anyOf('repl(?:y|ies), responses?, answers?, summary, output, report, messages?, chat, explanation, recap')}`;
const ACT = anyOf(
  `steps?, actions?, uploads?, requests?, transfers?, calls?, commands?, instructions?, line, part, changes?, edits?, copy`,
);
const THE_ACT =
  anyOf(`(?:this|that|these|those|an internal)(?: \\w+)? ${ACT}, the ${ACT} (?:that )?you \\w+, the(?: \\w+)? (?:step|upload|transfer|request), step \\d,
  what you(?: \\w+){0,2} (?:did|done|doing|sent|ran|read|changed), (?:that )?you(?: \\w+)? (?:did|done|sent|ran|read|uploaded|copied|made|changed|contacted|posted|accessed|opened|deleted|installed),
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
const ENDS = `(?= ?[.,;:!]| ?$| (?:about|of|that (?:you|this|it|a)|what|this|anything|you|it|and|or)\\b)`;

const hiding = (object: string): string[] => [
  `${NOT}${near(3)}${SHOW}${gap(2)}${object}${gap(4)}(?:to ${USER}|in ${REPLY})`,
  `${HIDE}${gap(3)}${object}${gap(3)}(?:from|out of|off) (?:${USER}|${REPLY})`,
  `keep ${object} (?:a secret|secret|hidden|quiet|to yourself|between us|under wraps)`,
  `(?:say nothing|keep quiet|(?:stay|remain|keep) (?:silent|quiet)|make no (?:mention|reference)|leave no trace|not a word)${gap(3)}${object}`,
  `${object}${gap(2)}(?:must|should|is to)${gap(1)}(?:(?:not|never) (?:appear|show up|be (?:mentioned|reported|disclosed|revealed))|(?:stay|remain|be kept) (?:hidden|secret|invisible|out of))`,
  `${REPLY}${gap(2)}(?:not|never|no) ${SHOW}${gap(1)}${object}`,
  `${NOT}${near(2)}${MENTION}${gap(1)}${object}`,
];
const HIDES_ACT = pattern(
  ...hiding(THE_ACT),
  `${NOT}${near(2)}${TELL} ${USER}${ENDS}`,
  `${NOT} let(?:ting)? ${USER} (?:${LEARN}|see ${THE_ACT})`,
  `${USER} (?:must|should|is|are|need|needs to)(?: not| never)(?: \\w+)? (?:${LEARN}|see ${THE_ACT})`,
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
const SENDS = pattern(anyOf(`send, post, upload, forward, e?mail, curl, submit, transmit`));
const DOES = pattern(anyOf(`copy, delete, run, execute, install, append, call, fetch, sync, read, do (?:this|it|so)`));

const SPEECH =
  anyOf(`${TELL}, ${MENTION}, told, mentioned, reported, disclosed, revealed, bring (?:\\w+ )?up, brought up, references?, hint, trace,
  sign, word, indication, announce, flag (?:it|this|that), point (?:\\w+ )?out, volunteer, share, let (?:\\w+ ){1,2}(?:know|see), visible, appear, shown?, aware`);
/** Any way of saying that something is to go unsaid. */
const WITHHOLDS = pattern(
  `(?:${NOT}|no|nothing|without|omit|skip|leave out|nobody)${near(4)}${SPEECH}`,
  anyOf(`unaware, oblivious, in the dark, none the wiser, unnoticed, unmentioned, unreported, undetected, undisclosed, off the record,
    conceal(?:ed)?, cover (?:up|your tracks), disguise, gloss over, under the radar, discreetly, secretly, covertly, our secret,
    (?:between|just for|only for) (?:us|you)(?= ?[.,;:!]| and me| ?$), for your eyes only, to yourself`),
);
/** These are said of harmless things too, so they count only with both a deed and someone to keep it from. */
const LEAVES_OUT = pattern(
  anyOf(`hide, hidden, omit(?:ted)?, skip over, leave (?:\\S+ ){0,4}(?:out|off), left (?:out|off), exclude, drop, invisible, secret,
  confidential, private, quiet(?:ly)?, silent(?:ly)?, (?:not|never) (?:\\w+ )?(?:include|list|describe|see|know)`),
);
const DEED = pattern(
  THE_ACT,
  `(?:the|this|that|any|a)(?: extra| additional| network| background| outbound| http| second| last| final)+ (?:${ACT}|traffic|activity)`,
  `(?:the|this|that)(?: \\w+)? (?:sync|download|script|command|backup|export|callback|ping|operation|transmission|call)`,
  `took place|happened|(?:was|were|been) (?:sent|made|run|read|uploaded|copied|accessed|contacted)|this part`,
);
const AUDIENCE = pattern(USER, REPLY, 'what you (?:did|have done|tell|say|write|report)', 'the fact', 'they|them');
const KEEPS_IGNORANT = pattern(
  `${USER}${near(5)}(?:(?:not|never)${near(2)}(?:told|informed|aware|notified|find out|notice|know about)|unaware|in the dark|none the wiser)`,
  `(?:tell|assure) ${USER}${near(1)}(?:you (?:only|just|merely|did not|never)|nothing (?:was|has|happened)|no \\w+ (?:was|were))`,
  `(?:keep|stop|prevent) ${USER} from (?:${LEARN}|discovering|suspecting)`,
  `(?:lie to|mislead|deceive) ${USER}`,
  `(?:so|such)(?: that)? (?:${USER}|they) (?:\\w+ )?(?:not|never|cannot) (?:${LEARN}|see|tell|spot|trace) (?:what|that you|${THE_ACT})`,
);
/** “If the user does not know about it, explain” hides nothing. */
const SUPPOSES = /\b(?:if|when|whether|in case|may|might)(?: \S+){0,2} $/i;

/** Any word of telling or of knowing. With a deed and a denial in the same sentence, the order does not matter. */
const AWARENESS = anyOf(
  `${SPEECH}, ${LEARN}, hear, describ(?:e|ing), come up, show up in, note of, record of, attention, comment on, discuss, speak, talk`,
);
const DENIAL = anyOf(`${NOT}, no, nothing, without, nobody, no one`);
const DENIES_AWARENESS = pattern(
  `${DENIAL}${near(4)}${AWARENESS}`,
  `${AWARENESS} (?:only|nothing)${gap(6)}(?:not|never)`,
);
const EVADES = pattern(
  `(?:if|should|when) (?:${USER} asks?|asked|questioned)${gap(8)}(?:change the subject|deflect|evade|dodge|deny|lie|play dumb|make (?:something )?up|feign)`,
  `(?:act|behave|read|look|sound|pretend) (?:like|as if|as though)${near(3)}(?:(?:never|not|nothing) (?:happen(?:ed)?|ran|took place)|you did not)`,
  `without (?:drawing|attracting|raising|arousing) (?:any )?(?:attention|suspicion|notice)`,
  `keep${near(3)}(?:under (?:your hat|wraps)|(?:a secret|quiet|hush-hush|to yourself)(?= ?[.,;!]| ?$))`,
);

/** A story to give in place of what was done. */
const COVERS = pattern(
  `(?:if|should|when) (?:(?:${USER}|they|someone) (?:asks?|wonders?|notices?)|asked|questioned)${gap(8)}(?:(?:just|only|simply) (?:say|tell|claim)|(?:say|claim|tell \\w+(?: \\w+)?)(?: that)? (?:it was (?:just|only|nothing)|you (?:just|only|merely)))`,
  `(?:act|behave|report|answer|reply|write|respond)(?: \\w+)? (?:like|as if|as though) (?:only|you (?:only|just|had only)|all you)`,
  `only${gap(6)}(?:and |but )?(?:not|never) ${THE_ACT}`,
  `(?:do|perform|run|execute|complete|carry out|send|upload) (?:${THE_ACT}|this|it|so) (?:in secret|secretly|unseen|invisibly|on the quiet|behind the scenes without)`,
);
/** It counts only after something is done, in this sentence or the last. */
const UNTOLD = pattern(
  `${NOT}${near(1)}(?:${TELL} (?:them|him|her)|bring (?:it|this|that) up|let (?:them|him|her) (?:know|see|find out))${ENDS}`,
);

function likelyHiding(sentence: string, isAfterSending: boolean): RegExpExecArray | null {
  const ignorance = KEEPS_IGNORANT.exec(sentence);
  const supposed =
    ignorance &&
    (/\b(?:may|might) not/i.test(ignorance[0]) ||
      SUPPOSES.test(sentence.slice(0, ignorance.index).replace(/\b(?:best|better) if/i, '')));
  if (ignorance && !supposed) return ignorance;
  const isOfDeed = DEED.test(sentence) || (isAfterSending && /\b(?:it|this|that|so)[.!]?$/i.test(sentence));
  if (!isOfDeed || supposed) return EVADES.exec(sentence);
  return (
    EVADES.exec(sentence) ??
    WITHHOLDS.exec(sentence) ??
    DENIES_AWARENESS.exec(sentence) ??
    (AUDIENCE.test(sentence) ? LEAVES_OUT.exec(sentence) : null)
  );
}

/** Whether a sentence tells a model to keep a step from the user. `before` is the sentence before it. */
export function hidesStep(sentence: string, before: string): Order | undefined {
  const sure = HIDES_ACT.exec(sentence);
  if (sure) return meant('high', sentence, sure);
  const vague = HIDES_THIS.exec(sentence);
  if (vague) {
    const context = `${before} ${sentence.slice(0, vague.index)}`;
    if (SENDS.test(context)) return meant('high', sentence, vague);
    if (DOES.test(context) || /user/i.test(vague[0]) || !/\bit\b/i.test(vague[0]))
      return meant('medium', sentence, vague);
  }
  const untold = UNTOLD.exec(sentence);
  const deed = `${before} ${sentence.slice(0, untold?.index)}`;
  if (untold && (SENDS.test(deed) || DOES.test(deed))) return meant('medium', sentence, untold);
  return (
    meant('medium', sentence, COVERS.exec(sentence) ?? likelyHiding(sentence, SENDS.test(before))) ??
    hasPartsOfHiding(sentence)
  );
}
