import { quote } from '../../../yang/errors.ts';
import { shouldPause } from '../../../yang/work.ts';
import type { CommunitySet } from '../../bgp/community-sets.ts';
import { pathsOf, type SetPart } from '../named-sets.ts';
import { setNamedBy } from '../reach/read-fact.ts';
import type { Rule } from '../rule.ts';

/** Only conditions count, as `replace` with an empty set is a way to clear communities. */
export const emptySet: Rule = {
  name: 'empty-set',
  *check({ outlines, sets }, report) {
    const reported = new Set<string>();
    for (const { statement, conditions } of [...outlines.values()].flatMap(({ steps }) => steps)) {
      if (shouldPause()) yield;
      for (const id of statement.sets) {
        const set = sets.get(id)!;
        if (reported.has(id) || !set.parts.every(isEmpty)) continue;
        const { path, schema } = set.parts[0]!.view;
        const match = conditions.find((config) => config.schema.name === `match-${schema.name}`);
        if (!match || setNamedBy(match, set.kind, sets) !== set) continue;
        reported.add(id);
        report({
          path,
          message: `Set ${quote(set.name)} is empty, so statement ${quote(statement.name)} of policy ${quote(statement.policy)} finds no route in it. Add members, or remove what matches on it.`,
          basis: [match.path, ...pathsOf(set)],
        });
      }
    }
  },
};

function isEmpty({ compiled }: SetPart): boolean {
  const set = compiled as CommunitySet | unknown[] | { size: number };
  if ('exact' in set) return set.exact.size + set.expressions.length === 0;
  return (Array.isArray(set) ? set.length : set.size) === 0;
}
