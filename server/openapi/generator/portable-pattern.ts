// YANG patterns in the syntax that RE2, Python, Java and JavaScript share.
import type { Pattern } from '../../../yang/model.ts';

/** RE2 takes no larger count. */
const LARGEST_COUNT = 1000;
const UNBOUNDED = 2 ** 31 - 1;

/**
 * Takes every value that the pattern does, and more where the engines have no common way to say it.
 * Undefined if it cannot be said at all. So is an inverted pattern, where a wider one would refuse more.
 */
export function portablePattern({ regExp: { source }, inverted }: Pattern): string | undefined {
  if (inverted || source.includes('(?!')) return undefined;
  return source
    .replace(/\[[^\]]*\]|\\u\{\w+\}/g, (atom) => (isAscii(atom) ? atom : '[\\s\\S]'))
    .replace(/\{(\d+),(\d+)\}/g, (_, min: string, max: string) => quantifier(Number(min), Number(max)))
    .replace(/\\u\{(\w+)\}/g, (_, hex: string) => literal(parseInt(hex, 16)));
}

function isAscii(atom: string): boolean {
  return !/\\(?![nrt]|u\{[0-7]?[0-9a-f]\})/.test(atom);
}

function quantifier(least: number, most: number): string {
  const min = Math.min(least, LARGEST_COUNT);
  const max = most > LARGEST_COUNT ? UNBOUNDED : most;
  if (max === UNBOUNDED) return ['*', '+'][min] ?? `{${min},}`;
  if (min === max) return `{${min}}`;
  return min === 0 && max === 1 ? '?' : `{${min},${max}}`;
}

/** Means the same inside a class and outside. */
function literal(code: number): string {
  const character = String.fromCharCode(code);
  if (/[\w:/%,=@]/.test(character)) return character;
  return /[$()*+.?[\\\]^{|}]/.test(character) ? `\\${character}` : `\\x${code.toString(16).padStart(2, '0')}`;
}
