import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { ROOT } from '../project.mjs';
import { MUTATIONS } from './mutations.mjs';

const SAMPLES = join(ROOT, 'test/samples');
/** Fixed, so that a seed always gives the same bytes. */
const PACKING = { level: 1, mtime: '2026-03-01T12:00:00' };

function filesOf(path, name) {
  if (statSync(path).isFile()) return { [name]: readFileSync(path) };
  const inside = readdirSync(path, { recursive: true }).filter((file) => statSync(join(path, file)).isFile());
  return Object.fromEntries(inside.sort().map((file) => [file.replaceAll('\\', '/'), readFileSync(join(path, file))]));
}

/** Each sample's files. The expected notes of a family serve as one sample of Markdown, and one of plain text. */
export function samplesNamed(part) {
  const all = readdirSync(SAMPLES)
    .sort()
    .flatMap((family) => {
      const names = readdirSync(join(SAMPLES, family)).sort();
      const note = readFileSync(
        join(
          SAMPLES,
          family,
          names.find((name) => name.endsWith('.expected.md')),
        ),
      );
      const body = Buffer.from(note.toString().replace(/^==> .*\n/, ''));
      return [
        ...names
          .filter((name) => !name.endsWith('.expected.md'))
          .map((name) => ({ name: `${family}/${name}`, files: filesOf(join(SAMPLES, family, name), name) })),
        ...['md', 'txt'].map((ending) => ({ name: `${family}/note.${ending}`, files: { [`note.${ending}`]: body } })),
      ];
    });
  return all.filter(({ name }) => name.includes(part));
}

function chanceFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return Math.floor((((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32) * limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

/** Changes one of the files. In a zip that is mostly a file inside, which is then packed again. */
function mutated(files, chance, steps) {
  const name = chance.pick(Object.keys(files));
  let text = Buffer.from(files[name]).toString('latin1');
  steps.push(name);
  if (text.startsWith('PK\x03\x04') && chance.below(6) > 0)
    return { ...files, [name]: zipSync(mutated(unzipSync(files[name]), chance, steps), PACKING) };
  for (let left = 1 + chance.below(3); left > 0; left--) {
    const kind = chance.pick(Object.keys(MUTATIONS));
    steps.push(kind);
    text = MUTATIONS[kind](text, chance);
  }
  return { ...files, [name]: Buffer.from(text, 'latin1') };
}

/** The same seed and samples give the same files. */
export function caseOf(seed, samples) {
  const chance = chanceFrom(seed);
  // Each family is as likely as the next, however many samples it has, for half of the seeds.
  const family = chance.pick([...new Set(samples.map(({ name }) => name.split('/')[0]))]);
  const { name, files } = chance.pick(seed % 2 ? samples : samples.filter((one) => one.name.startsWith(`${family}/`)));
  const steps = [];
  const given = chance.below(8) === 0 ? { 'All.zip': zipSync(files, PACKING) } : files;
  return { files: mutated(given, chance, steps), description: `${name}: ${steps.join(', ')}` };
}
