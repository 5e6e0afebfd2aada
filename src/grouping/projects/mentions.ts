import type { Groupable, Mention } from '../../model/cluster';
import type { Project } from '../../model/guide';
import { groupBy } from '../../text/group-by';
import { isStopWord } from '../../text/stop-words';
import { wordsOf } from '../../text/tokens';
import { mapPaced, type Pace } from '../progress';
import { isHeapName } from '../existing-folders/heap-names';
import { isCalled } from './folders';
import { sighter, type Sighting } from './sightings';

/** A line that this many notes have word for word is a footer, or came from a template. */
const TEMPLATE_COPIES = 3;
/** A name is an everyday word when this share of its uses in sentences have no capital. */
const EVERYDAY_SHARE = 1 / 3;
/** A name in the text of this share of the notes that it does not head, and of so many, says nothing of any of them. */
const IN_EVERY_TEXT = { share: 0.5, notes: 8 };
/** The same for headings and tags. Fewer notes than this may well all be about one project. */
const IN_EVERY_HEADING = { share: 0.8, withText: 0.3, notes: 40 };
/** Where there are no capitals, a word is an everyday one when so many notes use it, and far fewer are headed by it. */
const SCATTERED = { share: 0.15, notes: 8, perHeading: 3 };
/** A name is a note's subject when it comes this often, and once in so many characters. */
const REPEATED = { times: 2, every: 800 };
/** Of two projects in a note, one must be named this many times as often as the other. */
const LEAD = 2;
const RANKS = { stated: 4, tag: 3, heading: 2, text: 1 };

const isHeading = ({ place }: Sighting): boolean => place !== 'text';

/** What a project's names are worth among some notes: a name that is everywhere or an everyday word proves less. */
export class Mentions {
  /** Those that too many notes name for that to tell any apart. */
  readonly everywhere = new Set<Project>();
  private readonly headingAll = new Set<Project>();
  private readonly scattered = new Set<Project>();
  private readonly everyday = new Set<string>();
  private readonly template = new Set<string | undefined>();

  private readonly byFolder = new Map<string, Project | undefined>();

  private constructor(
    private readonly projects: Project[],
    private readonly sight: (note: Groupable) => Sighting[],
    private readonly seen: Map<Groupable, Sighting[]>,
  ) {}

  /** Among notes that `wereSought` by these names, it says nothing that most have them. */
  static async among(notes: Groupable[], projects: Project[], pace: Pace, wereSought = false): Promise<Mentions> {
    const sight = sighter(projects);
    const mentions = new Mentions(
      projects,
      sight,
      new Map(await mapPaced(notes, pace, (note) => [note, sight(note)] as const)),
    );
    mentions.learnWords();
    if (!wereSought) mentions.learnSpread();
    return mentions;
  }

  /** The project that the innermost of these folders is for. An everyday word must be a folder's whole name. */
  inFolders(names: string[]): Project | undefined {
    for (const name of names.filter((each) => !this.byFolder.has(each))) {
      const asNote = { path: '', title: name, text: '', properties: {}, links: [], meeting: false };
      const named = this.in(asNote).find(
        ({ project, strength }) => strength === 'clear' && !this.everywhere.has(project),
      );
      const project = this.projects.find((each) => isCalled(each, name)) ?? named?.project;
      this.byFolder.set(name, isHeapName(name) ? undefined : project);
    }
    return names.flatMap((name) => this.byFolder.get(name) ?? []).at(-1);
  }

  private isEveryday({ project, spelling }: Sighting): boolean {
    const words = wordsOf(spelling);
    return (
      this.everyday.has(spelling) ||
      words.every(isStopWord) ||
      spelling.length === 1 ||
      (this.scattered.has(project) && words.length <= 2 && !/\p{LC}/u.test(spelling))
    );
  }

