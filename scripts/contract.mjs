// Makes an empty vault with a plugin that runs the vault contract tests inside Obsidian.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { install, ROOT } from './project.mjs';

install();
const vault = process.argv[2] ? resolve(process.env.INIT_CWD ?? '.', process.argv[2]) : join(ROOT, 'contract-vault');
const manifest = {
  ...JSON.parse(readFileSync(join(ROOT, 'manifest.json'), 'utf8')),
  id: 'seedbed-contract',
  name: 'Seedbed contract',
  description: 'Checks what Seedbed assumes of the app. For development only.',
};
const folder = join(vault, '.obsidian/plugins', manifest.id);
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'manifest.json'), JSON.stringify(manifest, null, 2));
writeFileSync(join(folder, 'styles.css'), '');

const { buildSync } = await import('esbuild');
buildSync({
  entryPoints: [join(ROOT, 'test/vault-contract/plugin.ts')],
  outfile: join(folder, 'main.js'),
  bundle: true,
  format: 'cjs',
  target: 'es2022',
  sourcemap: 'inline',
  external: ['obsidian'],
});
console.log(`1. In Obsidian, choose “Open folder as vault” and pick ${vault}
2. In Settings → Community plugins, switch on “${manifest.name}”.
3. Run the command “${manifest.name}: Run the vault contract”. Its results open as a note.`);
