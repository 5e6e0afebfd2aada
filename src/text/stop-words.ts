import {
  ara,
  ces,
  dan,
  deu,
  fin,
  fra,
  hin,
  ita,
  jpn,
  kor,
  nld,
  nob,
  pol,
  por,
  rus,
  spa,
  swe,
  tur,
  ukr,
  zho,
} from 'stopword';

/** The library's English list leaves out most auxiliaries and adverbs, and the halves of contractions. */
const ENGLISH =
  `a about above across actually after again against all almost along already also although always am among an
and another any anyone anything are aren around as at away back be became because become been before being below between
both but by came can cannot come could couldn d did didn do does doesn doing don done down during e each eg either else
enough etc even ever every everything few for from further g get gets getting go goes going gone got had hadn has hasn have
haven having he her here hers herself him himself his how however i ie if in instead into is isn it its itself just least
less let lets like ll m made make makes making many may maybe me might more most much must my myself need needs neither
never no nor not nothing now of off often ok okay on once one only onto or other others otherwise our ours ourselves out
over own per perhaps please quite rather re really s said same say says see seems shall she should shouldn since so some
someone something sometimes still such t take than that the their theirs them themselves then there therefore these they
thing things this those though through thus to too toward towards two uh um under unless until up upon us use used uses using ve
very via vs want wants was wasn way we well were weren what whatever when where whether which while who whom whose why will
with within without won would wouldn yeah yes yet you your yours yourself`.split(/\s+/);

/** By each language's code in ISO 639-3. */
export const STOP_WORDS: Record<string, string[]> = {
  ...{ eng: ENGLISH, deu, fra, spa, ita, por, nld, swe, dan, nob, fin },
  ...{ pol, ces, tur, rus, ukr, ara, hin, zho, jpn, kor },
};

/** Words that fill a sentence in one of the other languages, and are a subject in English. */
const ENGLISH_SUBJECTS = new Set(
  `ai alt aux bare bin chi col dan dig dir dog elf end fin fire god gross hat hit lang man men mine mit mod oss pod pro
  proto sex store tag tar til ton van var vars war`.split(/\s+/),
);

let everyLanguage: Set<string> | undefined;

/** True for a lower-case word that says nothing of a text's subject, in any of the listed languages. */
export function isStopWord(word: string): boolean {
  everyLanguage ??= new Set(Object.values(STOP_WORDS).flat());
  return everyLanguage.has(word) && !ENGLISH_SUBJECTS.has(word);
}
