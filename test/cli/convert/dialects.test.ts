import { describe, expect, it } from 'vitest';
import { converted, judgeOf, refusalsOf } from './support.ts';

const NAMESPACE = 'urn:ietf:params:xml:ns:yang:ietf-routing-policy';
const ACCEPT = { config: { 'policy-result': 'ACCEPT_ROUTE' } };
const entry = (keys, config, children) => ({ ...keys, config: { ...keys, ...config }, ...children });
const policy = (name, ...statements) =>
  entry(
    { name },
    {},
    {
      statements: {
        statement: statements.map(([conditions, actions], index) =>
          entry({ name: `${index}` }, {}, { conditions, actions }),
        ),
      },
    },
  );
const openConfig = (sets, ...policies) => ({
  'openconfig-routing-policy:routing-policy': {
    'defined-sets': sets,
    'policy-definitions': { 'policy-definition': policies },
  },
});
const inXml = (sets, statements) =>
  `<routing-policy xmlns="${NAMESPACE}"><defined-sets>${sets}</defined-sets><policy-definitions>
   <policy-definition><name>p</name><statements>${statements}</statements></policy-definition></policy-definitions></routing-policy>`;
const accepted = (judge, routes, chain) =>
  routes.filter((route) => judge(route, chain).result === 'accept-route');

describe('draft -17', () => {
  const statement = (conditions) =>
    inXml(
      '',
      `<statement><name>1</name><conditions>${conditions}</conditions>
      <actions><set-preference>7</set-preference><policy-result>accept-route</policy-result></actions></statement>`,
    );

  it('has set-preference, and match-route-type as a leaf-list', async () => {
    const document = statement(
      '<match-route-type>ospf-internal-type</match-route-type><match-route-type>bgp-external</match-route-type>',
    );
    expect(converted(document).notes).toEqual(['converted from draft -17']);
    const judge = await judgeOf(document);
    const ofType = (type) => judge({ 'route-type': `ietf-routing-policy:${type}` });
    expect(ofType('bgp-external')).toMatchObject({ result: 'accept-route', route: { preference: 7 } });
    expect(ofType('bgp-internal').result).toBe('reject-route');
  });

  it('is refused for a subinterface', () => {
    const document = statement(
      '<match-interface><interface>e</interface><subinterface>1</subinterface></match-interface>',
    );
    expect(refusalsOf(() => converted(document))).toEqual([
      expect.stringMatching(/statement\[name='1'\].*subinterface: This has no equivalent/),
    ]);
  });

  it('is not seen in RFC 9067, whatever its names say', () => {
    expect(
      converted(inXml('<tag-sets><tag-set><name>openconfig set-preference</name></tag-set></tag-sets>', '')),
    ).toBeUndefined();
  });
});

it('reads OpenConfig as in draft -01, in the namespace of the IETF', async () => {
  const judge = await judgeOf(
    inXml(
      `<prefix-sets><prefix-set><prefix-set-name>s</prefix-set-name>
         <prefix><ip-prefix>192.0.2.0/24</ip-prefix><masklength-range>24..25</masklength-range></prefix></prefix-set></prefix-sets>
       <neighbor-sets><neighbor-set><neighbor-set-name>n</neighbor-set-name><neighbor><address>203.0.113.1</address></neighbor></neighbor-set></neighbor-sets>`,
      `<statement><name>1</name><conditions>
         <install-protocol-eq xmlns:t="urn:ietf:params:xml:ns:yang:ietf-policy-types">t:OSPF3</install-protocol-eq>
         <match-prefix-set><prefix-set>s</prefix-set></match-prefix-set>
         <match-neighbor-set><neighbor-set>n</neighbor-set><match-set-options>INVERT</match-set-options></match-neighbor-set>
       </conditions><actions><accept-route/><igp-actions><set-tag>10</set-tag></igp-actions></actions></statement>`,
    ),
  );
  const route = { neighbor: '203.0.113.2', 'source-protocol': 'ietf-ospf:ospfv3' };
  expect(judge(route)).toMatchObject({ result: 'accept-route', route: { tag: [10] } });
  const others = [
    { neighbor: '203.0.113.1' },
    { 'source-protocol': 'ietf-ospf:ospfv2' },
    { prefix: '192.0.2.0/26' },
  ];
  expect(
    accepted(
      judge,
      others.map((other) => ({ ...route, ...other })),
    ),
  ).toEqual([]);
});

describe('current OpenConfig', () => {
  it('keeps exact, mixed families and the default route', async () => {
    const prefix = ['0.0.0.0/0 exact', '10.0.0.0/8 exact', '2001:DB8::/32 16..48'].map((text) => {
      const [address, range] = text.split(' ');
      return entry({ 'ip-prefix': address, 'masklength-range': range });
    });
    const sets = {
      'prefix-sets': { 'prefix-set': [entry({ name: 's' }, { mode: 'MIXED' }, { prefixes: { prefix } })] },
    };
    const judge = await judgeOf(
      openConfig(sets, policy('p', [{ 'match-prefix-set': { config: { 'prefix-set': 's' } } }, ACCEPT])),
    );
    const inside = ['0.0.0.0/0', '10.0.0.0/8', '2001:db8::/32', '2001:db8:1::/48'];
    expect(
      accepted(judge, [...inside, '0.0.0.0/1', '10.0.0.0/9', '::/0', '2001:db8::/31', '2001:db8::/49']),
    ).toEqual(inside);
  });

  it('goes on after NEXT_STATEMENT, shows a subroutine the modified route, and makes the interface', async () => {
    const setPreference = {
      config: { 'policy-result': 'NEXT_STATEMENT' },
      'bgp-actions': { config: { 'set-local-pref': 5 } },
    };
    const judge = await judgeOf(
      openConfig(
        {},
        policy(
          'p',
          [{ 'match-interface': { config: { interface: 'eth0' } } }, setPreference],
          [{ config: { 'call-policy': 'sub' } }, ACCEPT],
        ),
        policy('sub', [{ 'bgp-conditions': { config: { 'local-pref-eq': 5 } } }, ACCEPT]),
      ),
    );
    expect(accepted(judge, [{ interface: 'eth0' }, { interface: 'eth1' }])).toEqual([{ interface: 'eth0' }]);
  });

  it('reads state where there is no config, and names what it skips', async () => {
    const document = {
      ...openConfig({}, policy('p', [undefined, { state: ACCEPT.config }])),
      'openconfig-system:system': { config: { hostname: 'r' } },
    };
    expect(converted(document).notes).toEqual(['converted from OpenConfig', 'skipped "system"']);
    expect((await judgeOf(document))({}).result).toBe('accept-route');
  });

  it('lists every path that has no equivalent', () => {
    const sets = {
      'bgp-defined-sets': {
        'as-path-sets': {
          'as-path-set': [entry({ 'as-path-set-name': 'a' }, { 'as-path-set-member': ['174$'] })],
        },
      },
    };
    const conditions = {
      'match-interface': { config: { interface: 'e', subinterface: 1 } },
      'acme:color': { config: { red: true } },
    };
    const actions = { 'isis-actions': { config: { 'set-level': 2 } }, config: { 'policy-result': 'MAYBE' } };
    const paths = refusalsOf(() => converted(openConfig(sets, policy('p', [conditions, actions])))).map(
      (message) => /([\w-]+): /.exec(message)[1],
    );
    expect(paths.sort()).toEqual([
      'as-path-set-member',
      'color',
      'policy-result',
      'set-level',
      'subinterface',
    ]);
  });
});
