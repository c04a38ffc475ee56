import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  canonicalIpv6Prefix,
  formatAddress,
  formatPrefix,
  makePrefix,
  parseAddress,
  parsePrefix,
} from '../../../yang/types/ip.ts';

describe('IP prefixes and addresses', () => {
  it('holds signed words without host bits', () => {
    expect(parsePrefix('192.0.2.255/25')).toEqual({
      family: 4,
      length: 25,
      w0: 0xc0000280 | 0,
      w1: 0,
      w2: 0,
      w3: 0,
    });
    expect(parsePrefix('ffff:1:2:3:4:5:6:7/81')).toEqual({
      family: 6,
      length: 81,
      w0: 0xffff0001 | 0,
      w1: 0x20003,
      w2: 0x40000,
      w3: 0,
    });
    expect(parseAddress('255.255.255.255')).toMatchObject({ length: 32, w0: -1 });
  });

  it.each([
    ['255.255.255.255/0', '0.0.0.0/0'],
    ['255.255.255.255/1', '128.0.0.0/1'],
    ['2001:0DB8:0:0:1:0:0:1/128', '2001:db8::1:0:0:1/128'],
    ['1:0:0:2:0:0:0:3/128', '1:0:0:2::3/128'],
    ['1::2:3:4:5:6:7/128', '1:0:2:3:4:5:6:7/128'],
    ['::ffff:c000:201/120', '::ffff:192.0.2.0/120'],
    ['1::/00', '::/0'],
  ])('writes %s as %s', (text, canonical) => {
    expect(formatPrefix(parsePrefix(text))).toBe(canonical);
  });

  it.each([
    '',
    '/8',
    '10.0.0.0',
    '10.0.0.0/',
    '10.0.0.0/33',
    '10.0.0/8',
    '010.0.0.0/8',
    '1.2.3.4/08',
    '::/129',
    ':::/0',
    '1::2::3/64',
    ' ::/0',
    '::%a/0',
  ])('refuses the prefix "%s"', (text) => {
    expect(parsePrefix(text)).toBeUndefined();
  });

  it.each([
    '',
    ':',
    '1.2.3.4/32',
    'fe80::1%eth0',
    '256.0.0.0',
    '1:2:3:4:5:6:7',
    '1:2:3:4::5:6:7:8',
    '12345::',
  ])('refuses the address "%s"', (text) => {
    expect(parseAddress(text)).toBeUndefined();
  });

  it('reads back what it writes, and compresses as the URL standard does', () => {
    const word = fc.oneof(fc.constantFrom(0, 1, 0xffff, 0x10000, -1), fc.integer());
    const property = fc.property(fc.nat(128), fc.tuple(word, word, word, word), (length, words) => {
      const prefix = makePrefix(6, length, ...words);
      expect(parsePrefix(formatPrefix(prefix))).toEqual(prefix);
      const address = formatAddress(prefix);
      if (!address.includes('.')) expect(new URL(`http://[${address}]`).hostname).toBe(`[${address}]`);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('skips formatting only for an IPv6 prefix that is canonical', () => {
    const group = fc.constantFrom('0', '0', '0', '0', '1', '1', 'db8', 'ffff', 'A', '01');
    const groups = fc.array(group, { minLength: 8, maxLength: 8 });
    const length = fc.constantFrom('128', '128', '48', '08');
    const property = fc.property(groups, fc.nat(7), fc.nat(6), length, (all, start, size, bits) => {
      const address =
        size === 0 ? all.join(':') : `${all.slice(0, start).join(':')}::${all.slice(start + size).join(':')}`;
      const text = `${address}/${bits}`;
      expect(canonicalIpv6Prefix(text)).toBe(formatPrefix(parsePrefix(text)));
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});
