import { findBrowser, NO_BROWSER } from './find-browser.mjs';
import { build, runNode, stop } from './project.mjs';

/** No test may reach a real service with the keys of whoever runs it. */
const KEY = /^(ANTHROPIC|VOYAGE|OPENAI|NOTION)_|(^|_)(KEY|TOKEN|SECRET|PASSWORD|CREDENTIALS)(_|$)/i;
// Git's settings come as numbered keys and values, and it refuses to start when one is missing.
const isKey = (name) => KEY.test(name) && !name.startsWith('GIT_CONFIG_');
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isKey(name)));

const args = process.argv.slice(2);
if (!findBrowser()) {
  if (['true', '1'].includes(process.env.CI)) stop(`${NO_BROWSER} CI must run the browser journeys.`);
  args.push('--exclude', 'test/journeys/**');
  process.on('exit', () => console.error(`The browser journeys did not run. ${NO_BROWSER}`));
}

build();
runNode('node_modules/vitest/vitest.mjs', ['run', ...args], { env });
