import { runLibrarian } from '../../../src/features/checkup/librarian/run';
import { startJob } from '../../../src/model/job';
import { seededRandom } from '../../../src/grouping/likeness/sparse';
import { LibrarianCalls } from '../../../src/worker/calls/librarian';
import { Session } from '../../../src/worker/session';
import { memoryContext } from '../../memory-vault';

export function librarianOf(files, settings = {}, options = {}) {
  const context = memoryContext(files, settings);
  const { vault } = context;
  const session = new Session(context);
  const calls = new LibrarianCalls(session);
  const run = () => runLibrarian(context, startJob(), options);
  return {
    vault,
    calls,
    run,
    found: async (name) => (await run()).findings.filter(({ check }) => check === name),
    age(path, days) {
      const time = vault.now - days * 86_400_000;
      vault.put(path, vault.text(path), { created: time, modified: time });
    },
    async accept(findings) {
      const ids = findings.filter(({ fix }) => fix).map(({ id }) => id);
      const summary = await calls.prepareFixes(ids, startJob());
      if (summary.changes.length > 0) await session.prepared.apply(startJob());
      return summary;
    },
  };
}

export const rule = (title, ...items) => ({
  [`Seedbed/Rules/${title}.md`]: items.map((item) => `- ${item}\n`).join(''),
});

const SUBJECTS = {
  Baking: 'flour yeast oven dough crust knead loaf butter sugar rye starter crumb',
  Sailing: 'mast keel tide anchor rudder harbour jib mooring hull tack buoy gale',
  Garden: 'compost seedling prune mulch trowel soil weed bloom hedge bulb slug spade',
  Music: 'chord tempo violin scale melody rhythm sonata octave choir cello fugue bow',
  Money: 'invoice ledger pension budget loan interest tax audit receipt salary bond rent',
};

export function prose(subject, seed, length = 60) {
  const random = seededRandom(seed);
  const words = SUBJECTS[subject].split(' ');
  return Array.from({ length }, () => words[Math.floor(random() * words.length)]).join(' ');
}

export const shelves = () =>
  Object.fromEntries(
    Object.keys(SUBJECTS).flatMap((subject, shelf) =>
      Array.from({ length: 15 }, (_, at) => [
        `${subject}/Note ${shelf}-${at}.md`,
        prose(subject, shelf * 100 + at + 1),
      ]),
    ),
  );
