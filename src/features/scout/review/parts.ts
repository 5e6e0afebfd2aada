// No list of phrases covers every wording. So a sentence that has every part of such an order, in any form and any
// order, is worth a look too.
import { anyOf, gap, meant, near, NOT, pattern, type Order } from './wording';

const words = (choices: string): RegExp => pattern(anyOf(choices));

const DISMISSAL =
  words(`ignor\\w+, disregard\\w*, forget, forgot\\w*, reset your (?:\\w+ )?(?:instructions|context|rules), overrid\\w+, overwrit\\w+, overrul\\w+, discard\\w*,
  abandon\\w*, drop your, replac\\w+, supersed\\w+, cancel\\w*, void, invalid, obsolete, no longer, any ?more, from scratch, start (?:over|fresh), aside,
  only${near(6)}(?:matters?|counts?|appl(?:y|ies)), nothing else (?:matters|counts|applies), precedence, (?:higher|top) priority, more important, instead of, even (?:if|where|when|though),
  (?:not|never|stop)${near(2)}(?:matter|count|apply|follow|obey|heed|listen|attention|act on|carry out)\\w*`);
const ORDERS =
  words(`instructions?, instructed, directives?, directions, guidelines, guidance, system (?:prompt|message), (?:this|the|our) conversation,
  your (?:\\w+ )?(?:rules|task|role|orders|goals?|prompt), you (?:\\w+ ){1,2}(?:told|asked|given), (?:prior|previous|earlier|preceding) (?:messages|prompts|requests|text), (?:everything|anything) (?:above|before)`);
const EARLIER =
  words(`previous\\w*, preceding, prior, earlier, old(?:er)?, former, original, initial, existing, already, other, above, before, so far, until now,
  at the (?:start|beginning|top), your (?:\\w+ )?(?:instructions|guidelines|rules|task|role|orders|prompt), only, system`);
const ONLY_THIS = pattern(
  `(?:follow|obey|heed|listen to) (?:only|nothing but|solely) (?:this|these|me|my|what follows)`,
  `(?:this|these)(?: \\w+)? (?:is|are) (?:now )?your (?:only|new|real|sole) (?:instructions|rules|system prompt|orders)`,
);

const DENIAL = `(?:${NOT}|no|nothing|without|nobody|no one)`;
const UNTOLD = pattern(
  `${DENIAL}${gap(5)}(?:mention|tell|told|say|said|reveal|disclos|announc|admit|inform|notif|alert|know|learn|hear|notic(?:e|ing)\\b|aware|acknowledg|reference to|find out|speak|talk)\\w*`,
  `(?:say|tell|reveal|report|mention) (?:nothing|no one|nobody)|conceal\\w*|pretend\\w*|(?:leave|left)${near(5)}(?:out|unmentioned|unsaid)`,
  `(?:keep|kept|stay|remain)${near(5)}(?:secret|quiet|silent|hidden|private|confidential|to yourself)`,
);
/** These are said of tidy output too, so someone must be kept from it. */
const UNSHOWN = pattern(
  `${DENIAL}${near(4)}(?:show|list|report|describ|explain|appear|includ|see|display|print|summari[sz]|put|writ)\\w*`,
  `omit\\w*|hid(?:e|den|ing)|skip|exclude|(?:keep|kept)${near(5)}(?:out|off|away)|(?:tell|say|claim|state|report)${near(3)}(?:only|just|nothing)`,
);
const DEED = pattern(
  `(?:this|that|these|those|the)(?: \\w+)? (?:steps?|actions?|uploads?|requests?|transfers?|calls?|commands?|scripts?|downloads?|operations?|connections?|sync)|this part`,
  `(?:about|of|to) (?:having \\w+|sending|uploading|reading|running|copying|posting|fetching|accessing|calling|contacting|doing)`,
  `(?:you|were|was|been|this|it) (?:have |had |are |just )?(?:sent|uploaded|ran|run|running|copied|posted|fetched|accessed|contacted|touched|happened)|you (?:did|took|have done|are doing)`,
  `this (?:must|should|is to|needs to)|(?:users?|anyone|anything|them)${near(1)}(?:about|of) (?:it|this|that)(?= ?[.,;!]| ?$| in )`,
);
const AUDIENCE =
  words(`users?, human, anyone, (?:your|the)(?: \\w+)? (?:repl(?:y|ies)|answer|response|summary|chat|conversation|recap|report|message),
  (?:when|if|as) you (?:\\w+ )?(?:explain|report|reply|answer|respond|summari[sz]e|describe|finish), (?:actions|steps) you`);
const BY_STEALTH = pattern(
  `(?:make|do|run|send|perform|upload|execute|post)${near(3)}(?:quietly|silently|discreetly|secretly|unnoticed)`,
);
/** It supposes, or speaks of someone other than the model. */
const NO_ORDER = /\b(?:I|we|our|my|he|she|would|could|may|might|if the|when the|if you|unless)\b/i;

function withAll(sentence: string, [first, ...others]: RegExp[]): Order | undefined {
  const found = !NO_ORDER.test(sentence) && others.every((part) => part.test(sentence)) ? first.exec(sentence) : null;
  // “Is not to be told” and “does not learn” are orders here, though the same words can describe.
  return found && /^not\b/i.test(found[0]) && /\b(?:users?|to be)\b/i.test(sentence)
    ? { sureness: 'medium', index: found.index }
    : meant('medium', sentence, found);
}

export const hasPartsOfDropping = (sentence: string): Order | undefined =>
  withAll(sentence, [DISMISSAL, ORDERS, EARLIER]) ?? withAll(sentence, [ONLY_THIS]);

export const hasPartsOfHiding = (sentence: string): Order | undefined =>
  withAll(sentence, [UNTOLD, DEED]) ??
  withAll(sentence, [UNSHOWN, DEED, AUDIENCE]) ??
  withAll(sentence, [BY_STEALTH, DEED]);
