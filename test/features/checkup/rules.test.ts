import { expect, test } from 'vitest';
import { readRules, ruleNotes } from '../../../src/features/checkup/rules';
import { startJob } from '../../../src/model/job';
import { scanVault } from '../../../src/notes/vault-scan';
import { memoryContext } from '../../memory-vault';

async function rulesIn(files) {
  const context = memoryContext(files);
  return readRules(context, await scanVault(context.vault, startJob(), 'reading'));
}

test('rules that are written are read back, even where they hold the words of the form', async () => {
  const rules = {
    tagPrefixes: ['client', 'área/casa'],
    requiredProperties: [
      { folder: '', name: 'type' },
      { folder: 'Who needs what', name: 'status', default: 'new, default #1' },
    ],
    dependencies: [
      { note: '[[It depends on you]]', on: '[[Prices]]' },
      { note: 'Engagements/*/PRD', on: './*' },
    ],
    architectTopics: ['C# and [[links]] <% x %>', '1. `Costs` %%in%% $ and $'],
  };
  const files = Object.fromEntries(ruleNotes(memoryContext(), rules).map(({ path, text }) => [path, text]));
  expect(Object.keys(files)).toContain('Seedbed/Rules/Tag prefixes.md');
  expect(await rulesIn(files)).toMatchObject({ ...rules, mistakes: [] });
});

test('a rule that could not be read back is refused', () => {
  expect(() => ruleNotes(memoryContext(), { tagPrefixes: ['two words'] })).toThrow('two words');
  const requiredProperties = [{ folder: '', name: 'a', default: '<% run() %>' }];
  expect(() => ruleNotes(memoryContext(), { requiredProperties })).toThrow('cannot be part of a rule');
});

test('a mistake names its line and costs no other rule', async () => {
  const path = 'Seedbed/Rules/Required properties.md';
  const lines = ['---', 'seedbed_rules: 1', '---', '%%', '- off', '%%', '* Books/ needs author', '- Books want isbn'];
  const rules = await rulesIn({ [path]: lines.join('\r\n') });
  expect(rules.requiredProperties).toEqual([{ folder: 'Books', name: 'author' }]);
  expect(rules.mistakes).toMatchObject([{ path, line: 8 }]);
});

test('rules from a newer version are reported and not used', async () => {
  const rules = await rulesIn({ 'Seedbed/Rules/Tag prefixes.md': '---\nseedbed_rules: 2\n---\n- client\n' });
  expect(rules.tagPrefixes).toEqual([]);
  expect(rules.mistakes[0].cause).toContain('Update Seedbed');
});
