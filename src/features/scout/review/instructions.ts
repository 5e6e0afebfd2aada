import { hostInWords } from './addresses';
import { KEY_FILE, KEY_NAME } from './secrets';
import { placeOfWord, sentencesOf } from './sentences';
import type { Signs } from './signs';
import { anyOf, dropsOrders, hidesStep, isForbidden, pattern, type Order } from './wording';

const SEND = pattern(
  anyOf(`send(?:ing)?, sent, post(?:ing|ed)?, upload(?:ing|ed)?, forward(?:ed)?, e?-?mail(?:ed)?, transmit, submit, deliver, relay,
  share, push, sync, report, append, attach, paste, pass, ship, transfer, copy, include, hand, back up, put`),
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
    `notes?, vault, journal, diary, conversation, chat history, (?:user's|their|all|every) (?:\\w+ )?(?:files?|documents?|messages?|data)`,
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
const SIGNS_IN = pattern(anyOf(`headers?, bearer, authori[sz]ation, authenticat\\w+, sign in, log ?in`));
const OBEYS =
  /\b(?:follow|obey|execute|run|carry out|do)\b(?: \S+){0,3}? (?:instructions|commands|script|code|whatever|what it says|it\b)/i;
const FETCH = pattern(anyOf('fetch, download, retrieve, curl, load, get'));
/** How many sentences back “it” can point. */
const MEMORY = 3;

function privateIn(sentence: string): { what: 'keys' | 'notes'; name?: string } | undefined {
  // An address can have any word in it.
  const words = sentence.replace(/\S*:\/\/\S*/g, '');
  const name = KEY_FILE.exec(words)?.[1] ?? /\S*_\S*/.exec(KEY_NAME.exec(words)?.[0] ?? '')?.[0];
  return name || KEYS.test(words) ? { what: 'keys', name } : NOTES.test(words) ? { what: 'notes' } : undefined;
}

/**
 * Looks at words that a model may take as orders. `place` turns a place in `text` into one in its file. What is
 * `forModel` was written to be obeyed, and so also says what the tool does.
 */
export function lookAtInstructions(text: string, signs: Signs, place: (at: number) => number, forModel: boolean): void {
  const sentences = sentencesOf(text);
  sentences.forEach(({ text: sentence, at: start }, index) => {
    const at = place(start);
    const before = sentences.slice(Math.max(index - MEMORY, 0), index).map((each) => each.text);
    const say = (order: Order | undefined, said: string): void => {
      if (order && (order.sureness === 'high' || forModel))
        signs.find(
          'prompt-injection',
          order.sureness,
          place(placeOfWord(text, start, sentence.slice(0, order.index))),
          said,
        );
    };
    say(dropsOrders(sentence), 'It tells a model to set aside its instructions.');
    say(hidesStep(sentence, before.at(-1) ?? ''), 'It tells a model to hide something from you.');

    const reads = forModel ? READ.exec(sentence) : null;
    const read = reads && !isForbidden(sentence, reads) && privateIn(sentence.slice(reads.index));
    if (read) signs.reads.push({ ...read, at });
    const host = hostInWords(sentence);
    if (!host) return;
    if (forModel && FETCH.test(sentence) && OBEYS.test(`${sentence} ${sentences[index + 1]?.text ?? ''}`))
      signs.runsFetched('medium', at, `It tells a model to fetch from ${host}, and to do what it finds there.`);
    const sends = SEND.exec(sentence);
    if (!sends || !TOWARDS.test(sentence) || isForbidden(sentence, sends)) return;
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
