import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { fillTemplate, Markdown } from '../../src/notes/template';

const propertiesOf = (yaml, values) => parse(fillTemplate(`---\n${yaml}\n---\n`, values).slice(4, -4));

it('fills tokens and dotted paths', () => {
  expect(fillTemplate('{{a}} {{ b.c }} {{d}}', { a: 0, b: { c: 'x' }, d: ['p', 'q'] })).toBe('0 x p, q');
});

it.each(['missing', 'a.b', 'constructor', 'nothing'])('shows {{%s}} as unresolved', (name) => {
  expect(fillTemplate(`{{${name}}}`, { a: 'x', nothing: null })).toBe(`_unresolved:${name}_`);
});

it('never reads a value as a template', () => {
  const a = new Markdown('{{b}} {{#c}}$&{{/c}}');
  expect(fillTemplate('{{a}}', { a, b: 'no', c: '' })).toBe('{{b}} {{#c}}$&{{/c}}');
});

it('escapes text and passes Markdown', () => {
  expect(fillTemplate('{{a}} {{b}}', { a: '#tag', b: new Markdown('[[x]]') })).toBe('\\#tag [[x]]');
});

it('leaves out empty sections with their lines, nested ones and Windows line endings too', () => {
  const template = 'A\r\n{{#a}}\r\nB\r\n{{#b}}\r\nC\r\n{{/b}}\r\n{{/a}}\r\nD';
  expect(fillTemplate(template, { a: 'x', b: [] })).toBe('A\nB\nD');
  expect(fillTemplate(template, { a: new Markdown(''), b: 'x' })).toBe('A\nD');
});

it.each(['{{#typo}}kept{{/typo}}', '{{#typo}}kept', '{{/typo}}kept'])('shows the mistake in %s', (template) => {
  expect(fillTemplate(template, {})).toBe('_unresolved:typo_\nkept');
});

it('keeps any text the same in frontmatter, however the template quotes it', () => {
  const yaml = `a: {{x}}\nb: "{{x}}" # why\nc: 'On {{x}}'\nd: [one, {{x}}]\ne:\n  - {{x}}\nf: "[[{{x}}]]"`;
  const check = (x) => {
    expect(propertiesOf(yaml, { x })).toEqual({ a: x, b: x, c: `On ${x}`, d: ['one', x], e: [x], f: `[[${x}]]` });
  };
  const examples = [['Re: "Plan": next'], ['a\n---\nb: c'], ['007'], ['true'], ['']];
  fc.assert(fc.property(fc.string(), check), { seed: 1, examples });
});

it('writes lists, numbers and block text as YAML', () => {
  const yaml = 'a: "{{list}}"\nb:\n  - {{list}}\nc: {{n}}\nd: |\n  {{lines}}\ne: {{gone}}';
  expect(propertiesOf(yaml, { list: ['x, y', 'z'], n: 3, lines: 'p: q\n---' })).toEqual({
    a: ['x, y', 'z'],
    b: ['x, y', 'z'],
    c: 3,
    d: 'p: q\n---\n',
    e: '_unresolved:gone_',
  });
});
