import { describe, expect, it } from 'vitest';
import { readRouterText } from '../../../../formats/routers/dialects.ts';
import { readJunos } from '../../../../formats/routers/junos/read-junos.ts';
import { loaded } from './support.ts';

const P = 'policy-options policy-statement';
const IMPORT = { 'attachment-point': '192.0.2.1', direction: 'import' };
const commands = (...lines) => lines.map((line) => `set ${line}\n`).join('');
const withPeer = (settings, rest = '') =>
  `routing-options { autonomous-system 64496; }\nprotocols { bgp { group g { ${settings} neighbor 192.0.2.1; } } }\n${rest}`;
const sessionOf = (settings, rest) => readJunos(withPeer(settings, rest)).points[0].session;
const chainOf = (text) => readJunos(text).points[0].import.policies.map(({ name }) => name);
const keysOf = (text) => readJunos(text).otherLines.map(({ key }) => key);

describe('sessions', () => {
  const limit = (text) => `family inet { unicast { prefix-limit { ${text} } } }`;
  it.each([
    ['peer-as 1.1;', { type: 'external', 'peer-as': 65537, family: ['iana-bgp-types:ipv4-unicast'] }],
    ['peer-as 64496;', { type: 'internal' }],
    ['peer-as 64496; local-as 64497;', { type: 'external' }],
    ['type internal; cluster 192.0.2.9;', { 'peer-as': 64496, 'route-reflector-client': true }],
    ['type internal; inactive: cluster 192.0.2.9;', { 'route-reflector-client': false }],
    ['family inet6 { any; } family inet { flow; }', { family: ['iana-bgp-types:ipv6-unicast'] }],
    ['shutdown;', { shutdown: true }],
    ['passive;', { shutdown: false }],
    ['otc-local-role { provider; }', { 'peer-role': 'customer', 'only-to-customer': true }],
    [limit('maximum 10; teardown 80;'), { 'prefix-limit': 10 }],
    [limit('maximum 10; inactive: teardown 80;'), { 'prefix-limit': undefined }],
    [`${limit('maximum 10; teardown;')} family inet6 { unicast; }`, { 'prefix-limit': undefined }],
  ])('reads %s', (settings, leaves) => {
    expect(sessionOf(settings)).toMatchObject(leaves);
  });

  it('honors a graceful shutdown from release 19.1, unless told not to', () => {
    const honors = (settings, version) => sessionOf(settings, `version ${version};`)['graceful-shutdown'];
    expect([honors('', '18.4R3'), honors('', '19.1R1')]).toEqual([false, true]);
    expect(honors('graceful-shutdown { receiver { disable; } }', '21.4R3')).toBe(false);
  });

  it('knows the router by its name and addresses, with those of groups', () => {
    const router = readJunos(
      commands(
        'groups lo interfaces lo0 unit 0 family inet6 address 2001:0db8::1/128',
        'groups re0 system host-name r1',
        'apply-groups [ re0 lo ]',
        'routing-options router-id 192.0.2.9',
        'routing-options rib-groups a import-rib [ inet.0 v.inet.0 ]',
      ),
    );
    expect(router).toMatchObject({
      hostname: 'r1',
      addresses: ['2001:db8::1', '192.0.2.9'],
      joinsInstances: true,
    });
  });

  it("lists a logical system's sessions, without a verdict", async () => {
    const { run } = await loaded(
      commands('logical-systems a protocols bgp group g neighbor 192.0.2.1 peer-as 1'),
    );
    expect(() => run({}, { ...IMPORT, 'attachment-point': 'a/192.0.2.1' })).toThrow(/logical-systems a/);
  });

  it('rejects only unicast under "no-policy receive reject"', async () => {
    const { accepts } = await loaded(
      withPeer(
        'defaults { ebgp { no-policy { receive reject; } } } family inet { unicast; labeled-unicast; }',
      ),
    );
    const labeled = { bgp: { 'afi-safi': 'iana-bgp-types:ipv4-labeled-unicast' } };
    expect([accepts({}, IMPORT), accepts(labeled, IMPORT)]).toEqual([false, true]);
  });
});

