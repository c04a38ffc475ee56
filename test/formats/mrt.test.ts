import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bgpdumpLineDecoder, looksLikeBgpdump } from '../../formats/routes/bgpdump-text.ts';
import { looksLikeMrt, MrtDecoder } from '../../formats/routes/mrt/mrt-decoder.ts';
import { formatAsPath } from '../../evaluator/route/as-path.ts';
import { RtpolError } from '../../yang/errors.ts';
import { formatPrefix } from '../../yang/types/ip.ts';
import {
  asnSize,
  attribute,
  bytes,
  MESSAGE_SUBTYPES,
  readerContext,
  readMrt,
  record,
  segment,
  sized,
  update,
} from '../support/mrt.ts';

const [SET, SEQUENCE, CONFEDERATION] = [1, 2, 3];
const IPV6 = '20010db8 00000000 00000000 00000001';
const LINK_LOCAL = 'fe800000 00000000 00000000 00000001';
const PEERS = record(
  13,
  1,
  '00000000 0000 0002',
  '00 00000000 c0000201 fbf0',
  '03 00000000',
  IPV6,
  '0000fbf1',
);
const REACH = attribute(14, '0002 01', sized(1, IPV6, LINK_LOCAL), '00', '20 20010db8');
const entry = (peer, ...attributes) => bytes(peer, '00000000', sized(2, ...attributes));
const brief = ({ prefix, neighbor, bgp }) => `${formatPrefix(prefix)} from ${neighbor} via ${bgp.nextHop}`;
const only = (file) => readMrt(file).routes[0];

const COMMUNITIES = update({
  attributes: [
    attribute(8, 'fbf00001 ffffff01'),
    attribute(16, '0002fbf0 00000001', '43000000 00000002'),
    attribute(25, '0002', IPV6, '0007'),
    attribute(32, 'ffffffff 00000001 00000002'.repeat(2)),
  ],
});
const TABLES = bytes(
  PEERS,
  record(
    13,
    4,
    '00000000 20 20010db8 0002',
    entry('0000', REACH),
    entry('0001', attribute(14, sized(1, IPV6))),
  ),
  record(13, 6, '00000000 0001 01 08 0a 0001', entry('0000', attribute(14, sized(1, IPV6)))),
  record(13, 12, '00000000 0001 01 00000009 09 0bff 0001', entry('0001', attribute(3, 'c0000209'))),
  record(12, 2, '00000000', IPV6, '30 01 00000000', IPV6, 'fbf0', sized(2, REACH)),
);
const NO_ROUTES = bytes(
  update({ withdrawn: '080a 00', attributes: [attribute(15, '0002 01 10 2001')], nlri: '' }),
  update({ attributes: [attribute(14, '0001 02 04 c0000201 00 080a 080b')], nlri: '' }),
  update({ attributes: [attribute(14, '0019 46 04 c0000201 00 0101ff')], nlri: '' }),
  update({ nlri: '' }),
  record(13, 3, '00000000 08 0a 0001', entry('0000')),
  record(16, 0, 'fbf0 fbf4 0000 0001 c0000201 c0000202 0001 0002'),
  record(16, 2, '00'),
  record(48, 0),
);
const AS4 = update({
  subtype: 1,
  attributes: [attribute(2, segment(SEQUENCE, 2, 1, 23456)), attribute(17, segment(SET, 4, 70000)), REACH],
});
const SAMPLE = bytes(TABLES, COMMUNITIES, NO_ROUTES, AS4);

