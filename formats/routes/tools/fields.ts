// Reads the values in other tools' output. Each takes a field of text or a member of JSON, and refuses a wrong one.
import { parseAsPath, type AsPath } from '../../../evaluator/route/as-path.ts';
import { distinct, LARGE, STANDARD } from '../../../evaluator/route/community-kinds.ts';
import { extCommunityText } from '../../../evaluator/route/extended-communities.ts';
import type { BgpAttributes } from '../../../evaluator/route/route.ts';
import { checkNesting } from '../../../yang/codec/check-nesting.ts';
import { quote, RtpolError } from '../../../yang/errors.ts';
import { formatAddress, parseAddress, parsePrefix, type IpPrefix } from '../../../yang/types/ip.ts';
import { FRR_COMMUNITY_NAMES } from '../../frr-community-names.ts';
import { looksLikeAddress, refuse, type Gap } from '../route-decoder.ts';

export type JsonObject = Readonly<Partial<Record<string, unknown>>>;

const ORIGINS = new Map<unknown, BgpAttributes['origin']>([
  ...['IGP', 'igp', 'i'].map((text) => [text, 'igp'] as const),
  ...['EGP', 'egp', 'e'].map((text) => [text, 'egp'] as const),
  ...['INCOMPLETE', 'Incomplete', 'incomplete', '?'].map((text) => [text, 'incomplete'] as const),
]);

/** IANA's well-known communities, by the names that tools print. */
const COMMUNITY_NAMES = new Map([
  ...Array.from(FRR_COMMUNITY_NAMES, ([value, name]) => [name, value] as const),
  ['no-export-sub-confed', 0xffffff03],
]);

/** For one field of a line that is otherwise as its tool writes it. */
export function refuseValue(value: unknown, expected: string): never {
  if (typeof value === 'object' && value !== null) refuseUnquoted(expected);
  const message =
    value === undefined
      ? `This route lacks ${expected}.`
      : `${quote(typeof value === 'string' ? value : JSON.stringify(value))} is not ${expected}.`;
  throw new RtpolError({ tag: 'invalid-value', message });
}

/** For a whole line or object. It may come from another file, and hold a secret. */
export function refuseUnquoted(expected: string): never {
  throw new RtpolError({ tag: 'invalid-value', message: `This is not ${expected}.` });
}

export function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    refuse('Malformed JSON in the value that starts here.');
  }
  checkNesting(value);
  return value;
}

export function objectOf(value: unknown): JsonObject {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject ? (value as JsonObject) : refuseValue(value, 'an object');
}

/** An absent array is empty. */
export function arrayOf(value: unknown): readonly unknown[] {
  const read = (): readonly unknown[] => (Array.isArray(value) ? value : refuseValue(value, 'an array'));
  return optional(value, read) ?? [];
}

export function textOf(value: unknown, expected = 'text'): string {
  return typeof value === 'string' ? value : refuseValue(value, expected);
}

export function optional<Result>(value: unknown, read: (value: unknown) => Result): Result | undefined {
  return value === undefined || value === null || value === '' ? undefined : read(value);
}

export function wordsOf(text: string): string[] {
  return text === '' ? [] : text.split(' ');
}

export function prefixOf(value: unknown): IpPrefix {
  const text = textOf(value, 'a prefix');
  return (
    parsePrefix(text) ?? (looksLikeAddress(text) ? refuseValue(text, 'a prefix') : refuseUnquoted('a prefix'))
  );
}

export function addressOf(value: unknown): string {
  return formatAddress(parseAddress(textOf(value, 'an address')) ?? refuseValue(value, 'an address'));
}

export function originOf(value: unknown): BgpAttributes['origin'] {
  return ORIGINS.get(value) ?? refuseValue(value, 'an origin');
}

export function numberOf(value: unknown, expected = 'a number of 32 bits'): number {
  const text = typeof value === 'number' ? String(value) : textOf(value, expected);
  return /^\d{1,10}$/.test(text) && Number(text) <= 0xffffffff ? Number(text) : refuseValue(value, expected);
}

export function zeroGaps(format: string): Record<'localPref' | 'med', Gap> {
  return {
    localPref: { format, lacks: ['local-pref'], onlyZero: true },
    med: { format, lacks: ['med'], onlyZero: true },
  };
}

/** For a tool that prints 0 for an absent attribute too, which is by far the commoner case. */
export function nonZero(value: unknown, expected: string, gap: Gap, gaps: Set<Gap>): number | undefined {
  const number = numberOf(value, expected);
  if (number === 0) gaps.add(gap);
  return number || undefined;
}

export function asPathFrom(text: string): AsPath {
  return parseAsPath(text) ?? refuseValue(text, 'an AS path');
}

/** An AS of a JSON path as text. An array is an AS_SET. */
export function hopText(hop: unknown): string {
  return Array.isArray(hop)
    ? `{${hop.map((asn) => numberOf(asn, 'an AS')).join(',')}}`
    : String(numberOf(hop, 'an AS'));
}

export function communitiesOf(words: readonly string[]): number[] {
  return distinct(
    words.map(
      (word) => STANDARD.parse(word) ?? COMMUNITY_NAMES.get(word) ?? refuseValue(word, 'a community'),
    ),
  ) as number[];
}

export function largeCommunitiesOf(words: readonly string[]): string[] {
  return distinct(
    words.map((word) => LARGE.parse(word) ?? refuseValue(word, 'a large community')),
  ) as string[];
}

/** A number or an address, as so many octets in hexadecimal. It is longer if the value does not fit. */
export function hexOf(text: string, octets: number): string {
  const address = parseAddress(text);
  if (!address)
    return numberOf(text)
      .toString(16)
      .padStart(octets * 2, '0');
  const words = address.family === 4 ? [address.w0] : [address.w0, address.w1, address.w2, address.w3];
  return words.map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
}

/** From its 8 or 20 octets in hexadecimal. `written` is what the file has. */
export function extCommunityOf(hex: string, written: string): string {
  if (!/^[\da-f]{16}(?:[\da-f]{24})?$/i.test(hex)) refuseValue(written, 'an extended community');
  return extCommunityText(Buffer.from(hex, 'hex'));
}
