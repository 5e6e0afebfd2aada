import type { Cue } from './transcript';

const wordSet = (words: string): Set<string> => new Set(words.split(/\s+/));

/** What stands before a colon in headers, forms, recipes and logs, and where a speaker leads up to a point. */
const NOT_NAMES = wordSet(`webvtt note notes style region subject from to cc topic title date time duration location
  attendees participants speakers present absent apologies agenda summary keywords action actions item items decision
  decisions todo task status owner due priority name email phone address url link source author type tags description
  comment comments example examples question questions answer problem solution issue cause fix result results
  reason goal pro pros con cons tip hint warning warn error info debug trace fatal notice critical input output
  ingredients method directions instructions serves prep cook total step steps part chapter section day week option
  front back term definition meaning translation english french german spanish italian before after morning afternoon
  evening breakfast lunch dinner monday tuesday wednesday thursday friday saturday sunday today tomorrow yesterday
  update edit ps nb re fyi first second third next last finally also again remember reminder listen look important
  well okay ok yes no now honestly basically anyway plus one two three transcript meeting recording verse chorus`);

/** A label with one of these in it is the start of a sentence. */
const SENTENCE_WORDS = wordSet(`i i'm it it's is are was were be this that that's these here here's there there's we
  we're you they what what's which why how the my our your and but if of for with said says like have has thing`);

const PARTICLES = wordSet(
  'van von de der den da di del della la las los le du do das bin bint ibn al el ten ter dos y e zu af',
);
/** The small words of a job or a firm. */
const JOINING = wordSet('of for and the at in on to from für und et en');
const NUMBERED = /^(?:speaker|spk|participant|guest|sprecher|locuteur|hablante)[ _-]?(\d{1,3}|[a-z])$/i;
const UNKNOWN = /^(?:unknown|unidentified)(?: speaker| user| participant)?(?: \d+)?$/i;
const ROLES = /^(?:me|them|user|assistant|system|tool|host|interviewer|interviewee|moderator|speaker)$/i;
const ASIDE = / ?\((?:(?:s?he|they)\/[a-z/]{2,12}|guest|external|host|co-host|unverified|you|me)\)/gi;

export const LONGEST_LABEL = 120;
/** Not counting particles. */
const MOST_NAME_WORDS = 8;