  /** The projects that a note names, the strongest first. */
  in(note: Groupable): Mention[] {
    const sightings = (this.seen.get(note) ?? this.sight(note)).filter((each) => this.counts(each));
    const found = Array.from(
      groupBy(sightings, ({ project }) => project),
      ([project, own]) => ({ project, ...this.weigh(project, own, note.text.length) }),
    ).sort((a, b) => b.rank - a.rank || b.times - a.times);
    const [best, next] = [found.at(0), found.at(1)];
    const leads =
      !best || !next || best.rank > next.rank || (best.rank <= RANKS.text && best.times >= LEAD * next.times);
    return found.map(({ project, strength }, at) => ({ project, strength: at === 0 && leads ? strength : 'faint' }));
  }

  private learnWords(): void {
    const notes = [...this.seen.values()].filter(({ length }) => length > 0);
    const lines = notes.flatMap((own) => [...new Set(own.flatMap(({ line }) => line ?? []))]);
    for (const [line, { length }] of groupBy(lines, (each) => each))
      if (length >= TEMPLATE_COPIES) this.template.add(line);

    const inSentences = notes.flat().filter(({ place, written }) => place === 'text' && written);
    for (const [spelling, uses] of groupBy(inSentences, (each) => each.spelling)) {
      const asWord = uses.filter(({ written }) => written === 'as a word').length;
      if (/^\p{L}+$/u.test(spelling) && asWord >= Math.max(EVERYDAY_SHARE * uses.length, 2))
        this.everyday.add(spelling);
    }
  }

  private learnSpread(): void {
    const notes = [...this.seen.values()].filter(({ length }) => length > 0);
    for (const project of this.projects) {
      const naming = notes.map((all) => all.filter((each) => each.project === project && this.counts(each)));
      const headed = naming.filter((own) => own.some(isHeading)).length;
      const others = naming.filter(({ length }) => length > 0).length - headed;
      const rest = this.seen.size - headed;
      const inEveryText = others >= Math.max(IN_EVERY_TEXT.share * rest, IN_EVERY_TEXT.notes);
      const share = inEveryText ? IN_EVERY_HEADING.withText : IN_EVERY_HEADING.share;
      if (headed >= Math.max(share * this.seen.size, IN_EVERY_HEADING.notes)) this.headingAll.add(project);
      if (inEveryText || this.headingAll.has(project)) this.everywhere.add(project);
      if (others >= Math.max(SCATTERED.share * rest, SCATTERED.notes, SCATTERED.perHeading * headed))
        this.scattered.add(project);
    }
  }

  /** "IT" is a name and "it" is not. */
  private counts({ spelling, place, written, line }: Sighting): boolean {
    if (place === 'stated' || place === 'tag') return true;
    return !this.template.has(line) && (written === 'as a name' || !wordsOf(spelling).every(isStopWord));
  }

  private weigh(
    project: Project,
    own: Sighting[],
    length: number,
  ): Pick<Mention, 'strength'> & { rank: number; times: number } {
    const isProof = (each: Sighting): boolean =>
      !each.inPhrase && (each.place === 'tag' || each.written === 'as a name' || !this.isEveryday(each));
    const times = own.filter((each) => !isHeading(each) && isProof(each)).length;
    const headings = this.headingAll.has(project)
      ? []
      : own.filter((each) => isHeading(each) && each.inPhrase !== 'surely');
    if (own.some(({ place }) => place === 'stated')) return { strength: 'clear', rank: RANKS.stated, times };
    if (headings.some(isProof))
      return { strength: 'clear', rank: Math.max(...headings.map(({ place }) => RANKS[place])), times };
    const repeated = times >= REPEATED.times && !this.everywhere.has(project);
    if (repeated && times * REPEATED.every >= length) return { strength: 'clear', rank: RANKS.text, times };
    return repeated || headings.length > 0
      ? { strength: 'likely', rank: RANKS.text / 2, times: times + headings.length }
      : { strength: 'faint', rank: 0, times };
  }
}
