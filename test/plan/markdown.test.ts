import Ajv from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import schema from '../../schemas/import-plan-schema.json';
import { moveNotes } from '../../src/plan/edits';
import { importPlanOf } from '../../src/plan/import-plan';
import { planFromMarkdown } from '../../src/plan/read-markdown';
import { planAsMarkdown } from '../../src/plan/write-markdown';
import { destinations, examplePlan } from './example-plan';

const plan = examplePlan();
const markdown = planAsMarkdown(plan);
const read = (text, of = plan) => planFromMarkdown(text, new Set(of.notes.map((note) => note.path)));

test('any plan reads back without loss, and holds nothing that a plugin would run', () => {
  const text = fc
    .array(fc.constantFrom(...'a_ |\\`*[]#"\n&é\u00a0', '```', '<% x %>', '&#10;', '---'), {
      minLength: 1,
      maxLength: 6,
    })
    .map((parts) => parts.join(''));
  const label = text.map((name) => `N${name}`);
  fc.assert(
    fc.property(fc.array(text, { minLength: 5, maxLength: 5 }), fc.tuple(label, label), (titles, names) => {
      const whole = examplePlan(titles, names);
      const original = moveNotes(whole, [whole.notes[0].path], null);
      original.groups[0].extra = { owner: titles[0], budget: { days: 3 } };
      original.detail = -1;
      original.refinements = [{ op: 'merge', from: ['p0001', 'p0002'], into: 'p0001', rationale: titles[1] }];
      const written = planAsMarkdown(original);
      expect(read(written, original)).toEqual({ kind: 'plan', plan: original });
      expect(written).not.toContain('<%');
    }),
    { seed: 6, numRuns: 200 },
  );
});

test('a plan saved with Windows line endings and padded cells reads the same', () => {
  expect(read(`\ufeff${markdown.replace(/ \| /g, '    |  ').replace(/\n/g, '\r\n')}`)).toEqual({ kind: 'plan', plan });
});

test.each([
  ['a label', 'label: "Postgres"', 'label: Databases', { c: 'References/Databases' }],
  ['a heading', '### Postgres', '### Databases', { c: 'References/Databases' }],
  ['a type', 'type: "reference"', 'type: project', { c: 'Engagements/Postgres' }],
  ['a folder', 'proposed_path: "References/Postgres"', 'proposed_path: Personal/SQL/', { c: 'Personal/SQL' }],
  ['a name everywhere', /Postgres/g, 'SQL', { c: 'References/SQL', d: 'References/SQL' }],
  ['a row’s group', '| c | p0002 |', '| c | p0001 |', { c: 'Engagements/Harbour', d: 'References/Postgres' }],
  ['a row to leave it out', '| c | p0002 |', '| c | leave out |', { c: null }],
  [
    'a row’s destination',
    '| unclassified | Inbox |',
    '| unclassified | references/postgres |',
    { e: 'References/Postgres' },
  ],
  ['a row to a new folder', '| unclassified | Inbox |', '| unclassified | Personal/Car |', { e: 'Personal/Car' }],
  ['a note’s name', '| c | p0002 |', '| Indexes | p0002 |', { Indexes: 'References/Postgres' }],
])('editing %s takes effect', (_, from, to, folders) => {
  expect(destinations(read(markdown.replace(from, to)).plan)).toMatchObject(folders);
});

test.each([
  ['another version', 'schema_version: import-plan/1', 'schema_version: import-plan/2', 'must be import-plan/1'],
  ['an unknown type', 'type: "reference"', 'type: recipe', 'type must be project, reference, meeting or'],
  ['broken YAML', 'label: "Postgres"', 'label: a: b', 'not valid YAML'],
  [
    'a folder outside the vault',
    'proposed_path: "References/Postgres"',
    'proposed_path: ../Out',
    'would leave the vault',
  ],
  ['a hidden folder', '| unclassified | Inbox |', '| unclassified | .obsidian/plugins |', 'start with a dot'],
  [
    'one folder for two groups',
    'proposed_path: "References/Postgres"',
    'proposed_path: Engagements/Harbour',
    'already goes to',
  ],
  ['an unknown group', '| c | p0002 |', '| c | p0009 |', 'No group has the id “p0009”'],
  ['a changed source path', '| 2c.md |', '| /etc/passwd |', 'has no note “/etc/passwd”'],
  ['a lost cell', '| c | p0002 |', '| c p0002 |', 'has 7 cells'],
  [
    'a type on one row',
    '| c | p0002 | References/Postgres | reference |',
    '| c | p0002 | References/Postgres | project |',
    'whole group',
  ],
])('%s is reported with its line', (_, from, to, message) => {
  const edited = markdown.replace(from, to);
  const line = edited.split('\n').findIndex((text) => text.includes(to)) + 1;
  expect(read(edited)).toEqual({ kind: 'mistakes', mistakes: [{ line, message: expect.stringContaining(message) }] });
});

test('a deleted row is a mistake, so that no note is dropped by accident', () => {
  expect(read(markdown.replace(/^\| 2c.*\n/m, '')).mistakes[0].message).toContain('lost 1 row: “2c.md”');
});

test('the plan as JSON follows its published schema, with a row for every note', () => {
  const json = importPlanOf(moveNotes(plan, ['0a.md'], null));
  expect(new Ajv().validate(schema, json)).toBe(true);
  expect(json.routing_table).toHaveLength(5);
  expect(json.header).toMatchObject({ n_records: 5, n_clusters: 2, items_mapped_pct: 0.6, llm_mode: 'offline' });
  expect(json.vault_tree).toEqual({ Engagements: ['Harbour'], References: ['Postgres'], Inbox: {} });
});
