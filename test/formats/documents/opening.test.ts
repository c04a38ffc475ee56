import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { jsonText, xmlText } from '../../../formats/documents/document.ts';
import { yamlText } from '../../../formats/documents/yaml.ts';
import { load } from '../../../library/load.ts';
import { createEngine } from '../../../library/engine.ts';
import { loadConfiguration } from '../../../library/index.ts';
import { projectRoot, scratchFolder } from '../../support/command.ts';

const engine = createEngine();
const POLICY = 'ietf-routing-policy:routing-policy';
const OC = 'openconfig-routing-policy';

function open(given) {
  const content = typeof given === 'string' || Buffer.isBuffer(given) ? given : JSON.stringify(given);
  const notes = [];
  const { tree } = load(engine, [{ name: 'f', content }], { onNotice: (note) => notes.push(note) });
  return { tree, json: JSON.parse(jsonText(engine.schema, tree)), notes: notes.join('\n') };
}
const policiesOf = (given) => open(given).json[POLICY]['policy-definitions']['policy-definition'];
const inYaml = (statements) =>
  `${POLICY}:\n  policy-definitions:\n    policy-definition:\n    - name: p\n      statements:\n        statement:\n${statements.map((line) => `        - ${line}\n`).join('')}`;
const statementsOf = (lines) => policiesOf(inYaml(lines))[0].statements.statement;
const isp = open(readFileSync(join(projectRoot, 'examples/isp-edge.json')));

