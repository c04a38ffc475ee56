import { expect, it, vi } from 'vitest';
import { load } from '../../../library/load.ts';
import { createEngine } from '../../../library/engine.ts';
import { readTree } from '../../../yang/codec/read.ts';
import { loadSchema } from '../../../yang/schema/load-schema.ts';
import { Entries } from '../../../yang/tree/entries.ts';
import { sharedBranch } from '../../../yang/tree/share.ts';
import { validateConfiguration } from '../../../yang/validation/validate.ts';
import { runToEnd } from '../../../yang/work.ts';
import { scratchFolder } from '../../support/command.ts';
import { seeded } from '../tree/seeded.ts';

const TARGETS = ['one/k', 'one/v', 'one/vs', 'one/box/v', 'one/two/a', 'one/two/b'];

it('a leafref that is followed without XPath finds what XPath finds', () => {
  const leaves = TARGETS.map(
    (target, index) => `leaf direct${index} { type leafref { path "../${target}"; } }
      leaf xpath${index} { type uint8; must "../${target} = ."; }`,
  );
  const folder = scratchFolder({
    'x.yang': `module x { yang-version 1.1; namespace "urn:x"; prefix x; container c { ${leaves.join(' ')}
      list one { key k; leaf k { type uint8; } leaf v { type uint8; } leaf-list vs { type uint8; }
        container box { leaf v { type uint8; } } list two { key "a b"; leaf a { type uint8; } leaf b { type uint8; } } } } }`,
  });
  const engine = createEngine({ yangDirs: [folder] });
  const isValid = (members) => {
    try {
      return Boolean(load(engine, [{ name: 'in', content: JSON.stringify({ 'x:c': members }) }]));
    } catch (error) {
      expect(error.problems[0].appTag).toMatch(/instance-required|must-violation/);
      return false;
    }
  };
  const { below, chance } = seeded(1);
  const some = () => [0, 1, 2].filter(() => chance(0.4));
  const seen = new Set();
  for (let run = 0; run < 120; run++) {
    const one = some().map((k) => ({
      k,
      v: some()[0],
      vs: some(),
      box: { v: some()[0] },
      two: some().map((a) => ({ a, b: below(3) })),
    }));
    const [index, value] = [run % TARGETS.length, below(3)];
    const expected = isValid({ one, [`xpath${index}`]: value });
    expect(isValid({ one, [`direct${index}`]: value })).toBe(expected);
    seen.add(`${index} ${expected}`);
  }
  expect(seen.size).toBe(TARGETS.length * 2);
});

/** For a module with these statements in its container `c`. */
function modelWith(statements) {
  const module = `module x { yang-version 1.1; namespace "urn:x"; prefix x; container c { ${statements} } }`;
  const schema = loadSchema({ yangDirs: [scratchFolder({ 'x.yang': module })] });
  const read = (c) => runToEnd(readTree(Buffer.from(JSON.stringify({ 'x:c': c })), 'json', { schema }));
  /** Checks that the first is valid, and gives a function that validates the change to the second. */
  return (first, second) => {
    const before = read(first);
    const after = runToEnd(sharedBranch(schema.root, before, read(second)));
    runToEnd(validateConfiguration(schema, before));
    return () => runToEnd(validateConfiguration(schema, after, before));
  };
}

it.each([
  ['by its default', 'type leafref { path "../../id"; } default 1;', undefined],
  [
    'in the form of another member of its union',
    'type union { type leafref { path "../../name"; } type leafref { path "../../id"; } }',
    '01',
  ],
])('a target cannot be removed while a leaf names it %s', (_, type, ref) => {
  const change = modelWith(`leaf-list id { type uint8; } leaf-list name { type string; }
    container user { presence p; leaf ref { ${type} } }`);
  expect(change({ id: [1, 2], user: { ref } }, { id: [2], user: { ref } })).toThrow(/ exists/);
});

it('a removed target is told from another of the same text that remains', () => {
  const change = modelWith(`container user { leaf ref { type leafref { path "../../outer/v"; } } }
    list outer { key k; leaf k { type uint8; } leaf v { type union { type int8; type string; } } }`);
  const having = (values) => ({ outer: values.map((v, k) => ({ k, v })), user: { ref: 0 } });
  expect(change(having(['0', 0, '0']), having(['0']))).toThrow(/ exists/);
});

it('removed targets that no leaf names are not searched for in the other entries', () => {
  const change = modelWith(`leaf ref { type leafref { path "../outer/v"; } }
    list outer { key k; leaf k { type uint16; } leaf-list v { type string; } }`);
  const having = (word) => ({
    outer: Array.from({ length: 200 }, (_, k) => ({ k, v: [k === 0 ? 'kept' : `${word}${k}`] })),
    ref: 'kept',
  });
  const validate = change(having('old'), having('new'));
  const lookup = vi.spyOn(Entries.prototype, 'has');
  validate();
  const lookups = lookup.mock.calls.length;
  lookup.mockRestore();
  expect(lookups).toBeLessThan(1000);
});
