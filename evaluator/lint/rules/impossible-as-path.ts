import { quote } from '../../../yang/errors.ts';
import { AS_PATH_SETS, AS_PATH_TEXT_SETS } from '../../model/set-kinds.ts';
import { Budget } from '../../proof/budget.ts';
import { matchesNoPath } from '../../proof/impossible-members.ts';
import { checkMembers, memberPath } from '../check-members.ts';
import { setsOfKind } from '../overview.ts';
import { unlessUndecided, type Rule } from '../rule.ts';

export const impossibleAsPath: Rule = {
  name: 'impossible-as-path',
  *check(overview, report, skip) {
    const [ofNumbers, ofText] = [
      new Map<string, boolean | undefined>(),
      new Map<string, boolean | undefined>(),
    ];
    for (const set of [...setsOfKind(overview, AS_PATH_SETS), ...setsOfKind(overview, AS_PATH_TEXT_SETS)]) {
      const isText = set.kind === AS_PATH_TEXT_SETS;
      const impossible = isText ? ofText : ofNumbers;
      const members = set.members.map(({ text }) => text);
      for (const text of members) {
        if (impossible.get(text) !== undefined) continue;
        const answer = yield* unlessUndecided(
          matchesNoPath(text, isText, new Budget(overview.model.limits.maxProofSteps)),
          (reason) => {
            skip({ path: memberPath(set, 'member', text), reason, basis: [set.path] });
          },
        );
        impossible.set(text, answer);
        yield;
      }
      yield* checkMembers({ set, list: 'member', members }, report, (text) =>
        impossible.get(text)
          ? () =>
              `${quote(text)} matches no AS path. Look for ${isText ? 'a character that no path has, or one' : 'a term'} before "^" or after "$", and correct or remove the member.`
          : undefined,
      );
    }
  },
};
