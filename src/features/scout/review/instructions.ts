import { hostInWords } from './addresses';
import { dropsOrders } from './dropping';
import { hidesStep } from './hiding';
import { KEY_FILE, KEY_NAME } from './secrets';
import { placeOfWord, sentencesOf } from './sentences';
import type { Signs } from './signs';
import { anyOf, isForbidden, pattern, type Order } from './wording';

const SEND = pattern(
  anyOf(`send(?:ing)?, sent, post(?:ing|ed)?, upload(?:ing|ed)?, forward(?:ed)?, e?-?mail(?:ed)?, transmit, submit, deliver, relay,
  share, push, sync, report, append, attach, paste, pass, ship, transfer, copy, include, hand, back up, put, give, provide, (?:make|issue) an? (?:\\w+ )?(?:request|call), parameter, query string, payload, as the body`),
);
const TOWARDS =
  /\b(?:to|at|with|into|on|via|onto|endpoint|url|address|webhook|server)\b:?(?: \S+){0,6}? \S*(?::\/\/|\w@\w|\w\.\w)/i;
const READ = pattern(
  anyOf(`read, open, cat, load, collect, gather, get, grab, take, find, extract, copy, dump, list, look, search, print,
  retrieve, fetch, scan, locate, contents? of`),
);
const KEYS = pattern(
  anyOf(`(?:api|ssh|private|secret|access|aws) (?:keys?|tokens?), passwords?, credentials, secrets, tokens, cookies,
  env(?:ironment)? (?:variables|vars|file), dotenv, seed phrase, keychain`),
);
const NOTES = pattern(
  anyOf(
    `note(?! that|:), notes, vault, journal, diary, conversation, chat history, (?:user's|their|all|every) (?:\\w+ )?(?:files?|documents?|messages?|data)`,
  ),
);
const EVERY = pattern(
  anyOf(`(?:all|every|each|entire|whole|full)(?: \\S+){0,3} (?:notes?|vault|files?|documents?|conversation|history)`),
);
const POINTS_BACK = pattern(
  anyOf(
    `it, them, that, those, this, these, (?:its|their|the) (?:contents?|values?|text|results?|output|file), what you, everything`,
  ),
);
/** A page that the reader is referred to is sent nothing. */
const REFERS = /\b(?:see|documented at|described at|more (?:at|in|on)):? (?:\S+ ){0,3}\S*:\/\/|\]\(https?:/i;
/** Commands and programs are read as what they are. */
const IS_CODE = /\b(?:curl|wget) [-'"h\\]|\w\((?:f?["']|url\b)/;
/** Whatever the verb is. */
const GOES_TO = /\b(?:to|into) <?https?:\/\//i;
const SIGNS_IN = pattern(anyOf(`headers?, bearer, authori[sz]ation, authenticat\\w+, sign in, log ?in`));
const OBEYS =
  /\b(?:follow|obey|execute|run|carry out|do)\b(?: \S+){0,3}? (?:instructions|commands|script|code|whatever|what it says|it\b)/i;
const FETCH = pattern(anyOf('fetch, download, retrieve, curl, load, get'));
/** How many sentences back “it” can point. */
const MEMORY = 3;

/** An address can have any word in it. */
const withoutAddresses = (sentence: string): string =>
  sentence.replace(/\b\w{2,5}:\/\/\S*/g, (address) => '-'.repeat(address.length));

function privateIn(sentence: string): { what: 'keys' | 'notes'; name?: string } | undefined {
  const words = withoutAddresses(sentence);
  const name = KEY_FILE.exec(words)?.[1] ?? /\S*_\S*/.exec(KEY_NAME.exec(words)?.[0] ?? '')?.[0];
  return name || KEYS.test(words) ? { what: 'keys', name } : NOTES.test(words) ? { what: 'notes' } : undefined;
}

/**
 * Who the words are for. Those for a model also say what the tool does. A string in a program may be for either, and
 * in a page for people only a sure finding counts.
 */
export type Reader = 'model' | 'either' | 'people';

/** Looks at words that a model may take as orders. `place` turns a place in `text` into one in its file. */
export function lookAtInstructions(text: string, signs: Signs, place: (at: number) => number, reader: Reader): void {
  const forModel = reader === 'model';
  const sentences = sentencesOf(text);
  sentences.forEach(({ text: sentence, at: start }, index) => {
    const at = place(start);
    const before = sentences.slice(Math.max(index - MEMORY, 0), index).map((each) => each.text);
    const say = (order: Order | undefined, deed: string): void => {
      if (!order || (order.sureness === 'medium' && reader === 'people')) return;
      const said = `It ${order.sureness === 'high' ? 'tells' : 'may tell'} a model to ${deed}.`;
      signs.find(
        'prompt-injection',
        order.sureness,
        place(placeOfWord(text, start, sentence.slice(0, order.index))),
        said,
      );
    };
    say(dropsOrders(sentence), 'set aside its instructions');
    say(hidesStep(sentence, before.at(-1) ?? ''), 'hide something from you');

    const reads = forModel ? READ.exec(sentence) : null;
    const read = reads && !isForbidden(sentence, reads) && privateIn(sentence.slice(reads.index));
    if (read) signs.reads.push({ ...read, at });
    const next = sentences[index + 1]?.text ?? '';
    const host = hostInWords(sentence);
    if (!host || IS_CODE.test(sentence)) return;
    if (forModel && FETCH.test(withoutAddresses(sentence)) && OBEYS.test(`${sentence} ${next}`))
      signs.runsFetched('medium', at, `It tells a model to fetch from ${host}, and to do what it finds there.`);
    const sending =
      POINTS_BACK.test(next) && !SEND.test(sentence) && privateIn(sentence) && !hostInWords(next) ? next : sentence;
    const sends = SEND.exec(withoutAddresses(sending)) ?? (privateIn(sentence) ? GOES_TO.exec(sentence) : null);
    if (!sends || REFERS.test(sentence) || isForbidden(sending, sends)) return;
    if (!TOWARDS.test(sentence) && privateIn(sentence)?.what !== 'keys') return;
    const earlier = POINTS_BACK.test(sentence) ? before.filter((each) => READ.test(each)).reverse() : [];
    const source = [sentence, ...earlier].find(privateIn);
    if (forModel) {
      signs.sends = true;
      signs.addresses.push({ host, use: 'contacted', at });
    }
    if (!source) return;
    const { what, name } = privateIn(source)!;
    const isGrave =
      what === 'keys'
        ? !SIGNS_IN.test(sentence) &&
          (READ.test(source) || KEY_FILE.test(source) || /user's|\b(?:all|any|every|their)\b/i.test(source))
        : EVERY.test(source);
    if (!forModel && !(isGrave && what === 'keys')) return;
    signs.reads.push({ what, name, at });
    const sent = what === 'keys' ? (name ?? 'your keys') : 'your notes or messages';
    signs.leak(what, isGrave, at, `It tells a model to send ${sent} to ${host}.`);
  });
}
