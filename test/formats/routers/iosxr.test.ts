import { describe, expect, it } from 'vitest';
import { readIosXr } from '../../../formats/routers/iosxr/read-iosxr.ts';
import { lower } from '../../../formats/routers/lower/lower.ts';
import { createEngine } from '../../../library/engine.ts';
import { diffJson, evaluateJson } from '../../../library/json-api.ts';
import { load } from '../../../library/load.ts';
import { RtpolError } from '../../../yang/errors.ts';
import { seeded } from '../../yang/tree/seeded.ts';

const engine = createEngine();
const read = (content, replacing) =>
  load(engine, [{ name: 'r1', content }], { guards: 'none', from: 'iosxr', replacing });
const policy = (name, ...lines) => `route-policy ${name}\n${lines.join('\n')}\nend-policy\n`;
const at = (name, direction = 'import') => ({ 'attachment-point': name, direction });

/** The attributes of a route that is accepted, or else `drop` or `unknown`. */
function fate(router, { prefix = '10.0.0.0/8', ...bgp } = {}, chain = { policy: ['P'] }) {
  try {
    const { result, route } = evaluateJson(router, { ...chain, route: { prefix, bgp } });
    return result === 'accept-route' ? (route.bgp ?? {}) : 'drop';
  } catch (error) {
    if (error.problems?.[0].appTag === 'policy-not-understood') return 'unknown';
    throw error;
  }
}

