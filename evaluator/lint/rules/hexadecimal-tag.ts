import type { Value } from '../../../yang/types/value.ts';
import { shouldPause } from '../../../yang/work.ts';
import { TAG_SETS } from '../../generic/match-tag-set.ts';
import { checkMembers } from '../check-members.ts';
import { partsOf } from '../named-sets.ts';
import type { Rule } from '../rule.ts';

const TAG_ACTIONS = ['set-tag', 'set-application-tag'];

export const hexadecimalTag: Rule = {
  name: 'hexadecimal-tag',
  *check({ sets, outlines }, report) {
    for (const { view } of partsOf(sets.values(), TAG_SETS))
      yield* checkMembers(view, 'tag-value', report, complain);
    for (const { actions } of [...outlines.values()].flatMap(({ steps }) => steps)) {
      for (const action of actions) {
        const describe = TAG_ACTIONS.includes(action.schema.name) ? complain(action.value!) : undefined;
        if (describe) report({ path: action.path, message: describe(), basis: [] });
      }
      if (shouldPause()) yield;
    }
  },
};

/** From "00" to "09", both readings agree. */
function complain(tag: Value): (() => string) | undefined {
  if (typeof tag !== 'string' || !/^[1-9]\d$/.test(tag)) return undefined;
  const value = parseInt(tag, 16);
  return () =>
    `The string "${tag}" is hexadecimal, so this tag is ${value}. Write the number ${tag} without quotes, or ${value} if you mean that.`;
}
