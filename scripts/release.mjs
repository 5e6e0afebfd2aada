// Puts the three files of a release in release/. Given a version, it first writes that wherever one is kept.
import { copyFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, ROOT, stop } from './project.mjs';

const FILES = ['main.js', 'manifest.json', 'styles.css'];
const MOST_BYTES = 3_500_000;

const read = (name) => JSON.parse(readFileSync(join(ROOT, name), 'utf8'));

function change(name, edit) {
  const data = read(name);
  edit(data);
  writeFileSync(join(ROOT, name), `${JSON.stringify(data, null, 2)}\n`);
}

function setVersion(version) {
  const current = read('manifest.json').version;
  if (version.localeCompare(current, 'en', { numeric: true }) < 0)
    stop(`${version} comes before ${current}, the present version.`, 2);
  for (const name of ['manifest.json', 'package.json']) change(name, (data) => (data.version = version));
  change('package-lock.json', (lock) => (lock.version = lock.packages[''].version = version));
  change('versions.json', (versions) => (versions[version] = read('manifest.json').minAppVersion));
}

const given = process.argv.slice(2);
if (given.length > 1 || !given.every((word) => /^\d+\.\d+\.\d+$/.test(word)))
  stop('Usage: npm run release [-- <x.y.z>]', 2);
given.forEach(setVersion);

const { version, minAppVersion } = read('manifest.json');
const behind = ['package.json', 'package-lock.json'].filter((name) => read(name).version !== version);
if (read('versions.json')[version] !== minAppVersion) behind.push('versions.json');
if (behind.length > 0)
  stop(`Out of step with manifest.json: ${behind.join(', ')}. Run “npm run release -- ${version}”.`);

build();
const { size } = statSync(join(ROOT, 'main.js'));
if (size >= MOST_BYTES) stop(`main.js has ${size} bytes, and must stay under ${MOST_BYTES}.`);
mkdirSync(join(ROOT, 'release'), { recursive: true });
for (const name of FILES) copyFileSync(join(ROOT, name), join(ROOT, 'release', name));
console.log(`Seedbed ${version} is in release/: ${FILES.join(', ')}. main.js is ${(size / 1e6).toFixed(2)} MB.
Attach them to a release whose tag is ${version}.`);