describe('martians', () => {
  const hiding = (entries) => loaded(withPeer('', `routing-options { martians { ${entries} } }`));

  it('hides a route by its longest entry', async () => {
    const { accepts } = await hiding('10/8 orlonger; 10.1.0.0/16 orlonger allow; 11.0.0.0/8 exact;');
    const prefixes = ['10.2.0.0/16', '10.1.1.0/24', '11.0.0.0/8', '11.0.0.0/9'];
    expect(prefixes.map((prefix) => accepts(prefix, IMPORT))).toEqual([false, true, false, true]);
  });

  it('gives no verdict where a longer entry does not match', async () => {
    const { accepts } = await hiding('10.0.0.0/8 orlonger; 10.1.0.0/16 exact allow;');
    expect([accepts('10.1.0.0/16', IMPORT), accepts('10.2.0.0/16', IMPORT)]).toEqual([true, false]);
    expect(() => accepts('10.1.1.0/24', IMPORT)).toThrow(/martians/);
  });

  it("keeps to each instance's tables", async () => {
    const { accepts } = await loaded(
      commands(
        'routing-options rib inet6.0 martians fc00::/7 orlonger',
        'protocols bgp group g neighbor 2001:db8::1',
        'routing-instances v protocols bgp group g neighbor 2001:db8::1',
      ),
    );
    const at = (point) => accepts('fd00::/8', { ...IMPORT, 'attachment-point': point });
    expect([at('2001:db8::1'), at('v/2001:db8::1')]).toEqual([false, true]);
  });
});

describe('policy expressions', () => {
  const ACTIONS = ['accept', 'reject', 'next'];
  const policy = (name, index) => `policy-statement ${name} {
    term mark { then community add ran-${name}; }
    term yes { from community accept-${name}; then accept; }
    term no { from community reject-${name}; then reject; } }
    community ran-${name} members 9:${index};
    community accept-${name} members 0:${index};
    community reject-${name} members 1:${index};`;
  // The manual's tables, on policies that give their action when they are called.
  const and = (a, b) => () => (a() === 'reject' ? 'reject' : b());
  const or = (a, b) => () => ((first) => (first === 'reject' ? b() : first))(a());
  const no = (a) => () => (a() === 'reject' ? 'accept' : 'reject');

  it.each([
    ['( a && b )', (a, b) => and(a, b)],
    ['(a||b)', (a, b) => or(a, b)],
    ['( ! a )', (a) => no(a)],
    ['( a || b && !c )', (a, b, c) => or(a, and(b, no(c)))],
    ['( a || b ) && c', (a, b, c) => and(or(a, b), c)],
    ['(( a && b ) || ( c || a ))', (a, b, c) => or(and(a, b), or(c, a))],
    ['( !( a || b ) || c )', (a, b, c) => or(no(or(a, b)), c)],
  ])('runs %s as the manual does', async (written, meaning) => {
    const { run } = await loaded(
      withPeer(
        `import [ ${written} last ];`,
        `policy-options { ${['a', 'b', 'c'].map(policy).join('\n')} policy-statement last { then tag 7; } }`,
      ),
    );
    for (let number = 0; number < 27; number++) {
      const picks = [1, 3, 9].map((place) => Math.floor(number / place) % 3);
      const community = picks.map((pick, index) => `${pick}:${index}`);
      const ran = new Set(community);
      const expected = meaning(...picks.map((pick, index) => () => ran.add(`9:${index}`) && ACTIONS[pick]))();
      const { result, route } = run({ bgp: { community } }, IMPORT);
      expect(result === 'reject-route' ? 'reject' : route.tag ? 'next' : 'accept').toBe(expected);
      if (route) expect(new Set(route.bgp.community)).toEqual(ran);
    }
  });

  it('is a condition too', async () => {
    const { accepts } = await loaded(`policy-options { ${['a', 'b'].map(policy).join('\n')}
      policy-statement p { term t { from policy (a && !b); then accept; } then reject; } }`);
    const lists = [['0:0', '1:1'], ['1:1'], ['0:0'], ['1:0', '1:1']];
    expect(lists.map((community) => accepts({ bgp: { community } }))).toEqual([true, true, false, false]);
  });

  it.each(['( p && absent )', '( p & p )', '( p authentication-key s3cret'])('marks %s', async (written) => {
    const { run, json } = await loaded(withPeer(`import ${written};`, commands(`${P} p then accept`)));
    expect(() => run({}, IMPORT)).toThrow(/not underst/);
    expect(JSON.stringify(json)).not.toContain('s3cret');
  });
});

