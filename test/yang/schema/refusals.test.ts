import { describe, expect, it } from 'vitest';
import { compile, leaf, leafref } from './support.ts';

const K = leaf('k');
const NEEDED = leaf('m', 'mandatory true;');
const deviate = (how) => `${K} deviation /k { deviate ${how} }`;

describe('a module is refused, with its file and line,', () => {
  it.each([
    ['import nowhere { prefix n; }', 'the module nowhere is not among those loaded'],
    ['include nowhere;', 'the submodule nowhere is not among those loaded'],
    ['import a { prefix x; }', 'the imports form a cycle: a -> a'],
    ['leaf l { type n:t; }', 'no module is imported with the prefix "n"'],
    ['typedef size { type int8; } leaf l { type sise; }', 'a has no typedef "sise". Did you mean "size"?'],
    ['container c { grouping g; } uses g;', 'a has no grouping "g"'],
    ['grouping g; container c { grouping g; }', 'the grouping g is already defined at a.yang:2'],
    ['identity i; identity i;', 'the identity i is already defined'],
    ['identity i { base j; } identity j { base i; }', 'the identity "i" is derived from itself'],
    ['feature f { if-feature g; } feature g { if-feature f; }', 'the feature "f" depends on itself'],
    ['feature f; container c { if-feature "f or g"; }', 'a has no feature "g"'],
    ['feature f; container c { if-feature "(f"; }', 'is malformed'],
    ['feature f; container c { if-feature "f f"; }', 'is malformed'],
    ['container c { a:e; }', 'a has no extension "e"'],
    ['extension e { argument x; } a:e;', '"a:e" needs an argument'],
    ['grouping g { container c { uses g; } } uses g;', 'the grouping "g" uses itself'],
    [`${K} choice c { ${K} }`, 'the leaf "k" has the same name as a sibling'],
    [`${K} rpc k;`, 'the rpc "k" has the same name as a sibling'],
    [`choice c { ${K} case k; }`, 'the case "k" has the same name as a sibling'],
    [`container c { config false; ${leaf('l', 'config true;')} }`, 'cannot be "config true" under'],
    [`list l { ${K} }`, 'needs a key, since it is configuration'],
    [`list l { key x; ${K} }`, 'the key "x" leads nowhere'],
    [`list l { key "k k"; ${K} }`, 'is named twice in the key'],
    ['list l { key k; container k; }', 'the container "k" cannot be a key'],
    [`list l { key k; ${leaf('k', 'config false;')} }`, 'must have the config of its list'],
    [`list l { key k; ${leaf('k', 'when "1";')} }`, 'cannot have a "when"'],
    [`list l { key k; ${K} } deviation /l/k { deviate not-supported; }`, 'cannot be taken away'],
    [
      `list l { key k; unique s/k; ${K} list s { key k; ${K} } }`,
      'the list "s" cannot be part of a "unique"',
    ],
    [`list l { key k; unique "k s"; ${K} ${leaf('s', 'config false;')} }`, 'mixes configuration and state'],
    ['leaf-list l { type int8; min-elements 2; max-elements 1; }', 'min-elements above its max-elements'],
    [leaf('l', 'mandatory true; default d;'), 'is mandatory, so it cannot have a default'],
    ['leaf-list l { type int8; min-elements 1; default 1; }', 'is mandatory, so it cannot have a default'],
    ['leaf-list l { type int8; default 1; default 01; }', 'has the same default twice'],
    ['leaf l { type int8; default 128; }', 'has a bad default'],
    ['typedef t { type int8; default 9; } leaf l { type t { range 1; } }', 'has a bad default'],
    ['leaf l { type empty; default ""; }', 'default'],
    [`choice c { mandatory true; default k; ${K} }`, 'is mandatory, so it cannot have a default'],
    [`choice c { default x; ${K} }`, 'the default "x" leads nowhere'],
    [`choice c { default d; container d { ${NEEDED} } }`, 'cannot be in the default case'],
    [leaf('l', 'must "1 +";'), 'in the must "1 +"'],
    [leaf('l', 'when "n:x";'), 'Unknown prefix "n"'],
    [`augment /c { ${K} }`, 'the augment "/c" leads nowhere'],
    [`${K} augment /k { ${K} }`, 'the leaf "k" cannot be augmented'],
    [`container c; augment c { ${K} }`, 'needs an absolute path'],
    ['container c; augment /c { case k; }', 'the case "k" cannot be placed in the container "c"'],
    [`grouping g { ${K} } uses g { refine k { presence p; } }`, '"presence" does not apply to the leaf "k"'],
    [`grouping g { ${K} } uses g { refine k { default a; default b; } }`, 'already has a "default"'],
    ['grouping g { action x; } uses g;', 'cannot be at the top level'],
    ['rpc r { input { container c { action x; } } }', 'cannot be inside an operation'],
    ['list l { config false; container c { notification n; } }', 'needs a key, since it holds an action'],
    [deviate('add { type int8; }'), '"type" is not allowed in "deviate add"'],
    [deviate('add { units a; } deviate add { units b; }'), 'already has a "units"'],
    [deviate('replace { default d; }'), 'has no "default" to replace'],
    [deviate('delete { must "1"; }'), 'has no must "1" to delete'],
    [deviate('not-supported; deviate add;'), 'must stand alone'],
    [leafref('r', '../x'), 'There is no node "a:x"'],
    [leafref('r', '../../r'), 'It climbs above the root'],
    [K + leafref('r', 'k'), 'It must start with "/" or "../"'],
    [K + leafref('r', '//k'), 'each step must name a child'],
    [K + leafref('r', '/k | /k'), 'It is not a plain path'],
    [`container c; ${leafref('r', '/c')}`, 'It must end at a leaf or a leaf-list'],
    [`list l { key k; ${K} } ${leafref('r', '/l[1]/k')}`, 'A predicate must have the form'],
    [`list l { key k; ${K} ${leaf('v')} } ${leafref('r', '/l[v = current()/../r]/k')}`, '"v" is not a key'],
    [`list l { key k; ${K} } ${leafref('r', '/l[k = current()/../x]/k')}`, 'There is no node "a:x"'],
    [leaf('s', 'config false;') + leafref('r', '/s'), 'cannot require an instance of state data'],
    [leafref('p', '/q') + leafref('q', '/p'), 'refers to itself through leafrefs'],
  ])('for %s', (body, cause) => {
    expect(() => compile({ a: body })).toThrow(cause);
    expect(() => compile({ a: body })).toThrow(/^a\.yang:2: /);
  });
});

