// Digests of the text on which a line depends, so that a diff can tell whether what is not modelled has changed.
import { hash } from 'node:crypto';

const MOST_NAMES = 500;

export function digest(value: unknown): string {
  return hash('sha256', JSON.stringify(value));
}

/**
 * The names, and all that their definitions lead to. Undefined if they are too many to follow in linear time: the line
 * then counts as depending on every definition.
 */
export function namesReached(
  first: readonly string[],
  namedBy: (name: string) => readonly string[] | undefined,
): Set<string> | undefined {
  const names = new Set(first);
  for (const name of names) {
    const next = namedBy(name);
    if (!next || names.size + next.length > MOST_NAMES) return undefined;
    for (const one of next) names.add(one);
  }
  return names;
}
