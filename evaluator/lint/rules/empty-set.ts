import { quote } from '../../../yang/errors.ts';
import { shouldPause } from '../../../yang/work.ts';
import { pathOf, type Condition, type DefinedSet, type Statement } from '../../model/policy.ts';
import { PREFIX_SETS } from '../../model/prefix-sets.ts';
import { setPaths, statementsOf } from '../overview.ts';
import type { Rule } from '../rule.ts';

/** Only conditions count, as `replace` with an empty set is a way to clear communities. */
export const emptySet: Rule = {
  name: 'empty-set',
  *check(overview, report) {
    const reported = new Set<DefinedSet>();
    for (const statement of statementsOf(overview)) {
      if (shouldPause()) yield;
      for (const condition of statement.conditions) {
        const set = emptySetOf(condition, statement);
        if (!set || reported.has(set)) continue;
        reported.add(set);
        report({
          path: set.path,
          message: `Set ${quote(set.name)} is empty, so statement ${quote(statement.name)} of policy ${quote(statement.policy)} finds no route in it. Add members, or remove what matches on it.`,
          basis: [pathOf(statement, condition.node), ...setPaths(set)],
        });
      }
    }
  },
};

function emptySetOf(condition: Condition, { sets }: Statement): DefinedSet | undefined {
  const unless = (size: number, set: DefinedSet | undefined) => (size === 0 ? set : undefined);
  switch (condition.kind) {
    case 'prefix-set':
    case 'address-in':
      return unless(
        condition.tries[4].size + condition.tries[6].size,
        sets.find(({ kind, name }) => kind === PREFIX_SETS && name === condition.name),
      );
    case 'one-of':
      return unless(condition.values.size, condition.set);
    case 'next-hop-set':
      return unless(condition.set.members.size, condition.set);
    case 'as-path-set':
    case 'as-path-text-set':
      return unless(condition.set.members.length, condition.set);
    case 'tag-set':
    case 'community-set':
      return unless(condition.set.members.written.length, condition.set);
    case 'identity':
    case 'compare':
    case 'extension':
      return undefined;
  }
}