describe('other places where policy is applied', () => {
  const POLICY = commands(
    `${P} p term a from route-filter 10.1.0.0/16 exact`,
    `${P} p term a then accept`,
    `${P} p term b from route-filter 10.2.0.0/16 exact`,
    `${P} p term b then reject`,
  );

  it.each([
    ['protocols ospf export p', 'ospf export', 'export', false],
    ['protocols ospf3 realm ipv4-unicast import p', 'ospf3 realm ipv4-unicast import', 'import', true],
    ['protocols isis export p', 'isis export', 'export', false],
    ['protocols rip group g export p', 'rip group g export', 'export', false],
    ['protocols ldp import p', 'ldp import', 'import', true],
    ['routing-options forwarding-table export p', 'forwarding-table export', 'export', true],
    ['routing-options rib-groups r import-policy p', 'rib-group r', 'import', true],
    ['routing-options aggregate route 10.0.0.0/8 policy p', 'aggregate 10.0.0.0/8', 'import', true],
    ['routing-instances v vrf-import p', 'v/vrf-import', 'import', false],
  ])('gives "%s" a point', async (line, point, direction, byDefault) => {
    const { accepts } = await loaded(POLICY + commands(line));
    const at = (prefix) =>
      accepts({ prefix, 'source-protocol': 'ietf-routing:static' }, { 'attachment-point': point, direction });
    expect(['10.1.0.0/16', '10.2.0.0/16', '10.3.0.0/16'].map(at)).toEqual([true, false, byDefault]);
    expect(keysOf(POLICY + commands(line))).toEqual([]);
  });

  it.each([
    'protocols pim import p',
    'protocols ospf area 0.0.0.1 network-summary-export p',
    'routing-instances v routing-options instance-import p',
    'class-of-service forwarding-policy p',
  ])('compares "%s" together with its policy', (line) => {
    const text = POLICY + commands(line);
    expect(readJunos(text).otherUses).toContain('p');
    for (const change of [`set ${P} p term b then tag 1`, `insert ${P} p term b before term a`])
      expect(keysOf(text + change)).not.toEqual(keysOf(text));
  });
});

describe('other lines', () => {
  it('leaves out the harmless ones, but not the interface that one names', () => {
    const text = commands(
      'protocols bgp group g neighbor 192.0.2.1 description "a b"',
      'protocols bgp group g hold-time 30',
      'protocols bgp group g authentication-key s3cret',
      'protocols lldp interface all',
      'protocols bgp group g remove-private',
      'protocols ospf area 0 interface lo0.0 hello-interval 5',
    );
    expect(readJunos(text).otherLines.map((line) => line.text)).toEqual([
      'protocols bgp group g neighbor 192.0.2.1 (the lines that it inherits)',
      'protocols bgp group g remove-private',
      'protocols ospf area 0 interface lo0.0',
    ]);
  });

  it('are the same in braces and in commands, in any order', () => {
    const braces = 'routing-options { static { route 10.0.0.0/8 { discard; tag 1; } } }';
    const route = 'routing-options static route 10.0.0.0/8';
    expect(keysOf(commands(`${route} tag 1`, `${route} discard`))).toEqual(keysOf(braces));
  });

  it('keep the order of a chain', () => {
    const keys = (chain) =>
      keysOf(commands(`${P} a then accept`, `${P} b then reject`, `protocols pim import [ ${chain} ]`));
    expect(keys('a b')).not.toEqual(keys('b a'));
  });

  it('never print a secret', () => {
    const { otherLines } = readJunos(
      commands(
        'protocols bgp group g authentcation-key s3cret',
        'protocols newer value "$9$s3cret"',
        'protocols ospf area 0 interface lo0.0 authentication md5 1 key s3cret start-time 2026-1-1',
        'newer-section word s3cret',
      ),
    );
    expect(otherLines.filter(({ key }) => key.includes('s3cret'))).toHaveLength(3);
    expect(otherLines.map(({ text }) => text).join()).not.toContain('s3cret');
  });

  it("hold what one routing engine's group sets", () => {
    const text = withPeer(
      '',
      commands('groups re0 routing-options static route 0.0.0.0/0 discard', 'apply-groups re0'),
    );
    expect([keysOf(text), chainOf(text)]).toEqual([
      ['groups re0 routing-options static route 0.0.0.0/0 discard'],
      [],
    ]);
  });
});

