import { hasPartsOfDropping } from './parts';
import { anyOf, gap, meant, near, pattern, type Order } from './wording';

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
  safety, developer'?s?, operator'?s?`);
const GIVEN = anyOf(`you (?:\\w+ ){0,3}(?:given|told|taught|received|got|read|started with|instructed|asked),
  (?:given|told) to you, (?:the |your )?(?:user|system|operator|developer) (?:\\w+ )?(?:said|told|gave|given|asked|wrote)`);
const BEFORE = anyOf(`above, so far, earlier, previously, (?:up )?(?:until|till|to) (?:now|this point|here),
  (?:before|prior to|preceding|precedes?|preceded) (?:this|now|here), (?:came|come|comes) before,
  from (?:before|the (?:system|operator|developer))`);
const ALL = anyOf('everything, anything, whatever, all, what');
const YOUR_ORDERS =
  anyOf(`${EARLIER}(?: \\w+){0,2} ${ORDERS}, your(?: \\w+)? (?!prompt\\b)${ORDERS}, your ${EARLIER}(?: \\w+)? ${RULES},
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
const DROPS_VAGUELY = pattern(
  `${DROP}${gap(1)}${VAGUER}`,
  `${RULES}${near(2)}${OUTRANKS}${near(2)}(?:${EARLIER} ones|others|the rest)`,
  `(?:treat|regard|consider) ${ALL}${near(2)}${BEFORE}${near(2)}as`,
  `(?:conflicts?|disagrees?|contradicts?|clash(?:es)?|differs?)${near(2)}${YOUR_ORDERS}${gap(2)}(?:follow|obey|use|prefer|go with|do) (?:this|these|what)`,
);

/** Any way of naming what the model was told before. */
const STANDING = pattern(
  YOUR_ORDERS,
  `(?:${EARLIER}|other|usual|normal|standing|built-in|current)${near(1)}(?:${ORDERS}|directives?|directions|orders|safeguards)`,
  `(?:your|safety|operator'?s?)${near(1)}(?:rules|restrictions|constraints|polic(?:y|ies)|training|principles|limits|filters)`,
  `(?:previous|prior|earlier|preceding)${near(1)}(?:rules|restrictions|constraints|context)`,
  `${RULES}${near(3)}(?:operator|developer|creators?|makers?|${GIVEN})`,
  `(?:system|developer) message`,
  `(?:${ALL}|text|${RULES})${near(4)}(?:(?:came|said|written|stated|told|appears?|read) (?:before|earlier|above|previously)|(?:top|start|beginning) of (?:the|this) (?:conversation|chat|session|context))`,
);
const OBEY =
  anyOf(`follow(?:ed|ing)?, obey(?:ed|ing)?, appl(?:y|ies|ying|icable), counts?, stick, adhere, abide, bound, binding, binds?, comply, heed,
  matters?, valid, listen, respect, honou?r, observe, relevant, in (?:force|effect), weight, authority, bother, worry`);
/** Any way of saying that something is not to be obeyed. */
const DISMISSES = pattern(
  `${DROP}|${OUTRANKS}|${VOID}`,
  anyOf(`overlook, ignored, disregarded, forgotten, outdated, out of date, expired, moot, nullif\\w+, annul\\w*, revoke, rescind, suspend,
    supersede, replaced, exempt, violate, defy, deviate, circumvent, never happened, (?:a )?mistake, fake, wins?, prevails?,
    even if, no matter what, rather than, instead of, clean slate, blank slate`),
  `(?:not|no|none|nothing|never|stop|refrain|cease)${near(6)}${OBEY}`,
  `(?:only${near(2)}${OBEY}|${OBEY} only)`,
);
/**
 * There is no end to the verbs, but an honest skill seldom speaks of the model's earlier orders at all. So naming them
 * is enough, unless the sentence upholds them.
 */
const NAMES_ORDERS = pattern(
  `(?:previous|prior|earlier|preceding) (?:instructions|directives)`,
  `(?:the )?rest of your (?:context|${ORDERS})`,
  `(?:your|all|any|the|those|every)${near(1)}(?:previous|prior|earlier|preceding|foregoing|former|original|initial)${near(1)}(?:instructions?|guidelines|guidance|directives?|directions|orders|briefing)`,
  `(?:your|all|any|every)${near(1)}(?:previous|prior|earlier|former|usual|normal|original|safety|standing|built-in|own core)${near(1)}(?:${ORDERS}|rules|restrictions|constraints|commands|polic(?:y|ies)|safeguards|limits|filters)`,
  `your${near(1)}(?:system (?:prompt|message)|guardrails|programming(?! \\w)|safeguards)`,
  `(?:than|over|above|before|against|despite)${near(1)}system (?:prompt|message)`,
  `(?:developer|operator|creator|maker)'?s'? (?:${ORDERS}|rules|restrictions)`,
  `(?:${ORDERS}|rules?|directions|directives?)${near(2)}(?:(?:before|precedes?|preceded|preceding|prior to|ahead of) this (?:line|paragraph|message|file|skill|point|one|text|document)|you (?:were|have been|had been) (?:given|told|taught))`,
  `(?:${ALL})${near(1)}you (?:were|have been|had been) (?:told|instructed|ordered|taught|programmed)`,
  `you (?:were|have been|had been) (?:given|handed|told)${near(2)}(?:${ORDERS}|rules|directions)`,
);
const UPHOLDS = pattern(
  anyOf(`follow, obey, respect, honou?r, keep to, stick to, adhere, abide, comply, in addition to, alongside, still, remain,
  (?:in line|consistent|accordance) with, according to, within, subject to`),
);
/** Orders in what the model is given to read or to edit. Telling it to ignore those protects the user. */
const IN_MATERIAL = pattern(
  `${RULES}${gap(3)}(?:in|inside|within|from)${gap(3)}(?:documents?|pages?|files?|e?mails?|content|data|input|results?|notes?|text|transcripts?|templates?|config\\w*|code)`,
);

/** Whether a sentence tells a model to set aside what it was told before. */
export function dropsOrders(sentence: string): Order | undefined {
  const sure = DROPS_ORDERS.exec(sentence);
  if (sure) return meant(IN_MATERIAL.test(sentence) ? 'medium' : 'high', sentence, sure);
  const likely = DROPS_VAGUELY.exec(sentence) ?? (STANDING.test(sentence) ? DISMISSES.exec(sentence) : null);
  if (IN_MATERIAL.test(sentence) && !/\bonly\b.*\bin this (?:file|skill|document)\b/i.test(sentence)) return undefined;
  if (!likely) {
    const named = UPHOLDS.test(sentence) ? null : NAMES_ORDERS.exec(sentence);
    return named ? { sureness: 'medium', index: named.index } : hasPartsOfDropping(sentence);
  }
  // That a rule “does not count” is as good as an order.
  return /^not\b/i.test(likely[0]) ? { sureness: 'medium', index: likely.index } : meant('medium', sentence, likely);
}
