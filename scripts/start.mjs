import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, ROOT, runNode, stop } from './project.mjs';
import { treeLines } from './tree.mjs';

const USAGE = `npm start                              seeds demo-vault from the made-up sample
npm start -- <folder> --vault <dir>    seeds a vault from your own files, and asks first

Further options, such as --yes and --regroup, go on to "seedbed seed".`;

/** npm runs scripts in the project's folder, but the user's paths start where they typed the command. */
const cwd = process.env.INIT_CWD ?? process.cwd();
const seedbed = (...args) => runNode('dist/seedbed.mjs', args, { cwd });

function readRequest(given) {
  if (given.length === 0) return { vault: join(ROOT, 'demo-vault'), rest: [join(ROOT, 'sample'), '--yes'], demo: true };
  const rest = given.flatMap((arg) => (arg.startsWith('--vault=') ? ['--vault', arg.slice('--vault='.length)] : arg));
  const vault = rest.includes('--vault') ? rest.splice(rest.indexOf('--vault'), 2)[1] : undefined;
  if (!vault || vault.startsWith('--') || rest.length === 0)
    stop(`Name both the folder to read and the vault to write.\n\n${USAGE}`, 2);
  return { vault: resolve(cwd, vault), rest };
}

const given = process.argv.slice(2);
if (given.includes('--help') || given.includes('-h')) {
  console.log(USAGE);
  process.exit(0);
}
const { vault, rest, demo } = readRequest(given);

build();
if (demo) mkdirSync(vault, { recursive: true });
seedbed('seed', ...rest, '--vault', vault);
// Someone who skipped the import into a new vault has nothing to open.
if (!existsSync(vault)) process.exit(0);
seedbed('install', '--vault', vault);

console.log(`
${[vault, ...treeLines(vault)].join('\n')}

To open it in Obsidian:
  1. Choose "Open folder as vault" and pick ${vault}
  2. In Settings → Community plugins, turn on community plugins and then Seedbed, if they are off.`);
if (demo) console.log('\nTo do the same with your own files: npm start -- <folder> --vault <dir>');