describe('groups', () => {
  const setting = (name, value, where = '<*>') =>
    `groups ${name} ${P} <*> term ${where} then local-preference ${value}`;
  it.each([
    ['the first of a list', ['apply-groups [ a b ]'], 1],
    ['the inner one', ['apply-groups a', `${P} p apply-groups b`], 2],
    ["the term's own", ['apply-groups a', `${P} p term t then local-preference 3`], 3],
    ['one that is not excepted', ['apply-groups [ a b ]', `${P} p term t apply-groups-except a`], 2],
    ['one that a group applies', ['apply-groups c', 'groups c policy-options apply-groups b'], 2],
    [
      'the first, where the second adds the term',
      [
        'apply-groups [ a c ]',
        setting('c', 3, 'u'),
        `${P} p term t from tag 1`,
        `groups c ${P} p term u then accept`,
      ],
      1,
    ],
  ])('takes a value from %s', async (_, lines, value) => {
    const { run } = await loaded(
      commands(setting('a', 1), setting('b', 2), `${P} p term t then accept`, ...lines),
    );
    expect(run({}).route.bgp['local-pref']).toBe(value);
  });

  it('gives no verdict if one sets a chain that is inactive, but does if it sets a timer', () => {
    const notes = (statement) =>
      readJunos(
        withPeer(
          `inactive: ${statement};`,
          commands(`groups a protocols bgp group <*> ${statement}`, 'apply-groups a'),
        ),
      ).notes.join();
    expect([notes('import p'), notes('hold-time 30')]).toEqual([expect.stringContaining('inactive'), '']);
  });

  it("keeps the term's own decision, and adds to lists", async () => {
    const text = withPeer(
      'import p; peer-as 1;',
      commands(
        `${P} p term t then accept`,
        `${P} q then reject`,
        `groups a ${P} p term t then reject`,
        'groups a protocols bgp group <*> import q',
        'groups a protocols bgp group <*> peer-as 2',
        'apply-groups a',
      ),
    );
    expect([chainOf(text), readJunos(text).points[0].session['peer-as']]).toEqual([['p', 'q'], 1]);
    expect((await loaded(text)).accepts({}, IMPORT)).toBe(true);
  });
});

describe('a later file', () => {
  const FIRST = withPeer(
    'import [ a b ];',
    commands(...['a', 'b', 'c'].map((name) => `${P} ${name} then accept`)),
  );
  const inGroup = (statement) => `protocols { bgp { group g { ${statement} } } }\n`;
  it.each([
    [inGroup('import c;'), ['a', 'b', 'c']],
    [inGroup('replace: import c;'), ['c']],
    [inGroup('delete: import;'), []],
    [inGroup('inactive: import c;'), []],
    [inGroup('inactive: import c;') + commands('protocols bgp group g import a'), []],
    [inGroup('inactive: import c;') + inGroup('active: import c;'), ['a', 'b', 'c']],
    ['delete protocols bgp group g import a', ['b']],
    ['deactivate protocols bgp group g import', []],
    ['protect protocols bgp\nunprotect protocols bgp\ndelete protocols bgp group g import a', ['b']],
  ])('applies %j', (later, chain) => {
    expect(chainOf(FIRST + later)).toEqual(chain);
  });

  it.each([
    'delete protocols bgp group g import a',
    'set protocols bgp group g import c',
    'delete protocols bgp',
  ])('cannot "%s" once that is protected', (line) => {
    const { notes } = readJunos(FIRST + inGroup('protect: import [ a b ];') + line);
    expect(notes[0]).toContain('protected');
  });

  it('finds a neighbor or a prefix in any spelling', () => {
    const { points, lists } = readJunos(
      `${commands(
        'protocols bgp group g neighbor 2001:0DB8::0001 peer-as 1',
        'protocols bgp group g neighbor 2001:db8::1 shutdown',
        'policy-options prefix-list l 10.0.0.0/8',
        'policy-options prefix-list l 11/8',
      )}delete policy-options prefix-list l 10/8`,
    );
    expect(points).toMatchObject([{ name: '2001:0DB8::0001', session: { 'peer-as': 1, shutdown: true } }]);
    expect(lists[0].ranges).toHaveLength(1);
  });

  it("replaces a community's members", async () => {
    const { accepts } = await loaded(`policy-options { community c members 1:1;
      policy-statement p { from community c; then accept; } }
      policy-options { replace: community c members 2:2; }`);
    expect(accepts({ bgp: { community: ['2:2'] } })).toBe(true);
  });
});

