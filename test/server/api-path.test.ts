import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatApiPath } from '../../server/core/format-api-path.ts';
import { parseApiPath } from '../../server/restconf/api-path.ts';
import { loadSchema } from '../../yang/schema/load-schema.ts';
import { formatPath } from '../../yang/tree/path.ts';
import { POLICIES, ROOT, SETS } from './fixtures.ts';

const schema = loadSchema({ yangDirs: [] });
const parse = (raw) => parseApiPath(schema, raw).path;
const POLICY = `${POLICIES}/policy-definition`;

describe('data resource identifiers', () => {
  it.each([
    ['a%2Cb', 'a,b'],
    ['a%2Fb', 'a/b'],
    ['100%25', '100%'],
    ['%252F', '%2F'],
    ['a+b', 'a+b'],
    ['a%20b', 'a b'],
    ['a=b:c', 'a=b:c'],
    ['Z%C3%BCrich', 'Zürich'],
    [Buffer.from('Zürich').toString('latin1'), 'Zürich'],
    ['', ''],
  ])('reads the key %j as %j', (raw, name) => {
    expect(parse(`${POLICY}=${raw}`).at(-1).key).toEqual([name]);
  });

  it('reads several keys as canonical values of their types', () => {
    const path = parse(`${SETS}/prefix-set=a,ipv6/prefixes/prefix-list=2001:DB8::%2F32,32,48`);
    expect(path.at(-1).key).toEqual(['2001:db8::/32', 32, 48]);
    expect(formatApiPath(path)).toBe(
      `${SETS}/prefix-set=a,ipv6/prefixes/prefix-list=2001%3Adb8%3A%3A%2F32,32,48`,
    );
  });

  it('reads a leaf-list value, an encoded colon and a needless module name', () => {
    const raw =
      '/ietf-routing-policy%3Arouting-policy/ietf-routing-policy:defined-sets/tag-sets/tag-set=t/tag-value=10';
    expect(formatPath(parse(raw))).toBe(`${ROOT}/defined-sets/tag-sets/tag-set[name='t']/tag-value[.='10']`);
  });

  it.each([
    [`${SETS}/prefix-set=a`, 'The URL must name one entry, as prefix-set=<name>,<mode>.'],
    [`${SETS}/prefix-set/prefixes`, 'The URL must name one entry, as prefix-set=<name>,<mode>.'],
    [`${POLICY}=a,b`, 'Write a comma inside a value as %2C.'],
    [`${SETS}/prefix-set=a,ipv5`, 'The "mode" in the URL is invalid.'],
    [`${POLICY}=100%`, '"100%" is not percent-encoded UTF-8.'],
    [`${POLICY}=%FF`, '"%FF" is not percent-encoded UTF-8.'],
    [`${ROOT}=a`, 'The container "routing-policy" has no keys'],
    [`${ROOT}/`, 'The path has an empty segment.'],
    [`${POLICY}=a/name/more`, 'There is nothing below the leaf "name".'],
    ['/routing-policy', 'Write "ietf-routing-policy:routing-policy"'],
    [`${ROOT}/defined-set`, 'Did you mean "defined-sets"?'],
    [`${ROOT}/__proto__`, 'Unknown node "__proto__".'],
    ['/rtpol:evaluate', 'Unknown node "rtpol:evaluate".'],
  ])('refuses %s', (raw, message) => {
    expect(() => parse(raw)).toThrow(message);
  });

  it('formats any name without reserved characters, and reads it back', () => {
    const steps = parse(POLICY);
    const names = fc.oneof(fc.string(), fc.string({ unit: 'grapheme' }));
    fc.assert(
      fc.property(names, (name) => {
        const raw = formatApiPath(steps.with(-1, { node: steps.at(-1).node, key: [name] }));
        expect(raw.slice(POLICY.length)).toMatch(/^=[\w.~%-]*$/);
        expect(parse(raw).at(-1).key).toEqual([name]);
      }),
      { seed: 8040 },
    );
  });
});
