// XSD's regular expressions as JavaScript's.
import { argumentOf, type Statement } from '../syntax/statement.ts';
import { escapeCodePoint } from './character-sets.ts';
import { parsePattern, type Branches, type Piece } from './parse-pattern.ts';

/** JavaScript takes any larger count for this one, and no text is as long. */
const LARGEST_COUNT = 2 ** 31 - 1;

const translations = new Map<string, RegExp>();

/** Matches whole values. Only for modules' `pattern` statements: the result backtracks, and is kept for ever. */
export function translatePattern(statement: Statement): RegExp {
  const text = argumentOf(statement);
  let regExp = translations.get(text);
  if (!regExp)
    translations.set(text, (regExp = new RegExp(`^${groupSource(parsePattern(statement))}$`, 'u')));
  return regExp;
}

function groupSource(branches: Branches): string {
  return `(?:${branches.map((pieces) => pieces.map(pieceSource).join('')).join('|')})`;
}

function pieceSource({ atom, min, max }: Piece): string {
  const counts = [min, max].map((count) => Math.min(count, LARGEST_COUNT));
  return atomSource(atom) + (min === 1 && max === 1 ? '' : `{${counts.join(',')}}`);
}

function atomSource(atom: Piece['atom']): string {
  if (typeof atom === 'object') return groupSource(atom);
  return typeof atom === 'number' ? escapeCodePoint(atom) : atom;
}