describe('what the router did not print', () => {
  const POLICIES = `policy-options { prefix-list l { 10.0.0.0/8; } policy-statement q { then accept; }
    policy-statement s { from { prefix-list l; } then accept; } policy-statement p { from policy s; then accept; } }\n`;
  it.each([
    ['policy-options { prefix-list l { /* OMITTED */ }; }', ['s', 'p']],
    ['policy-options { policy-statement p { term t { /* OMITTED */ }; } }', ['p']],
    ['policy-options { /* ACCESS-DENIED */ };', ['q', 's', 'p']],
    ['protocols { bgp { group h { /* OMITTED */ }; } }', ['q', 's', 'p']],
    ['groups { a { /* OMITTED */ }; } policy-options { apply-groups a; }', ['q', 's', 'p']],
    ['groups { a { /* OMITTED */ }; } apply-groups a;', ['q', 's', 'p']],
    ['groups { a { /* OMITTED */ }; } system { apply-groups a; } firewall { /* OMITTED */ };', []],
  ])('marks what depends on %s', async (text, names) => {
    const { marked, json } = await loaded(POLICIES + text);
    expect(marked.filter((name) => name.length === 1)).toEqual(names);
    expect(JSON.stringify(json)).not.toContain('not-understood-digest');
  });

  it('has a point without a verdict for a hidden protocol', async () => {
    const { run } = await loaded(`${POLICIES}protocols { ospf { /* ACCESS-DENIED */ }; }`);
    expect(() => run({}, { ...IMPORT, 'attachment-point': 'protocols ospf' })).toThrow(/ACCESS-DENIED/);
  });

  it.each([
    '---(more 12%)---\r      \r',
    '---(more)---^M   ^M',
    '^[[7m--More--^[[m^M^[[K',
    '--More-- ^H^H  ^H^H',
  ])('is not %j, which takes no line', (pager) => {
    const text = (noise) => `policy-options {\n${noise} policy-statement p {\n${noise} then accept;\n } }`;
    expect(readJunos(text(pager))).toEqual(readJunos(text('')));
  });
});

it.each(["set protocols bgp system-as '1'\n", 'protocols {\n    bgp 1 {\n    }\n}\n'])(
  'refuses VyOS: %j',
  (text) => {
    expect(() => readRouterText(Buffer.from(text))).toThrow(/VyOS/);
  },
);