describe('YAML', () => {
  it('carries a whole configuration', () => {
    expect(open(yamlText(isp.json)).json).toEqual(isp.json);
  });

  it("reads a value as its leaf's type", () => {
    const names = ['no', '010', '1e3', '65000:10', '1.10', '0x1f'];
    const lines = names.map((name) => `{name: ${name}, actions: {set-route-preference: 010}}`);
    expect(statementsOf(lines)).toEqual(
      names.map((name) => ({ name, actions: { 'set-route-preference': 10 } })),
    );
    expect(open('rtpol:evaluation:\n  match-modified-attributes: yes').json['rtpol:evaluation']).toEqual({
      'match-modified-attributes': true,
    });
  });

  it('writes strings that every version reads back', () => {
    const words = fc.constantFrom(
      'no',
      'Y',
      '010',
      '1e3',
      '65000:10',
      '1_000',
      '2026-01-01',
      '~',
      '=',
      'a\u2028',
    );
    const property = fc.property(fc.array(fc.oneof(words, fc.string())), (names) => {
      for (const version of ['1.1', '1.2'])
        expect(parse(yamlText({ names }), { version })).toEqual({ names });
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it("expands aliases, and lets a mapping's own keys win", () => {
    const actions = { 'policy-result': 'accept-route' };
    expect(
      statementsOf(['&a {name: a, actions: {policy-result: accept-route}}', '{name: b, <<: *a}']),
    ).toEqual([
      { name: 'a', actions },
      { name: 'b', actions },
    ]);
  });

  it('joins documents', () => {
    const names = policiesOf('---\npolicy-definition: {name: a}\n---\npolicy-definition: {name: b}\n---\n');
    expect(names).toEqual([{ name: 'a' }, { name: 'b' }]);
    const points = names.map(
      ({ name }) => `rtpol:attachment-points: {attachment-point: [{name: ${name}}]}\n`,
    );
    expect(open(points.join('---\n')).json['rtpol:attachment-points']['attachment-point']).toEqual(names);
  });

  const bomb = Array.from({ length: 9 }, (_, n) => `k${n + 1}: &k${n + 1} [${`*k${n},`.repeat(9)}]`);
  it.each([
    [inYaml(['name: a', '{name: b, name: c}']), /^f:8: "name" is given twice/],
    [inYaml(['name: a', '{name: b, actions: {set-route-preference: 0x10}}']), /^f:8: .*"0x10" is not/],
    [inYaml(['name: a', '{name: b, conditions: {call-policy: q}}']), /^f:8: .*call-policy/],
    [inYaml(['name: a', '{name: b, action: {}}']), /^f:8: .*Did you mean "actions"/],
    [inYaml(['name: {{ x }}']), /^f:7: .*template/],
    [inYaml(['name: !vault x']), /^f:7: The tag/],
    [inYaml(['*a']), /^f:7: No anchor/],
    ['a: &a [*a]', /an alias holds itself/],
    ['a:\n  b: 1\n c: 2', /^f:3: Malformed YAML/],
    ['a:\n  - b:\u00A01\n    c: 2', /^f:3: Malformed YAML: .* Line 2 has a no-break space/],
    ['// Saved today\n{\n"a": "192.0.2.0/24"}', /^f: This seems to be JSON after a comment/],
    [
      `a: &a ${'x'.repeat(200_000)}\nb: [${'*a,'.repeat(5000)}]`,
      /^f:2: The aliases expand to more than 20,000,000 characters/,
    ],
    [`a: ${'['.repeat(50_000)}`, /^f:1: The YAML nests deeper than 128 levels/],
    [`a:\n${'- '.repeat(50_000)}x`, /^f:2: The YAML nests deeper than 128 levels/],
    [`${'#\n'.repeat(5_000_000)}a: *b`, /^f:5000001: No anchor/],
    [
      JSON.stringify([{ source: 'r', updates: [{ Path: 'a/'.repeat(20_000) + 'b', values: { x: 1 } }] }]),
      /more than 128 steps/,
    ],
    [`k0: &k0 x\n${bomb.join('\n')}`, /The aliases expand/],
    [
      inYaml(['name: a', '{name: b, conditions: {config: {call-policy: q}}}']).replace('ietf', 'openconfig'),
      /^f:8: .*call-policy/,
    ],
    ['vars:\n  text: |\n    route-map A permit 10\n', /Unknown node "vars"/],
  ])('refuses fault %#, with its line', (text, message) => {
    expect(() => open(text)).toThrow(message);
  });

  it.each([
    'Password:\nroute-map p permit 10\n',
    'replace:\npolicy-options {\n policy-statement p { then accept; }\n}\n',
  ])("is not seen in a router's text: %j", (text) => expect(policiesOf(text)[0].name).toBe('p'));
});

const STATEMENTS = { statement: [{ name: '1', actions: { config: { 'policy-result': 'ACCEPT_ROUTE' } } }] };
const ENTRY = { name: 'a/b', statements: STATEMENTS };
const DEFINITIONS = { 'policy-definition': [ENTRY] };
const EXPECTED = [
  { name: 'a/b', statements: { statement: [{ name: '1', actions: { 'policy-result': 'accept-route' } }] } },
];
const AT_ENTRY = 'routing-policy/policy-definitions/policy-definition[name=a/b]';
const AT_RESULT = `${AT_ENTRY}/statements/statement[name=1]/actions/config/policy-result`;
const gnmic = (Path, value, more) => ({ source: 'r1', ...more, updates: [{ Path, values: { x: value } }] });
const xml = (
  attribute = '',
) => `<routing-policy xmlns="http://openconfig.net/yang/routing-policy"><policy-definitions>
  <policy-definition><name>a/b</name><statements>${attribute && `<statement ${attribute}><name>0</name></statement>`}
  <statement><name>1</name><actions><config><policy-result>ACCEPT_ROUTE</policy-result></config></actions></statement>
  </statements></policy-definition></policy-definitions></routing-policy>`;
const edit = (content, more = '') =>
  `<rpc xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><edit-config><target><running/></target>${more}<config>${content}</config></edit-config></rpc>`;

describe('what tools put around a policy', () => {
  const jsonIetfVal = Buffer.from(JSON.stringify({ 'policy-definitions': DEFINITIONS })).toString('base64');
  it.each(
    Object.entries({
      'gnmic, at the root': [gnmic('', { [`${OC}:routing-policy`]: { 'policy-definitions': DEFINITIONS } })],
      'gnmic, at an entry': [gnmic(`openconfig:/${AT_ENTRY}`, ENTRY)],
      'gnmic, with a prefix': [gnmic('statements', STATEMENTS, { prefix: AT_ENTRY })],
      'gnmic, a stream of leaves': [
        gnmic(`${AT_ENTRY}/name`, 'a/b'),
        gnmic(AT_RESULT, 'ACCEPT_ROUTE'),
        { 'sync-response': true },
      ]
        .map((message) => JSON.stringify(message))
        .join('\n'),
      'gnmic, RFC 9067': [gnmic(`ietf-routing-policy:${AT_ENTRY}`, EXPECTED[0])],
      'gnmic, values only': [ENTRY],
      protojson: {
        notification: [{ update: [{ path: { elem: [{ name: 'routing-policy' }] }, val: { jsonIetfVal } }] }],
      },
      'Junos in XML': `<rpc-reply><configuration><version>1</version>${xml('inactive="inactive"')}</configuration><cli/></rpc-reply>`,
      'Junos in JSON': {
        configuration: {
          '@': { 'junos:commit-user': 'u' },
          [`${OC}:routing-policy`]: { 'policy-definitions': DEFINITIONS },
        },
      },
      'edit-config': edit(xml().replace('<statement>', '<statement operation="replace">')),
      'a NETCONF delimiter': `${edit(xml())}\n]]>]]>\n`,
      'a delimiter after RFC 9067': `${xmlText(engine.schema, open({ 'policy-definition': EXPECTED }).tree)}]]>]]>`,
      'YAML with CR, and its own booleans':
        'policy-definition:\r  name: a/b\r  statements: {statement: [{name: 1, actions: {accept-route: True, reject-route: no}}]}',
      'a subtree': { [`${OC}:policy-definitions`]: DEFINITIONS },
      'an entry of RFC 9067': { 'ietf-routing-policy:policy-definition': EXPECTED },
    }),
  )('reads %s', (_, document) => {
    expect(policiesOf(document)).toEqual(EXPECTED);
  });

  it('reads RFC 9067 beside another model, and says so', () => {
    const inXml = xmlText(engine.schema, isp.tree).replace(/<\/?config\b[^>]*>/g, '');
    for (const document of [edit(`${inXml}<system xmlns="urn:acme"/>`), { ...isp.json, 'acme:system': {} }])
      expect(open(document)).toMatchObject({
        json: isp.json,
        notes: expect.stringContaining('skipped "system"'),
      });
  });

  it.each([
    [edit(xml('operation="delete"')), /^f:2: What "delete" does to "statement"/],
    [edit(xml('insert="first"')), /What "insert" does/],
    [edit(xml(), '<default-operation>none</default-operation>'), /What "none" does/],
    [
      '<rpc-reply><rpc-error><error-tag>access-denied</error-tag></rpc-error></rpc-reply>',
      /error: "access-denied"/,
    ],
    [{ 'ietf-restconf:errors': { error: [{ 'error-tag': 'access-denied' }] } }, /error: "access-denied"/],
    [[gnmic(AT_ENTRY, ENTRY, { deletes: ['x'] })], /deletes a path/],
    [[gnmic(AT_ENTRY, ENTRY), gnmic(AT_ENTRY, ENTRY, { source: 'r2' })], /both "r1" and "r2"/],
    [[gnmic(AT_RESULT, 'ACCEPT_ROUTE'), gnmic(AT_RESULT, 'REJECT_ROUTE')], /another value/],
    [{ [POLICY]: {}, 'rtpl:attachment-points': {} }, /Unknown node "rtpl:/],
    [{ [POLICY]: {}, 'rtpol:attachment-point': {} }, /Unknown node "rtpol:/],
    [
      { 'ietf-interfaces:interfaces': {}, 'ietf-routing-polcy:routing-policy': {} },
      /Unknown node "ietf-routing-polcy/,
    ],
    [
      { [`${OC}:routing-polcy`]: {}, [`${OC}:policy-definitions`]: DEFINITIONS },
      /Did you mean "routing-policy"/,
    ],
  ])('refuses fault %#', (document, message) => {
    expect(() => open(document)).toThrow(message);
  });
});

it.each([
  ['a list of routes', '192.0.2.0/24\n'],
  ['a list of routes', '{"prefix":"192.0.2.0/24"}\n'],
  ['an MRT file', Buffer.from('65000000000d000100000008', 'hex')],
  ['a compressed file', gzipSync('x')],
  ['a YANG module', 'module m {\n prefix m;\n}\n'],
  ['Markdown', '```yaml\nip-prefix: 10.0.0.0/8\n```\n'],
  ["gNMI in protobuf's text format", 'notification: <\n  timestamp: 1\n>\n'],
  ['a web page', '<!DOCTYPE html>\n<html></html>'],
])('says that a file seems to be %s', (kind, content) => {
  expect(() => open(content)).toThrow(new RegExp(`^f: This seems to be ${kind}\\..* rtpol reads`));
});

it("the library reads YAML and a router's text", () => {
  const notices = [];
  for (const content of [
    inYaml(['{name: 1, actions: {policy-result: accept-route}}']),
    'route-map p permit 10\n',
  ]) {
    const configuration = loadConfiguration(
      { name: 'f', content },
      { from: 'frr', onNotice: (text) => notices.push(text) },
    );
    expect(configuration.evaluate({ policy: ['p'] }, { prefix: '192.0.2.0/24' }).result).toBe('accept-route');
  }
  expect(notices).toContain('f: converted from FRR');
});

describe('OpenConfig outside routing-policy', () => {
  const applying = (name) => ({ 'apply-policy': { config: { 'import-policy': [name] } } });
  const policy = { [`${OC}:routing-policy`]: { 'policy-definitions': DEFINITIONS } };
  const peer = (more) => ({ 'neighbor-address': '192.0.2.1', config: { 'peer-group': 'g' }, ...more });
  const groups = { 'peer-group': [{ 'peer-group-name': 'g', ...applying('a/b') }] };
  const chainsOf = (document) =>
    open(document).json['rtpol:attachment-points']['attachment-point'].find(
      ({ name }) => name === '192.0.2.1',
    )['apply-policy'];

  it('is known by a bare "bgp"', () => {
    const global = { 'apply-policy': { config: { 'default-import-policy': 'ACCEPT_ROUTE' } } };
    const document = { bgp: { global, neighbors: { neighbor: [peer({ config: {} })] } } };
    for (const given of [document, yamlText(document)])
      expect(chainsOf(given)).toEqual({ 'default-import-policy': 'accept-route' });
  });

  it('inherits in a document that starts inside "bgp"', () => {
    const neighbor = [peer()];
    expect(chainsOf({ ...policy, neighbors: { neighbor }, 'peer-groups': groups })).toEqual({
      'import-policy': ['a/b'],
    });
    expect(open({ ...policy, 'openconfig-bgp:neighbor': [peer(applying('a/b'))] }).notes).toContain(
      'no peer group "g"',
    );
  });

  it.each(['openconfig-bgp-ext', 'acme'])('gives no verdict where a filter of %s applies too', (module) => {
    const neighbor = [peer({ [`${module}:prefix-list`]: { config: { 'import-policy': 'bogons' } } })];
    const document = { ...policy, bgp: { 'peer-groups': groups, neighbors: { neighbor } } };
    expect(chainsOf(document)).toEqual({ 'import-policy': ['192.0.2.1 import', 'a/b'] });
    expect(open(document).notes).toMatch(/prefix-list: A filter .* gives no verdict/);
  });
});

it("a null in OpenConfig's YAML is not set", () => {
  const config = { 'policy-result': 'ACCEPT_ROUTE', 'reject-route': null };
  const statement = [{ name: '1', conditions: { config: { 'call-policy': null } }, actions: { config } }];
  expect(
    policiesOf(yamlText({ [`${OC}:policy-definition`]: [{ name: 'a/b', statements: { statement } }] })),
  ).toEqual(EXPECTED);
});

it('no part of a gNMI Set request is dropped', () => {
  const request = (member) => ({
    update: [{ path: AT_ENTRY, value: ENTRY }],
    [member]: [{ path: AT_ENTRY.replace('a/b', 'c'), value: {} }],
  });
  for (const member of ['replace', 'unionReplace', 'union-replaces'])
    expect(
      policiesOf(request(member))
        .map(({ name }) => name)
        .sort(),
    ).toEqual(['a/b', 'c']);
  expect(() => open(request('merge'))).toThrow('"merge" is not understood');
});

describe('with other modules', () => {
  const folder = (name, body, revision = '2030-01-01') =>
    scratchFolder({
      [`${name}.yang`]: `module ${name} { namespace "urn:${name}"; prefix m; revision ${revision}; ${body} }`,
    });

  it('a node of theirs is data, even if it is named as an envelope is', () => {
    const [module, name] = ['acme', 'configuration'];
    const yangDirs = [folder(module, `container ${name} { leaf x { type string; } }`)];
    const notices = [];
    const load = (x) =>
      loadConfiguration(
        { name: 'f', content: JSON.stringify({ [`${module}:${name}`]: { x } }) },
        { yangDirs, onNotice: (text) => notices.push(text) },
      );
    load('text');
    expect(notices).toEqual([]);
    expect(() => load(1)).toThrow(`/${module}:${name}/x`);
  });

  it('a converted file that fits only the built-in ones says so', () => {
    const yangDirs = [
      scratchFolder({
        'ietf-bgp-policy.yang': engine.schema.modules
          .get('ietf-bgp-policy')
          .source.replace(/revision "?\d{4}/, (text) => text.replace(/\d+/, '2030'))
          .replaceAll('set-local-pref', 'set-pref'),
      }),
    ];
    const content = 'route-map p permit 10\n set local-preference 5\n';
    expect(() => loadConfiguration({ name: 'f', content }, { yangDirs })).toThrow(
      /--yang-dir replaces them with ietf-bgp-policy@2030/,
    );
  });
});