const wordsIn = (text: string): string[] => text.split(/[ ,]+/).filter(Boolean);
const plain = (word: string): string => word.toLowerCase().replaceAll('’', "'");
const capital = (word: string): boolean => /^(?:[dl]['’]|al-)?[\p{Lu}\p{Lo}]/u.test(word);

/** Spelled as a job, a room or a firm is: `Head of Sales`, `R&D / Floor 3`. */
function isTitled(text: string): boolean {
  const words = wordsIn(text);
  const fits = (word: string): boolean => !/^\p{Ll}+(?:['’]\p{Ll}+)?$/u.test(word);
  return (
    /\p{Lu}/u.test(text) &&
    fits(words.at(-1) ?? '') &&
    words.every((word) => fits(word) || JOINING.has(word) || PARTICLES.has(word))
  );
}

/** The name without the job, company or handle that follows it. `García Márquez, Gabriel` is all name. */
function bareName(label: string): string {
  const whole = label.split(/ ?[(|[]| [-–—@/] /)[0].trim();
  const [name, ...rest] = whole.split(', ');
  const job = rest.join(' ');
  const isJob = rest.length > 1 || wordsIn(job).some((word) => JOINING.has(word));
  return isJob && isTitled(job) ? name : whole;
}

const isField = (words: string[]): boolean => words.every((word) => NOT_NAMES.has(plain(word)) || /^\d+$/.test(word));

/**
 * For a label that has no name's shape. It is `titled` like `My Nguyen` or `Bank of England`, or a `phrase` that is no
 * sentence, like `ana from the sales team`.
 */
export function oddShapeOf(label: string): 'titled' | 'phrase' | null {
  const words = wordsIn(label);
  if (isField(words.filter((word) => !JOINING.has(word))) || /[?!]|^[^\p{L}\p{N}]|^\P{L}*$/u.test(label)) return null;
  if (isTitled(label) && words.length > 1) return 'titled';
  return words.some((word) => SENTENCE_WORDS.has(plain(word)) && !JOINING.has(word)) ? null : 'phrase';
}

export const isNumbered = (speaker: string): boolean => NUMBERED.test(speaker);
export const isUnknown = (speaker: string): boolean => UNKNOWN.test(speaker);

/** The person that a label stands for. Null for `Speaker 2` and the like. */
export function personOf(speaker: string): string | null {
  return isNumbered(speaker) || isUnknown(speaker) || ROLES.test(speaker) ? null : bareName(speaker) || speaker;
}

/** `name` is spelled as names are; `handle` could be somebody's screen name, as `nixo` or `Ines's iPad` is. */
export function shapeOf(label: string): 'name' | 'handle' | null {
  if (label.length > LONGEST_LABEL) return null;
  if (isNumbered(label) || isUnknown(label)) return 'name';
  if (/^(?:[A-Z]|\+?\d[\d *-]{6,18}\d)$/.test(label)) return 'handle';
  const name = bareName(label);
  if (!/^\p{L}[\p{L}\p{M}\p{N}\p{So} .,'’_@&-]*$/u.test(name)) return null;
  const words = wordsIn(name);
  if (words.filter((word) => !PARTICLES.has(word)).length > MOST_NAME_WORDS || isField(words)) return null;
  if (words.some((word) => SENTENCE_WORDS.has(plain(word)))) return null;
  // A script without capitals gives no sign that a long run of words is a name.
  const unspaced = /\p{Lo}{13}|\p{sc=Han}{6}/u.test(name) || (words.length > 5 && !/\p{Lu}/u.test(name));
  if (!unspaced && capital(words.at(-1) ?? '') && words.every((word) => capital(word) || PARTICLES.has(word))) {
    return 'name';
  }
  return words.length <= 3 ? 'handle' : null;
}

/** One spelling for a label: `SPEAKER_02` is `Speaker 2`, and `VARGA, Ines (she/her)` is `Ines Varga`. */
function normalName(label: string): string {
  const name = label.normalize('NFC').replace(/\s+/g, ' ').replace(ASIDE, '').trim();
  if (name.length > LONGEST_LABEL) return name;
  const number = /[ _\d-]/.test(name) ? NUMBERED.exec(name)?.[1] : undefined;
  if (number) return `Speaker ${number.replace(/^0+(?=\d)/, '').toUpperCase()}`;
  const turned = name.replace(
    /^((?:\p{Ll}{2,3} ){0,2}\p{Lu}[\p{L}'’-]+), (?!(?:PhD|Jr|Sr)\b)(\p{Lu}\p{Ll}[\p{L}-]*(?: \p{Lu}[\p{L}.]*)?)(?=$| \()/u,
    '$2 $1',
  );
  // A short word in capitals may be initials, so it stays.
  const shouted = !/\p{Ll}/u.test(turned) && /\p{Lu}{5}|\p{Lu}{2} \p{Lu}{3}/u.test(turned);
  return shouted
    ? turned.replace(/(\p{Lu})(\p{Lu}+)/gu, (_, first: string, rest: string) => first + rest.toLowerCase())
    : turned;
}

/** Gives each label its normal form, and labels that differ only in case the first one's spelling. */
export function speakerNames(): (label: string) => string {
  const [byLabel, byKey] = [new Map<string, string>(), new Map<string, string>()];
  return (label) => {
    let name = byLabel.get(label);
    if (name === undefined) {
      const normal = normalName(label);
      name = byKey.get(normal.toLowerCase()) ?? normal;
      byKey.set(normal.toLowerCase(), name);
      byLabel.set(label, name);
    }
    return name;
  };
}

/** A typist introduces `Ines Varga` and goes on with `Ines`. If the full name comes back, they are two people. */
export function withFullNames(cues: Cue[]): Cue[] {
  const [first, last] = [new Map<string, number>(), new Map<string, number>()];
  cues.forEach(({ speaker }, at) => {
    if (!speaker) return;
    if (!first.has(speaker)) first.set(speaker, at);
    last.set(speaker, at);
  });
  const full = new Map<string, string | null>();
  for (const [name, at] of last) {
    const given = name.split(' ')[0];
    if (given === name || !first.has(given) || personOf(given) === null) continue;
    full.set(given, !full.has(given) && at < (first.get(given) ?? 0) ? name : null);
  }
  return full.size === 0 ? cues : cues.map((cue) => ({ ...cue, speaker: full.get(cue.speaker ?? '') ?? cue.speaker }));
}