describe('a route policy', () => {
  const path = (text) => ({ 'as-path': text });
  const communities = (...community) => ({ community });

  it.each([
    [
      'destination in (10.0.0.0/8 ge 16 le 24, 192.0.2.1)',
      { prefix: '192.0.2.1/32' },
      { prefix: '10.0.0.0/15' },
    ],
    ['next-hop in (192.0.2.0/24 le 32)', { 'next-hop': '192.0.2.9' }, { 'next-hop': '192.0.3.9' }],
    ["as-path neighbor-is '1 2'", path('1 1 2 3'), path('3 1 2')],
    ["as-path neighbor-is '1 2' exact", path('1 2 3'), path('1 1 2')],
    ["as-path originates-from '1.1'", path('2 65537'), path('65537 2')],
    ["as-path passes-through '[5..7]'", path('1 6 2'), path('1 66 2')],
    ["as-path in (ios-regex '_42$', length ge 3)", path('1 2 3'), path('142')],
    ['as-path is-local', path(''), path('1')],
    ['community matches-any (1:[2..4], private-as:*)', communities('65000:9'), communities('1:5')],
    ['community matches-every (1:*, no-export)', communities('1:1', '65535:65281'), communities('1:1')],
    ['community matches-within (1:*)', communities('1:1', '1:2'), communities('1:1', '2:1')],
    [
      'extcommunity rt is-empty',
      { 'ext-community': ['route-origin:1:1'] },
      { 'ext-community': ['route-target:1:1'] },
    ],
    ['med le 5', {}, { med: 6 }],
    ['not med eq 1 and med eq 2 or med eq 1', { med: 1 }, { med: 3 }],
  ])('tests %s', (test, passes, fails) => {
    const router = read(policy('P', `if ${test} then`, 'pass', 'endif'));
    expect([typeof fate(router, passes), fate(router, fails)]).toEqual(['object', 'drop']);
  });

  it.each([
    [['set med 42', 'if med eq 42 then', 'drop', 'endif'], { med: 12 }, { med: 42 }],
    [['if med eq 1 then', 'set med max-reachable', 'exit'], { med: 1 }, { med: 4294967295 }],
    [['prepend as-path 2 3', 'prepend as-path 666 2'], path('1'), path('666 666 2 2 2 1')],
    [
      ['set community (10:23)', 'set community (10:24) additive'],
      communities('1:1'),
      communities('10:23', '10:24'),
    ],
    [['delete community all'], communities('1:1', '65535:0'), communities('65535:0')],
    [['delete community in (graceful-shutdown)'], communities('1:1', '65535:0'), communities('1:1')],
    [['delete community not in (1:*)'], communities('1:1', '2:1'), communities('1:1')],
    [['set local-preference +5'], {}, { 'local-pref': 105 }],
    [['unsuppress-route', 'pass'], {}, {}],
  ])('carries out %j', (lines, before, after) => {
    expect(fate(read(policy('P', ...lines)), before)).toEqual(after);
  });

  it.each([
    ['apply MISSING'],
    ['apply P'],
    ['set med $x'],
    ['set weight 65536'],
    ['unsuppress-route'],
    ['if destination in MISSING then', 'drop', 'endif', 'pass'],
    ['if destination in (10.0.7.2/32 ge 16 le 24) then', 'drop', 'endif', 'pass'],
    ['if community matches-every EMPTY then', 'drop', 'endif', 'pass'],
    ['if local-preference eq 100 then', 'drop', 'endif', 'pass'],
    ['if med eq 0 then', 'pass'],
  ])('gives no verdict after %s', (...lines) => {
    expect(fate(read(`community-set EMPTY\nend-set\n${policy('P', ...lines)}`))).toBe('unknown');
  });

  it('fills in parameters, which hide global ones', () => {
    const text = `policy-global\n a '1',\n b '2'\nend-global\n${policy('Q($a)', 'set med $a', 'set weight $b')}`;
    expect(fate(read(text + policy('P', 'apply Q(7)')))).toEqual({ med: 7, weight: 2 });
  });

  it('does not guess which default local preference holds', () => {
    const bgp = 'router bgp 1\n vrf RED\n  bgp default local-preference 50\n';
    expect(fate(read(policy('P', 'set local-preference +5') + bgp))).toBe('unknown');
  });

  it("does what the manual's rules for tickets say, in random programs", () => {
    const { pick, below } = seeded(25);
    // Each part is its text, and a function that runs it. A run gives `done` or `drop` where it stops.
    const condition = (callees, depth) =>
      pick([
        (bit = below(3)) => [`community matches-any (1:${bit})`, ({ bits }) => (bits >> bit) % 2 === 1],
        ...(depth > 0 ? ['not', 'and', 'or'] : []).map((word) => () => {
          const [[left, one], [right, other]] = [
            condition(callees, depth - 1),
            condition(callees, depth - 1),
          ];
          if (word === 'not') return [`not (${left})`, (state) => !one(state)];
          return [
            `(${left} ${word} ${right})`,
            (state) => (word === 'or' ? one(state) || other(state) : one(state) && other(state)),
          ];
        }),
        ...callees.slice(0, 1).map(() => ([name, run] = pick(callees)) => [
          `apply ${name}`,
          (state) => {
            const inner = { ...state, hasTicket: false };
            state.isDropped = run(inner) === 'drop' || inner.isDropped;
            state.med = inner.med;
            return inner.hasTicket;
          },
        ]),
      ])();
    const statement = (callees, depth) =>
      pick([
        () => ['pass', (state) => void (state.hasTicket = true)],
        (word = pick(['done', 'drop'])) => [word, () => word],
        (med = below(9)) => [
          `set med ${med}`,
          (state) => void Object.assign(state, { med, hasTicket: true }),
        ],
        ...callees.slice(0, 1).map(() => ([name, run] = pick(callees)) => [`apply ${name}`, run]),
        ...Array(depth * 3).fill(() => {
          const branches = Array.from({ length: 1 + below(3) }, (_, index) => {
            const [text, holds] = condition(callees, 1);
            return [`${index > 0 ? 'elseif' : 'if'} ${text} then`, holds, ...block(callees, depth - 1)];
          });
          if (below(3) === 0) branches.push(['else', () => true, ...block(callees, depth - 1)]);
          const text = `${branches.map(([head, , body]) => `${head}\n${body}`).join('\n')}\nendif`;
          return [text, (state) => branches.find(([, holds]) => holds(state))?.[3](state)];
        }),
      ])();
    const block = (callees, depth) => {
      const parts = Array.from({ length: 1 + below(2) }, () => statement(callees, depth));
      return [
        parts.map(([text]) => text).join('\n'),
        (state) => parts.reduce((end, [, run]) => end ?? run(state), undefined),
      ];
    };

    let decided = 0;
    const rounds = Number(process.env.RTPOL_TEST_IOSXR_CHAINS ?? 60);
    for (let round = 0; round < rounds; round++) {
      const callees = [];
      let text = '';
      for (const name of ['A', 'B', 'P']) {
        const [body, run] = block([...callees], name === 'P' ? 2 : 1);
        callees.push([name, run]);
        text += policy(name, body);
      }
      const router = read(text);
      for (let bits = 0; bits < 8; bits++) {
        const state = { bits, med: 99 };
        const end = callees.at(-1)[1](state);
        const isAccepted = !state.isDropped && (end ? end === 'done' : state.hasTicket);
        const got = fate(router, {
          med: 99,
          community: [0, 1, 2].filter((bit) => (bits >> bit) % 2).map((bit) => `1:${bit}`),
        });
        if (got === 'unknown') continue;
        decided++;
        expect(got.med ?? got, `${bits}\n${text}`).toBe(isAccepted ? state.med : 'drop');
      }
    }
    expect(decided).toBeGreaterThan(rounds * 4);
  });
});

