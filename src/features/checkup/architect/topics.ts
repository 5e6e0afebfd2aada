import { subjectRoot, type Terms } from '../../../grouping/likeness/terms';
import type { Groupable } from '../../../model/cluster';
import { folderOf } from '../../../notes/paths';
import { groupBy } from '../../../text/group-by';
import { wordsOf } from '../../../text/tokens';
import type { TopicCoverage } from './report';

/** A word has this weight in a note that opens with it, has it as a tag, or uses it three times. */
const ABOUT_WEIGHT = 3;
/** A topic may be a whole question, and no note has every word of that. */
const SHARE_OF_WORDS = 0.6;
const WELL_COVERED = 5;

const rootsOf = (text: string): string[] => wordsOf(text).map((word) => subjectRoot(word) ?? word);

/** A note is about a topic that its path names, or whose words it dwells on. */
export function coverageOf(topics: string[], notes: Groupable[], terms: Terms): TopicCoverage[] {
  const paths = topics.length > 0 ? notes.map(({ path }) => new Set(rootsOf(path.slice(0, -'.md'.length)))) : [];
  return topics.map((topic) => {
    const all = [...new Set(wordsOf(topic))];
    const telling = all.filter((word) => subjectRoot(word) !== null);
    const words = (telling.length > 0 ? telling : all).map((word) => ({
      root: subjectRoot(word) ?? word,
      term: terms.termOf(word),
    }));
    const needed = Math.max(Math.ceil(words.length * SHARE_OF_WORDS), 1);
    const about: string[] = [];
    let mentions = 0;
    terms.counts.forEach(({ ids, values }, note) => {
      const weights = words.map(({ root, term }) =>
        paths[note].has(root) ? ABOUT_WEIGHT : (values[ids.indexOf(term)] ?? 0),
      );
      if (weights.filter((weight) => weight >= ABOUT_WEIGHT).length >= needed) about.push(notes[note].path);
      else if (weights.filter((weight) => weight > 0).length >= needed) mentions++;
    });
    const folders = Array.from(groupBy(about, folderOf), ([path, own]) => ({ path, notes: own.length }));
    return {
      topic,
      coverage: about.length >= WELL_COVERED ? 'good' : about.length > 0 ? 'thin' : 'none',
      notes: about.length,
      mentions,
      folders: folders.sort((a, b) => b.notes - a.notes).slice(0, 3),
    };
  });
}
