import { folded } from '../text/accents';
import { searchRoot } from '../text/roots';
import { tokensOf, UNSPACED } from '../text/tokens';
import { firstOfEach } from '../text/group-by';
import { periodIn, type Period } from './period';
import { termOf } from './terms';
import { wantedBy, type Wanted } from './wanted';

/** One word of a question. */
export interface Word {
  /** As it was typed. */
  text: string;
  root: string;
  /** What the index knows it by. A word of a script without spaces has one for each pair of its characters. */
  terms: number[];
  /** It more often frames a question than names its subject. */
  frames: boolean;
  /** It is part of the question's `period`. */
  isDate: boolean;
}

export interface Question {
  words: Word[];
  /** It asks how many or when, so a sentence with a number is the likelier answer. */
  wantsNumber: boolean;
  /** It asks how something is done, so the answer is likelier in a listing or a list than in the words that name the task. */
  wantsSteps: boolean;
  wanted: Wanted[];
  period: Period | null;
}

const MOST_WORDS = 40;

/** What makes a question of a sentence. The answer does not repeat these, so their absence means nothing. */
const ASKING = `what which who whom whose when where why how
  wer wen wem wessen welche welcher welches welchen welchem wann wo woher wohin warum weshalb wieso wie wofür womit
  wodurch worauf woraus wovon wozu worin worum woran wonach wieviel wieviele viele viel
  quel quelle quels quelles qui quoi quand combien pourquoi
  qué quién quiénes cuál cuáles cuándo dónde cómo cuánto cuánta cuántos cuántas
  chi cosa cos quale quali qual quando perché quanto quanta quanti quante quem quais onde quantos quantas
  wat welk wanneer waar waarom hoe hoeveel cine unde când câți câte cât câţi
  kim kimdir kimin kime kimi hangi hangisi hangisidir nedir neyi neye neyin nelerdir nerede nereye nereden nasıl neden niçin kaç kaçtır
  kto jaki jaka jakie który która które kiedy gdzie dlaczego ile
  кто кого кому кем что чего чем чему какой какая какое какие каких каком какого какую каким какому каков какова каково каковы
  когда где куда откуда почему зачем как сколько скольких чей чья чье хто що який яка які коли де чому скільки
  τι ποιος ποια ποιο ποιοι ποιες ποιον ποιου ποιων ποιους πότε πού γιατί πώς πόσο πόσα πόσοι πόσες πόσους πόσων
  ما ماذا من متى أين لماذا كيف كم أي هل بماذا מה מי מתי איפה למה איך כמה איזה
  क्या कौन किस किसने किसे किसका किसकी किसके किसको किन कब कहाँ कहां क्यों कैसे कितना कितने कितनी सा सी
  gì nào đâu sao nhiêu mấy 무엇 누구 언제 어디 왜 어떻게 얼마 몇`;
const ASKING_UNSPACED =
  /为什么|為什麼|什么时候|什[么麼]样?|哪[一个些里种儿位]{0,2}|多[少久长大]|怎[么麼]?样?|如何|何时|是否|[谁誰吗嗎呢]|どこ|いつ|なぜ|だれ|どの|いくつ|いくら|ですか|ますか|何|อะไร|ใคร|ที่ไหน|เมื่อไห?ร่?|เมื่อใด|ทำไม|อย่างไร|เท่าไห?ร่?|เท่าใด|กี่|ไหน|ใด/g;
const WANTS_NUMBER =
  /how (?:many|much|long|old|often|far)|\bwhen\b|\b(?:year|date|percent)|\bwann\b|wie ?viel|\bjahr|combien|\bquand|cu[aá]n[td]|quant[aeio]|\baño|când|câ[tțţ]|kaç|ne zaman|сколь|когда|году|πόσ|πότε|متى|كم |कितन|कब|nhiêu|năm nào|多少|多久|几|何时|时候|哪一?年|いつ|いく[つら]|กี่|เท่า|เมื่อ/i;

/** Or it opens with no word that asks, as a search for a recipe does. */
const WANTS_STEPS =
  /\bhow (?:do|did|can|to|should|would)\b|\b(?:way to|command|steps?|fix|snippet|syntax)\b|^(?!(?:wh|how|is|are|was|were|do|did|can|should))[a-z][ -~]*$/i;

const FRAMING =
  /^(?:tell|find|know|mean|means|called|named|happens?|happened|kind|type|sort|explain|describe|example|supposed|allowed|year|date)$/;

let asking: Set<string> | undefined;

/** The pairs of neighbouring characters in a word, or the one character that it has. */
export const pairsOf = (word: string): string[] =>
  word.length < 2 ? [word] : Array.from({ length: word.length - 1 }, (_, at) => word.slice(at, at + 2));

export function readQuestion(given: string, now: number): Question {
  const period = periodIn(given, now);
  const ofDate = new Set(tokensOf(period?.spelt ?? '').map(({ word }) => word.toLowerCase()));
  const asks = (asking ??= new Set(ASKING.split(/\s+/).map(folded)));
  const text = given.normalize('NFC').replace(ASKING_UNSPACED, ' ');
  const words = tokensOf(text).flatMap(({ word }): Word[] => {
    if (asks.has(folded(word))) return [];
    const root = searchRoot(word);
    const terms = (UNSPACED.test(root) ? pairsOf(root) : [root]).map(termOf);
    const isDate = ofDate.has(word.toLowerCase());
    return [{ text: word, root, terms, isDate, frames: FRAMING.test(word) || (isDate && !!period?.isRelative) }];
  });
  const once = firstOfEach(words, ({ root }) => root);
  return {
    words: once.slice(0, MOST_WORDS),
    wantsNumber: WANTS_NUMBER.test(given),
    wantsSteps: WANTS_STEPS.test(given),
    wanted: wantedBy(given),
    period,
  };
}