describe('modules are refused together', () => {
  const augmenting = (body) => ({ a: 'container c;', b: `import a { prefix a; } augment /a:c { ${body} }` });

  it('when one imposes mandatory configuration on another', () => {
    expect(() => compile(augmenting(NEEDED))).toThrow('b.yang:2: the leaf "m" is mandatory');
    expect(() => compile(augmenting(`when "1"; ${NEEDED}`))).not.toThrow();
    expect(() => compile(augmenting(`container s { config false; ${NEEDED} }`))).not.toThrow();
  });

  it.each([
    [
      { a: 'import b { prefix b; }', b: 'import a { prefix a; }' },
      'b.yang:2: the imports form a cycle: a -> b -> a',
    ],
    [{ a: 'import b { prefix a; }', b: '' }, 'a.yang:2: the prefix "a" is already in use'],
    [{ a: 'include s;', b: '', s: 'submodule s { belongs-to b { prefix b; } }' }, 's belongs to b, not to a'],
    [{ s: 'submodule s { belongs-to b { prefix b; } }' }, 's.yang:1: the module b is not among those loaded'],
  ])('for %j', (bodies, message) => {
    expect(() => compile(bodies)).toThrow(message);
  });

  it.each([
    [`import ietf-restconf { prefix rc; } rc:yang-data d { ${K} }`, 'must define exactly one container'],
    ['import ietf-ospf { prefix o; } leaf l { type o:area-id-type; }', 'Only an excerpt of it is built in'],
  ])('with the built-in ones for %s', (body, cause) => {
    expect(() => compile({ a: body }, {})).toThrow(cause);
  });
});