describe('MRT', () => {
  it('is told from text', () => {
    expect([TABLES, COMMUNITIES, Buffer.from('192.0.2.0/24\n'), bytes('')].map(looksLikeMrt)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  it.each(MESSAGE_SUBTYPES)('reads message subtype %i, with either timestamp', (subtype) => {
    const attributes = [
      attribute(2, segment(SEQUENCE, asnSize(subtype), 64496, 1)),
      attribute(3, 'c0000209'),
    ];
    for (const type of [16, 17]) {
      const { routes } = readMrt(
        update({ type, subtype, attributes, nlri: `${subtype >= 8 ? '00000007' : ''} 18 c63364` }),
      );
      expect(routes.map(brief)).toEqual(['198.51.100.0/24 from 192.0.2.1 via 192.0.2.9']);
      expect(routes[0].bgp.asPath.asns).toEqual([64496, 1]);
      expect(routes[0].sourceProtocol.text).toBe('ietf-bgp:bgp');
    }
  });

  it('types a route only where the record gives both ASes', () => {
    const files = [...[64496, 64500, 0].map((localAs) => update({ localAs })), TABLES];
    expect(files.map((file) => only(file).routeType?.name)).toEqual([
      'bgp-internal',
      'bgp-external',
      undefined,
      undefined,
    ]);
  });

  it('gives each family of one UPDATE its own next hop', () => {
    expect(readMrt(update({ attributes: [attribute(3, 'c0000209'), REACH] })).routes.map(brief)).toEqual([
      '10.1.2.0/24 from 192.0.2.1 via 192.0.2.9',
      '2001:db8::/32 from 192.0.2.1 via 2001:db8::1',
    ]);
  });

  it('reads both forms of MP_REACH_NLRI, generic RIBs and IPv6 in TABLE_DUMP', () => {
    expect(readMrt(TABLES).routes.map(brief)).toEqual([
      '2001:db8::/32 from 192.0.2.1 via 2001:db8::1',
      '2001:db8::/32 from 2001:db8::1 via 2001:db8::1',
      '10.0.0.0/8 from 192.0.2.1 via 2001:db8::1',
      '11.128.0.0/9 from 2001:db8::1 via 192.0.2.9',
      '2001:db8::/48 from 2001:db8::1 via 2001:db8::1',
    ]);
  });

  it('reads the four kinds of community', () => {
    expect(only(COMMUNITIES).bgp).toMatchObject({
      communities: [0xfbf00001, 0xffffff01],
      extCommunities: ['route-target:64496:1', 'raw:43:00:00:00:00:00:00:02'],
      ipv6ExtCommunities: ['ipv6-route-target:2001:db8::1:7'],
      largeCommunities: ['4294967295:1:2'],
    });
  });

  it('tells zero from absent, and takes the first of a repeated attribute', () => {
    const { bgp } = only(update({ attributes: [attribute(4, '00000000'), attribute(4, '00000005')] }));
    expect([bgp.med, bgp.localPref]).toEqual([0, undefined]);
  });

  const old = (...asns) => segment(SEQUENCE, 2, ...asns);
  const wide = segment(SEQUENCE, 4, 70000, 3);
  const aggregated = (asn) => [attribute(7, asn, 'c0000201'), attribute(18, '00011170 c0000201')];
  it.each([
    ['1 2 70000 3', [old(1, 2, 23456, 3)], [wide], []],
    ['23456', [old(23456)], [wide], []],
    ['(9) 70000 3', [segment(CONFEDERATION, 2, 9), old(23456, 3)], [segment(CONFEDERATION, 4, 8), wide], []],
    ['{1,2} 70000 3', [segment(SET, 2, 1, 2), old(23456, 3)], [wide], []],
    ['1 23456 3', [old(1, 23456, 3)], [wide], aggregated('0001')],
    ['1 70000 3', [old(1, 23456, 3)], [wide], aggregated('0000')],
    ['1 70000 3', [old(1, 23456, 3)], [wide], aggregated('00010001')],
    ['1 70000 3', [old(1, 23456, 3)], [wide], [attribute(7, '0001 c0000201'), attribute(18, '00011170')]],
    [
      '1 70000 3',
      [old(1, 23456, 3)],
      [wide],
      [attribute(7, '0001 c0000201'), attribute(18, '00000000 c0000201')],
    ],
    ['23456 3', [old(23456, 3)], [wide, '02'], []],
    ['23456 3', [old(23456, 3)], [wide, '0200'], []],
    ['23456 3', [old(23456, 3)], [segment(SEQUENCE, 4, 0, 3)], []],
    ['1 70000 3', [old(1, 23456, 3)], [wide], aggregated('5ba0')],
  ])('makes %s of AS_PATH and AS4_PATH', (expected, path, as4Path, others) => {
    const attributes = [attribute(17, ...as4Path), attribute(2, ...path), ...others];
    expect(formatAsPath(only(update({ subtype: 1, attributes })).bgp.asPath)).toBe(expected);
  });

  it('ignores AS4_PATH on a four-octet session', () => {
    const attributes = [attribute(2, segment(SEQUENCE, 4, 1, 2)), attribute(17, wide)];
    expect(only(update({ attributes })).bgp.asPath.asns).toEqual([1, 2]);
  });

  it('counts all that is not a route', () => {
    expect(readMrt(NO_ROUTES)).toEqual({
      routes: [],
      skipped: {
        withdrawals: 3,
        'routes of other address families': 3,
        'records of unknown address families': 1,
        'records that hold no routes': 2,
        'records of unsupported types': 2,
      },
    });
  });

  it.each([
    ['truncated: the file ends after 5 bytes of its header', PEERS.subarray(0, 5)],
    ['truncated: the file ends after 20 bytes of its 56 bytes', PEERS.subarray(0, 20)],
    [
      'malformed: it claims 4294967307 bytes, and the limit is 16777216',
      bytes('00000000 0010 0004 ffffffff'),
    ],
    ['malformed: a prefix has length 33', update({ nlri: '21 0000000000' })],
    ['malformed: a prefix needs 3 bytes, and there is room for 2', update({ nlri: '18 0a01' })],
    ['malformed: ORIGIN is 3', update({ attributes: [attribute(1, '03')], nlri: '' })],
    ['malformed: an attribute overruns the list', update({ defaults: [REACH.subarray(0, -1)], nlri: '' })],
    ['malformed: a prefix has length 33', update({ withdrawn: '21 0000000000' })],
    ['malformed: a prefix needs 3 bytes, and there is room for 0', update({ nlri: '080a 18' })],
    ['malformed: the BGP marker is not all ones', update({}).fill(0, 47, 48)],
    [
      'malformed: an IPv6 next hop has 4 bytes',
      update({ attributes: [attribute(14, '0002 01 04 c0000201 00 00')], nlri: '' }),
    ],
    [
      'malformed: MP_REACH_NLRI needs 2 bytes, and there is room for 0',
      update({ attributes: [attribute(14)], nlri: '' }),
    ],
    [
      'malformed: MP_UNREACH_NLRI needs 2 bytes, and there is room for 0',
      update({ attributes: [attribute(15)] }),
    ],
    ['malformed: attribute 14 is there twice', update({ attributes: [REACH, REACH] })],
    ['malformed: no peer index table lists peer 0', record(13, 2, '00000000 00 0001', entry('0000'))],
  ])('says how far it got when a record is %s', (cause, bad) => {
    expect(() => readMrt(COMMUNITIES, bad)).toThrow(
      `MRT record 2, at byte ${COMMUNITIES.length}, is ${cause}. Routes read so far: 1.`,
    );
  });

  it("lets the consumer's own error through", () => {
    const decoder = new MrtDecoder(readerContext());
    const refuse = () => {
      throw new RtpolError({ tag: 'invalid-value', message: 'No local AS.' });
    };
    expect(() => decoder.push(COMMUNITIES, refuse)).toThrow(/^No local AS\.$/);
  });

  it('gives the same result however the chunks are split', () => {
    const outcome = (chunks) => JSON.stringify(readMrt(...chunks), (_, value) => value?.text ?? value);
    const whole = outcome([SAMPLE]);
    expect(outcome([...SAMPLE].map((byte) => Buffer.of(byte)))).toBe(whole);
    const splits = fc.property(fc.array(fc.nat(SAMPLE.length)), (cuts) => {
      const starts = [0, ...cuts.toSorted((a, b) => a - b)];
      expect(outcome(starts.map((start, index) => SAMPLE.subarray(start, starts[index + 1])))).toBe(whole);
    });
    fc.assert(splits, { seed: 6396, numRuns: 200 });
  });

  it('refuses damaged files with nothing but an RtpolError', () => {
    let refusals = 0;
    const damages = fc.array(fc.tuple(fc.nat(SAMPLE.length - 1), fc.nat(255)), {
      minLength: 1,
      maxLength: 4,
    });
    const damaged = fc.property(damages, (changes) => {
      const file = Buffer.from(SAMPLE);
      for (const [at, byte] of changes) file[at] = byte;
      try {
        readMrt(file);
      } catch (error) {
        expect(error).toBeInstanceOf(RtpolError);
        refusals++;
      }
    });
    fc.assert(damaged, { seed: 6396, numRuns: 1000 });
    expect(refusals).toBeGreaterThan(250);
  });
});

describe("bgpdump's text", () => {
  const LINE = 'BGP4MP|1|A|192.0.2.1|64496|10.0.0.0/8|64496 {1,2}|IGP|192.0.2.9|0|0|64496:1|NAG||';
  const decode = (line) => bgpdumpLineDecoder(readerContext())(line);

  it('is told from other text', () => {
    expect([LINE, 'prefix,tag', '10.0.0.0/8'].map(looksLikeBgpdump)).toEqual([true, false, false]);
  });

  it('skips a message that was sent to the peer', () => {
    expect(decode(LINE.replace('BGP4MP', 'BGP4MP_LOCAL'))).toBeUndefined();
  });

  it('reads the stand-ins for absent attributes as absent', () => {
    const { bgp } = decode(LINE.replace('192.0.2.9', '255.255.255.255'));
    expect([bgp.localPref, bgp.med, bgp.nextHop]).toEqual([undefined, undefined, undefined]);
  });

  it.each([
    ['BGP4MP', 'OSPF', 'a line of bgpdump -m'],
    ['|A|', '|X|', 'A, B, W or STATE'],
    ['/8', '/33', 'a prefix'],
    ['192.0.2.1', 'peer', 'an address'],
    ['{1,2}', '{1,2', 'an AS path'],
    ['IGP', 'OSPF', 'an origin'],
    ['|0|0|', '|0|4294967296|', 'a MED'],
    ['64496:1', '64496:65536', 'a community'],
    ['|NAG', '|1:2|NAG', 'a large community'],
    ['|NAG||', '', "the whole of a route's attributes"],
  ])('refuses a line whose %s became "%s"', (good, bad, expected) => {
    expect(() => decode(LINE.replace(good, bad))).toThrow(new RegExp(`^(?:".*"|This) is not ${expected}`));
  });
});