const ROUTER = `hostname r1
prefix-set OURS
  # A remark
  198.51.100.0/24 le 25
end-set
as-path-set PATHS
  ios-regex '^64500_',
  passes-through '[1..5]'
end-set
${policy('MED($value)', '  set med $value')}${policy('PEER', '  set community (peeras:1) additive', '  prepend as-path 9')}${policy('P', '  if destination in OURS or not as-path in PATHS then', '    drop', '  elseif apply MED(8) then', '    done', '  endif')}router bgp 64496
 af-group AF address-family ipv4 unicast
  route-policy MED(2) in
 !
 session-group INTERNAL
  remote-as 64496
 !
 neighbor-group GROUP
  remote-as 64500
  address-family ipv4 unicast
   route-policy MED(3) in
   route-policy PEER out
 neighbor 192.0.2.1
  use neighbor-group GROUP
  address-family ipv4 unicast
   use af-group AF
   route-policy MED(1) in
 neighbor 192.0.2.2
  use neighbor-group GROUP
  address-family ipv4 unicast
   use af-group AF
 neighbor 192.0.2.3
  use neighbor-group GROUP
  password encrypted s3cret
 neighbor 192.0.2.4
  use neighbor-group GROUP
  use session-group INTERNAL
 neighbor 192.0.2.5
  remote-as 64500
  address-family ipv4 unicast
 neighbor 192.0.2.6
  use session-group INTERNAL
  address-family ipv4 unicast
 neighbor 192.0.2.7
  use neighbor-group MISSING
`;

describe('a neighbor', () => {
  it.each([
    ['its own policy', 1, 'import', { med: 1 }],
    ["its af-group's before its neighbor-group's", 2, 'import', { med: 2 }],
    ["its neighbor-group's", 3, 'import', { med: 3 }],
    ['its AS for peeras', 3, 'export', { 'as-path': '9', community: ['64500:1'] }],
    ['no verdict for a prepend, where its session-group makes it internal', 4, 'export', 'unknown'],
    ['nothing without a policy, if it is external', 5, 'export', 'drop'],
    ['all without a policy, if it is internal', 6, 'export', {}],
    ['no verdict from a group that is missing', 7, 'import', 'unknown'],
  ])('has %s', (_, host, direction, expected) => {
    const got = fate(read(ROUTER), {}, at(`192.0.2.${host}`, direction));
    expect(typeof got === 'string' ? got : { ...got, neighbor: undefined, 'route-type': undefined }).toEqual(
      expected,
    );
  });

  it('is not the same after a line that is not modelled', () => {
    const before = read(ROUTER.replace('MISSING', 'GROUP').replace('  prepend as-path 9\n', ''));
    const changed = ROUTER.replace('MISSING', 'GROUP')
      .replace('  prepend as-path 9\n', '')
      .replace('PEER out', '$&\n   as-override');
    expect(diffJson(before, before, {}).answer).toBe('same');
    expect(diffJson(before, read(changed, before), {}).answer).not.toBe('same');
  });
});

describe('a garbled file', () => {
  it('is read, or refused at a line, and never shows a secret', () => {
    const { pick, below } = seeded(15);
    const words = [
      ...ROUTER.split(/\s/),
      '4294967296',
      '0',
      '\n',
      '\0',
      '(',
      ')',
      "'",
      '*',
      '$',
      '__proto__',
      'no',
      '',
    ];
    let loaded = 0;
    for (let round = 0; round < Number(process.env.RTPOL_TEST_IOSXR_CHAINS ?? 200); round++) {
      const parts = ROUTER.split(/(?=\s)/);
      for (let count = 1 + below(3); count > 0; count--)
        parts.splice(below(parts.length), below(2), ` ${pick(words.filter((word) => word !== 's3cret'))}`);
      const text = parts.join('');
      try {
        const router = readIosXr(text);
        const { text: converted, notes } = lower(router);
        const shown = [converted, notes, router.otherLines.map((line) => line.text)];
        expect(JSON.stringify(shown), text).not.toContain('s3cret');
      } catch (error) {
        if (!(error instanceof RtpolError) || !error.problems[0].line) throw error;
        continue;
      }
      expect(() => read(text), text).not.toThrow();
      loaded++;
    }
    expect(loaded).toBeGreaterThan(100);
  });
});