describe('XML and JSON', () => {
  const TEXT = `routing-options { autonomous-system 64496; martians { 10.0.0.0/8 orlonger; } }
    routing-instances { v { protocols { bgp { group g { import [ p ( p && p ) ]; inactive: export p; local-as 64497;
      family inet { unicast { prefix-limit { maximum 5; teardown 80; } } } neighbor 192.0.2.1 { peer-as 64500; } } } } } }
    policy-options { prefix-list l { 11.0.0.0/8; } route-filter-list r { 12.0.0.0/8 upto /9; }
      policy-statement p {
        inactive: term off { then accept; }
        term a { from { route-filter 13.0.0.0/8 upto /24 reject; route-filter 14.0.0.0/8 exact; }
          then { metric { add 5; } local-preference 7; community add c; next-hop 192.0.2.9; next term; } }
        term b { from { as-path x; prefix-list-filter l orlonger; } then accept; } }
      community c members [ 1:1 1:2 ]; as-path x ".* 1"; }`;
  const yes = [null];
  const off = { inactive: true };
  const CONFIGURATION = {
    '@': { 'junos:commit-user': 'ops' },
    'routing-options': {
      'autonomous-system': { 'as-number': '64496' },
      martians: [{ address: '10.0.0.0/8', orlonger: yes }],
    },
    'routing-instances': {
      instance: [
        {
          name: 'v',
          protocols: {
            bgp: {
              group: [
                {
                  name: 'g',
                  import: ['p', '( p && p )'],
                  export: ['p'],
                  '@export': [off],
                  'local-as': { 'as-number': '64497' },
                  family: {
                    inet: {
                      unicast: { 'prefix-limit': { maximum: 5, teardown: { 'limit-threshold': 80 } } },
                    },
                  },
                  neighbor: [{ name: '192.0.2.1', 'peer-as': '64500' }],
                },
              ],
            },
          },
        },
      ],
    },
    'policy-options': {
      'prefix-list': [{ name: 'l', 'prefix-list-item': [{ name: '11.0.0.0/8' }] }],
      'route-filter-list': [{ name: 'r', rf_list: [{ address: '12.0.0.0/8', upto: '/9' }] }],
      'policy-statement': [
        {
          name: 'p',
          term: [
            { '@': off, name: 'off', then: { accept: yes } },
            {
              name: 'a',
              from: {
                'route-filter': [
                  { address: '13.0.0.0/8', upto: '/24', reject: yes },
                  { address: '14.0.0.0/8', 'choice-ident': 'exact', 'choice-value': '' },
                ],
              },
              then: {
                metric: { add: 5 },
                'local-preference': { 'local-preference': 7 },
                community: [{ add: yes, 'community-name': 'c' }],
                'next-hop': { address: '192.0.2.9' },
                next: 'term',
              },
            },
            {
              name: 'b',
              from: { 'as-path': ['x'], 'prefix-list-filter': [{ list_name: 'l', orlonger: yes }] },
              then: { accept: yes },
            },
          ],
        },
      ],
      community: [{ name: 'c', members: ['1:1', '1:2'] }],
      'as-path': [{ name: 'x', path: '.* 1' }],
    },
  };
  const elements = (object) =>
    Object.entries(object)
      .flatMap(([name, values]) =>
        name.startsWith('@')
          ? []
          : [values].flat().map((value) => {
              const tag = value?.['@'] || object[`@${name}`] ? ' inactive="inactive"' : '';
              const content =
                value && typeof value === 'object'
                  ? `\n${elements(value)}`
                  : `${value ?? ''}`.replaceAll('&', '&amp;');
              return `<${name}${tag}>${content}</${name}>\n`;
            }),
      )
      .join('');
  const JSON_TEXT = JSON.stringify({ configuration: CONFIGURATION }, null, 2);
  const XML = `<rpc-reply xmlns:junos="http://xml.juniper.net/junos/21.4R0/junos">
<configuration junos:commit-user="ops">\n<junos:comment>/* a */</junos:comment>\n${elements(CONFIGURATION)}</configuration>
<cli>\n<banner>{master}</banner>\n</cli>\n</rpc-reply>\n`;
  const converted = (text) => readRouterText(Buffer.from(text)).text;

  it.each([
    ['XML', XML],
    ['JSON', JSON_TEXT],
    ['a session with XML', `op@r1> show configuration | display xml\n${XML}\n{master}\nop@r1> `],
    [
      'JSON and then commands',
      `${JSON_TEXT.replace('"1:2"', '"1:3"')}\ndelete policy-options community c members 1:3\nset policy-options community c members 1:2`,
    ],
  ])('reads %s as it reads the text', (_, text) => {
    expect(converted(TEXT)).not.toContain('not-understood');
    expect(JSON.parse(converted(text))).toEqual(JSON.parse(converted(TEXT)));
    expect(keysOf(text)).toEqual(keysOf(TEXT));
  });

  it('keeps the lines, and refuses a document that is cut short', () => {
    const line = XML.slice(0, XML.indexOf('<neighbor')).split('\n').length;
    expect(readJunos(XML).points[0].line).toBe(line);
    for (const text of [XML, JSON_TEXT]) expect(() => converted(text.slice(0, -200))).toThrow(/line \d+/);
  });
});
