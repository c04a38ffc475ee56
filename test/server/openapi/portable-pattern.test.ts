import { expect, it } from 'vitest';
import { portablePattern } from '../../../server/openapi/generator/portable-pattern.ts';
import { translatePattern } from '../../../yang/types/parse-pattern.ts';

it.each([
  ['[0-9a-f]{1,4}(:x)?', '^(?:[0-9a-f]{1,4}(?::x)?)$', '0af:x'],
  ['[\\-\\]^]+\\.\\{1,2\\}', '^(?:[\\x2d\\]\\^]+\\.\\{1,2\\})$', '-]^.{1,2}'],
  ['%[\\p{N}\\p{L}]+', '^(?:%[\\s\\S]+)$', '%é1'],
  ['é.*', '^(?:[\\s\\S][^\\n\\r]*)$', 'é a'],
  ['a{2,5000}', '^(?:a{2,})$', 'a'.repeat(5000)],
])('writes %s for other engines, and still takes its values', (argument, expected, value) => {
  const regExp = translatePattern({ keyword: 'pattern', argument });
  expect(portablePattern({ regExp, inverted: false })).toBe(expected);
  expect(value).toMatch(regExp);
  expect(value).toMatch(new RegExp(expected, 'u'));
  expect(portablePattern({ regExp, inverted: true })).toBeUndefined();
});
