import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readRouterText } from '../../../../formats/routers/dialects.ts';
import { dataPath, describeWith, testData } from '../../../support/prerequisites.ts';
import { loaded } from './support.ts';

const read = (name) => readFileSync(dataPath('routers/junos', name), 'utf8');
const importFrom = (point) => ({ 'attachment-point': point, direction: 'import' });

/** Each file's number of policies, and those that test or set something that rtpol does not model. */
const FILES = {
  'batfish-as1border2.set': [6, []],
  'batfish-cross-term-match.conf': [1, []],
  'batfish-route-filter.set': [2, []],
  'batfish-then-actions.conf': [2, ['IMPORT', 'IMPORT for 10.0.12.0']],
  'gathering-tg23-tele.conf': [12, []],
  'jvd-metro-cr1.conf': [18, ['bgp-export']],
};

describeWith([testData], 'Junos files', () => {
  it('are all listed here', () => {
    expect(readdirSync(dataPath('routers/junos')).sort()).toEqual(Object.keys(FILES));
  });

  it.each(Object.entries(FILES))(
    'understands %s but for unmodeled attributes',
    async (name, [count, unmodeled]) => {
      const text = read(name);
      const { json, marked } = await loaded(text);
      const written = new Set(text.match(/(?<=policy-statement )[\w-]+(?= \{| term| from| then)/g));
      const policies = json['ietf-routing-policy:routing-policy']['policy-definitions']['policy-definition'];
      expect(policies.filter((policy) => written.has(policy.name))).toHaveLength(count);
      expect(marked).toEqual(unmodeled);
      expect(readRouterText(Buffer.from(text)).notes[0]).toBe('converted from Junos');
    },
  );

  it('gives the verdicts of whole configurations', async () => {
    const tele = await loaded(read('gathering-tg23-tele.conf'));
    expect(
      ['0.0.0.0/0', '8.0.0.0/8'].map((prefix) => tele.accepts(prefix, importFrom('193.212.22.1'))),
    ).toEqual([true, false]);
    const border = await loaded(read('batfish-as1border2.set'));
    expect(
      border.run({ prefix: '4.1.0.0/16', bgp: { community: ['4:7'] } }, importFrom('10.14.22.4')).route.bgp[
        'local-pref'
      ],
    ).toBe(350);
    const metro = await loaded(read('jvd-metro-cr1.conf'));
    const loopback = {
      prefix: '1.1.0.8/32',
      bgp: { 'afi-safi': 'iana-bgp-types:ipv4-labeled-unicast' },
      'source-protocol': 'ietf-routing:direct',
      interface: 'lo0.0',
    };
    expect(metro.run(loopback, { 'attachment-point': '1.1.0.9', direction: 'export' }).route.bgp).toEqual({
      'afi-safi': loopback.bgp['afi-safi'],
      community: ['63535:10000'],
      'next-hop': '1.1.0.8',
    });
  });

  it("reads bgpq4's lists as sets that a policy can use", async () => {
    const lists = ['junos-ipv4.txt', 'junos-as-path.txt'].map((name) => read(`../bgpq4/${name}`)).join('');
    const { accepts } = await loaded(
      `${lists} policy-statement p { from { prefix-list NN; as-path-group NN; } then accept; }`,
    );
    const route = (path) => ({ prefix: '192.31.196.0/24', bgp: { 'as-path': path } });
    expect([accepts(route('112 112')), accepts(route('1 112'))]).toEqual([true, false]);
  });

  // The values below are those that Batfish's lab-validation recorded from vJunos 25.4R1.12.
  it('lets a term see the changes of earlier ones, as the router did', async () => {
    const { run } = await loaded(read('batfish-cross-term-match.conf'));
    expect(
      [1, 2, 3, 4].map(
        (n) =>
          run(
            { prefix: `10.30.${n}.0/24`, bgp: { 'as-path': '65001', 'local-pref': 100 } },
            importFrom('10.0.12.0'),
          ).route.bgp,
      ),
    ).toEqual([
      { 'as-path': '65001', 'local-pref': 100, community: ['65002:1', '65002:1001'] },
      { 'as-path': '65001', 'local-pref': 250, community: ['65002:2001'] },
      { 'as-path': '65099 65001', 'local-pref': 100, community: ['65002:3001'] },
      { 'as-path': '65001', 'local-pref': 100, community: ['65002:9999'] },
    ]);
  });

  it('settles conflicting actions as the router did', async () => {
    // One marked term would leave the whole policy without a verdict.
    const text = read('batfish-then-actions.conf');
    const policies = (await loaded(text)).json['ietf-routing-policy:routing-policy']['policy-definitions'][
      'policy-definition'
    ];
    const marked = policies
      .find(({ name }) => name === 'IMPORT')
      .statements.statement.filter((each) => each['rtpol:not-understood']);
    const { run } = await loaded(
      text +
        marked.map(({ name }) => `\ndelete policy-options policy-statement IMPORT term ${name}`).join(''),
    );
    const marks = '1,9100,9101';
    const recorded = [
      [({ bgp }) => bgp.origin, { 1: 'igp', 2: 'egp' }],
      [({ preference }) => preference, { 3: 100, 4: 200 }],
      [({ tag }) => tag[0], { 7: 100, 8: 200 }],
      [({ bgp }) => bgp['local-pref'], { 50: 50, 51: 200, 53: 200, 55: 200, 250: 200 }],
      [
        ({ bgp }) => bgp.med,
        {
          60: 50,
          61: 200,
          62: 50,
          63: 200,
          64: 0,
          65: 200,
          66: 50,
          67: 200,
          68: 0,
          69: 0,
          71: 200,
          72: 0,
          73: 200,
          74: 0,
          250: 100,
        },
      ],
      [
        ({ bgp }) => bgp['as-path'],
        {
          100: '65020 65001',
          101: '65010 65001',
          102: '65030 65001',
          103: '65020 65010 65001',
          104: '65020 65010 65001',
          105: '65020 65001',
          106: '65010 65001',
        },
      ],
      [
        ({ bgp }) =>
          (bgp.community ?? [])
            .map((each) => each.slice(6))
            .sort()
            .join(),
        {
          130: '1,1001,1002',
          131: '1,1001',
          132: '1',
          133: '1001,1002',
          134: '1002',
          135: '1002',
          136: '1',
          137: '1,1001',
          138: '1,1001',
          139: '',
          140: '1002',
          141: '1002,1003',
          142: '1004',
          143: '1002',
          161: marks,
          164: marks,
          165: marks,
          166: marks,
          168: marks,
          169: marks,
          171: marks,
          172: marks,
        },
      ],
    ];
    const verdictOf = (n) =>
      run(
        { prefix: `10.50.${n}.0/24`, bgp: { 'as-path': '65001', community: ['65001:1'], 'igp-cost': 0 } },
        importFrom('10.0.12.0'),
      );
    for (const [valueOf, values] of recorded)
      expect(Object.fromEntries(Object.keys(values).map((n) => [n, valueOf(verdictOf(n).route)]))).toEqual(
        values,
      );
    for (const n of [160, 162, 163, 167, 170, 173]) expect(verdictOf(n).result).toBe('reject-route');
  });
});
