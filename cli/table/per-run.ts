// Most of a real table is runs of consecutive routes that differ only in their prefix, and so share their output.
import { differOnlyInPrefix } from '../../library/routes.ts';
import type { Outcome } from '../eval/outcome.ts';

/**
 * Calls `make` for the first of consecutive items that are alike, and reuses the result. Build text with `join`:
 * it gives a flat string, whereas V8 would walk a concatenation again for every row.
 */
export function perRun<Item, Result>(
  isAlike: (one: Item, other: Item) => boolean,
  make: (item: Item) => Result,
): (item: Item) => Result {
  let last: { item: Item; result: Result } | undefined;
  return (item) => {
    if (!last || !isAlike(last.item, item)) last = { item, result: make(item) };
    return last.result;
  };
}

export function alikeOutcomes(one: Outcome, other: Outcome): boolean {
  return (
    one.accepted === other.accepted &&
    one.decidedBy === other.decidedBy &&
    one.steps === other.steps &&
    differOnlyInPrefix(one.route, other.route)
  );
}
