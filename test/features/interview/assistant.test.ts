import { describe, expect, test } from 'vitest';
import { loadProfile } from '../../../src/changes/profile-file';
import { withSection } from '../../../src/features/interview/answers';
import { memoryContext } from '../../memory-vault';
// A profile and the notes that it gave, both written by the first release.
import released from '../../released/set-up.json';
import { CONSULTANT, setUp } from './set-up';

const FOR_ASSISTANT = /^(?:\w+ )?(?:CLAUDE\.md|Seedbed\/(?:Instructions\.md|Memory\/))/;
const forAssistant = (paths) => paths.filter((path) => FOR_ASSISTANT.test(path));

test.each(['no', null])('with the answer %s, a new vault gets nothing for an assistant', async (assistant) => {
  const context = memoryContext();
  const { changed } = await setUp(context, { ...CONSULTANT, assistant });
  expect(changed).toContain('create Projects/Museum wing/PRD.md');
  expect(JSON.stringify(context.vault.snapshot())).not.toMatch(/assistant|claude|memory/i);
});

describe('a vault that the first release set up', () => {
  async function opened() {
    const context = memoryContext(released.files, released.settings);
    return { context, profile: await loadProfile(context) };
  }

  test('has its whole profile, with the question unanswered', async () => {
    const { value } = JSON.parse(released.files['.seedbed/user-manifest.json']);
    expect((await opened()).profile).toEqual({ ...value, assistant: null });
  });

  test('keeps its notes for an assistant, which go on following the answers', async () => {
    const { context, profile } = await opened();
    expect(forAssistant(Object.keys(released.files))).toHaveLength(5);
    expect(forAssistant((await setUp(context, profile)).changed)).toEqual([]);
    await setUp(context, { ...profile, sensitiveFolders: ['Diary'] });
    expect(context.vault.text('CLAUDE.md')).toContain('Diary/');
  });

  test('does not get back a kind that its owner deleted', async () => {
    const { context, profile } = await opened();
    context.vault.delete('Seedbed/Instructions.md');
    await setUp(context, profile);
    expect(Object.keys(context.vault.snapshot())).not.toContain('Seedbed/Instructions.md');
    expect(context.vault.text('CLAUDE.md')).not.toContain('Instructions.md');
  });

  test('on “no” loses only those that were never edited, and none of its answers', async () => {
    const { context, profile } = await opened();
    context.vault.put('CLAUDE.md', `${released.files['CLAUDE.md']}\nBe brief.\n`);
    const answers = { ...profile, assistant: 'no' };
    const saved = ['a', 'b', 'e'].reduce((so, id) => withSection(so, id, answers), profile);
    expect(saved).toEqual(answers);
    await setUp(context, saved);
    expect(forAssistant(Object.keys(context.vault.snapshot()))).toEqual(['CLAUDE.md']);
  });
});
