import type { Groupable } from '../../model/cluster';
import type { Job } from '../../model/job';
import { byPath, folderOf } from '../../notes/paths';
import { mapPaced, paceOf, stretch } from '../progress';
import type { Row } from '../likeness/sparse';
import { SMALLEST_GROUP } from '../groups/subjects';
import { Features } from './features';
import { Model, type Example } from './model';
import { leadOf, train } from './train';

/** A note that the user filed against a suggestion counts as this many. */
const CORRECTION = 4;
/** Notes on different subjects reach about this likeness by chance. */
const CHANCE_LIKENESS = 0.05;
const SURE_LIKENESS = 0.09;
/** One word in common is a coincidence, however short the note. */
const SURE_WORDS = 3;
const FOLDERS_GIVEN = 5;

/** With few folders a lead says little, since any note has a nearest one. The note must then be more typical of it. */
const sureTypicality = (folders: number): number => 0.45 + 0.5 / folders ** 0.7;

export interface Filing {
  /** Up to five, best first. A score is near 1 or above for a typical note, and near 0 for an unrelated one. */
  folders: { folder: string; score: number }[];
  sure: boolean;
  /** The note is like no folder, so `folders` are only guesses. */
  stray: boolean;
}

/** Learns a vault's folders from the notes in them, and says where a new note belongs. */
export class Filer {
  private readonly features = new Features();
  private readonly examples = new Map<string, Example>();
  private readonly folders: string[] = [];
  private model = new Model();
  private sureLead = Infinity;
  private trained = 0;
  private changes = 0;

  /** The caller leaves out notes in folders that take no new ones. `corrected` holds the paths of corrections. */
  static async learn(filed: Groupable[], job: Job, corrected: ReadonlySet<string> = new Set()): Promise<Filer> {
    const [filer, pace, notes] = [new Filer(), paceOf(job), [...filed].sort(byPath)];
    const counts = await mapPaced(notes, stretch(pace, 0, 0.3), (note) => filer.meet(note));
    const examples = await mapPaced(notes, stretch(pace, 0.3, 0.4), ({ path }, at) =>
      filer.enter(path, filer.features.weigh(counts[at], 1), corrected.has(path) ? CORRECTION : 1),
    );
    ({ model: filer.model, sureLead: filer.sureLead } = await train(examples, stretch(pace, 0.4, 1)));
    filer.trained = notes.length;
    return filer;
  }

  /** So much has changed that learning afresh would give better answers. */
  get stale(): boolean {
    return this.changes > this.trained / 4;
  }

  suggest(note: Groupable): Filing {
    const row = this.rowOf(note);
    const ranked = this.model.rank(row);
    if (ranked.length === 0) return { folders: [], sure: false, stray: true };
    const best = ranked[0].folder;
    const likeness = this.model.likeness(row, best, this.features.isWord);
    const typical = this.model.typicality(row, best) / sureTypicality(ranked.length);
    const words = [...this.model.reasons(row, best)].filter(([id, weight]) => weight > 0 && this.features.isWord(id));
    return {
      folders: ranked.slice(0, FOLDERS_GIVEN).map(({ folder, score }) => ({ folder: this.folders[folder], score })),
      sure:
        leadOf(ranked) >= this.sureLead &&
        typical >= 1 &&
        likeness >= SURE_LIKENESS &&
        words.length >= SURE_WORDS &&
        this.model.sizes[best] >= SMALLEST_GROUP,
      stray: likeness < CHANCE_LIKENESS || typical < 0.5,
    };
  }

  /** The words that speak most for a folder, as the note spells them. */
  wordsFor(note: Groupable, folder: string, count = 3): string[] {
    const id = this.folders.indexOf(folder);
    return id < 0 ? [] : this.features.spell(note, this.model.reasons(this.rowOf(note), id), count);
  }

  /** Takes in a note that is new or has changed. A correction stays one. */
  put(note: Groupable): void {
    const known = this.examples.get(note.path);
    const row = known ? this.rowOf(note) : this.features.weigh(this.meet(note), 1);
    this.place(note.path, row, known?.weight ?? 1);
  }

  /** Takes in a note that the user has put somewhere other than was suggested. */
  correct(note: Groupable): void {
    this.put(note);
    const example = this.examples.get(note.path);
    if (example) this.place(note.path, example.row, CORRECTION);
  }

  move(from: string, to: string): void {
    const example = this.examples.get(from);
    this.remove(from);
    if (example) this.place(to, example.row, example.weight);
  }

  remove(path: string): void {
    const example = this.examples.get(path);
    if (!example) return;
    this.model.remove(example);
    this.examples.delete(path);
    this.changes++;
  }

  private rowOf(note: Groupable): Row {
    return this.features.weigh(this.features.count(note), 0);
  }

  private meet(note: Groupable): Row {
    const counts = this.features.count(note);
    this.features.meet(counts);
    return counts;
  }

  private enter(path: string, row: Row, weight: number): Example {
    const known = this.folders.indexOf(folderOf(path));
    const example = { row, weight, folder: known >= 0 ? known : this.folders.push(folderOf(path)) - 1 };
    this.examples.set(path, example);
    return example;
  }

  private place(path: string, row: Row, weight: number): void {
    if (this.examples.has(path)) this.remove(path);
    else this.changes++;
    const example = this.enter(path, row, weight);
    this.model.add(example);
    this.model.fit(example);
  }
}
