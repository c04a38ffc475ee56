import { expect, it } from 'vitest';
import { applyEdit } from '../../../datastore/edit.ts';
import { validateConfiguration } from '../../../yang/validation/validate.ts';
import { runToEnd } from '../../../yang/work.ts';
import { editOf, problemsOf, read, schema, treeOf } from '../tree/models.ts';
import { kindOf, violationsOf } from '../tree/random-edits.ts';

const DANGLING = 'instance-required';
const inventory = { host: [{ name: 'a', slot: 1, port: [{ name: 'p', speed: 2 }] }, { name: 'b' }] };
const linked = (link) => ({ inventory, links: { link: [{ id: 1, ...link }] } });
const backup = { server: ['s'], day: 1 };
const rule = [{ name: 'a' }, { name: 'z', final: [null] }];

// A valid configuration, an edit that breaks it (mostly from afar), and the one problem that follows.
it.each(
  [
    [linked({ host: 'b' }), ['delete', 'inventory/host=b'], DANGLING, "links/link[id='1']/host"],
    [
      linked({ host: 'a', port: 'p' }),
      ['merge', 'links/link=1/host', 'b'],
      DANGLING,
      "links/link[id='1']/port",
    ],
    [
      linked({ host: 'a', port: 'p' }),
      ['delete', 'inventory/host=a/port'],
      DANGLING,
      "links/link[id='1']/port",
    ],
    [linked({ speed: 2 }), ['delete', 'inventory/host=a/port=p,2'], DANGLING, "links/link[id='1']/speed"],
    [{ links: { label: 'a' } }, ['merge', 'settings/mode', 'off'], DANGLING, 'links/label'],
    [{ links: { alias: ['b'] } }, ['merge', 'settings/alias=a', 'a'], DANGLING, "links/alias[.='b']"],
    [{ links: { 'udp-port': 1 } }, ['merge', 'settings/password', 'p'], DANGLING, 'links/udp-port'],
    [{ inventory, links: { either: 'b' } }, ['delete', 'inventory/host=b'], DANGLING, 'links/either'],
    [{ links: { either: 'c', loose: 'x' } }, ['merge', 'links/either', 'x'], DANGLING, 'links/either'],
    [
      { links: { pointer: '/constraints:features/fallback/port' } },
      ['merge', 'links/pointer', '/constraints:values/uptime'],
      DANGLING,
      'links/pointer',
    ],
    [
      { links: { pointer: '/constraints:settings/label' } },
      ['merge', 'settings/mode', 'off'],
      DANGLING,
      'links/pointer',
    ],
    [
      { inventory },
      ['merge', 'settings/limit', 1],
      'must-violation',
      "inventory/host[name='a']/port[name='p'][speed='2']/speed",
    ],
    [{ features: { boost: 3 } }, ['merge', 'settings/mode', 'fancy'], 'must-violation', 'features/boost'],
    [{}, ['merge', 'settings/tcp-port', 1], 'must-violation', 'features/fallback/port'],
    [
      { rules: { rule } },
      ['move', 'rules/rule=a', undefined, { where: 'last' }],
      'must-violation',
      "rules/rule[name='z']",
    ],
    [
      { rules: { step: ['a', 'b'], entry: 'a' } },
      ['replace', 'rules/step', ['b', 'a']],
      'must-violation',
      'rules/entry',
    ],
    [
      { settings: { mode: 'fancy' }, features: { band: ['x'] } },
      ['delete', 'settings'],
      'unknown-element',
      'features/band',
    ],
    [{ features: { backup } }, ['merge', 'settings/limit', 1], 'unknown-element', 'features/backup/day'],
    [{}, ['merge', 'settings/limit', 3], 'missing-element', 'features/licence/owner'],
    [
      { features: { backup: { ...backup, hour: 1 } } },
      ['delete', 'features/backup/day'],
      'missing-element',
      'features/backup/day',
    ],
    [
      { settings: { mode: 'off' }, features: { backup: { server: ['s'] } } },
      ['delete', 'settings'],
      'missing-choice',
      'features/backup',
    ],
    [
      { features: { backup } },
      ['delete', 'features/backup/server=s'],
      'too-few-elements',
      'features/backup/server',
    ],
    [{ inventory }, ['merge', 'inventory/host=c/slot', 3], 'too-many-elements', 'inventory/host'],
    [
      { settings: { mode: 'off' }, inventory: { host: ['a', 'b'].map((name) => ({ name, slot: 1 })) } },
      ['delete', 'settings'],
      'data-not-unique',
      "inventory/host[name='b']",
    ],
  ].map(([json, edit, kind, path]) => ({ json, edit, kind, path })),
)('$kind at $path', ({ json, edit, kind, path }) => {
  const before = treeOf(json);
  const after = runToEnd(applyEdit(schema, before, editOf(...edit)));
  expect(violationsOf(before)).toEqual([]);
  for (const lastValid of [before, undefined]) {
    const found = violationsOf(after, lastValid).map((problem) => [kindOf(problem), problem.path]);
    expect(found).toEqual([[kind, `/constraints:${path}`]]);
  }
});

it("tries each of a union's leafrefs with the type of its own target", () => {
  const documentWith = (host) => `
    <inventory xmlns="urn:example:constraints"><host><name>${host}</name></host></inventory>
    <values xmlns="urn:example:constraints"><count-or-host>5</count-or-host></values>`;
  expect(violationsOf(read(documentWith('5'), 'xml'))).toEqual([]);
  expect(violationsOf(read(documentWith('6'), 'xml')).map(kindOf)).toEqual([DANGLING]);
});

it('stops at the limit on errors', () => {
  const tree = treeOf({ links: { alias: ['v', 'w', 'x', 'y'] } });
  expect(problemsOf(() => runToEnd(validateConfiguration(schema, tree, undefined, 3)))).toHaveLength(3);
});
