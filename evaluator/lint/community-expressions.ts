import { quote } from '../../yang/errors.ts';
import type { Work } from '../../yang/work.ts';
import { parseExpression, type Term } from '../expressions/parse-expression.ts';
import { POSIX_SYNTAX } from '../expressions/posix-syntax.ts';
import { hasSymbol, type SymbolSet } from '../expressions/symbol-set.ts';
import type { DefinedSet } from '../model/policy.ts';
import { COMMUNITY_SETS } from '../model/set-kinds.ts';
import { Budget } from '../proof/budget.ts';
import { formsMatching } from '../proof/impossible-members.ts';
import { type CommunityKind } from '../route/community-kinds.ts';
import { checkMembers, memberPath } from './check-members.ts';
import { setsOfKind, type Overview } from './overview.ts';
import { unlessUndecided, type Report, type Skip } from './rule.ts';

export interface CommunityExpression {
  readonly kind: CommunityKind;
  readonly text: string;
  readonly term: Term;
  readonly set: DefinedSet;
  /** An exception is an expression even if it spells a community. */
  readonly isException: boolean;
  /** The ways of writing a community in which it matches some. Undefined if that is undecided. */
  readonly forms: readonly CommunityKind['format'][] | undefined;
}

export const DIGITS = '0123456789';
const EXCEPT = 'rtpol:except';

/** Checks the expressions of community sets, exceptions included. `complain` gives what follows the expression. */
export function* checkExpressions(
  overview: Overview,
  report: Report,
  complain: (expression: CommunityExpression) => string | undefined,
  skip?: Skip,
): Work<void> {
  const { model, matchingForms } = overview;
  for (const [kind, setKind] of COMMUNITY_SETS) {
    const lists = setsOfKind(overview, setKind).flatMap((set) => [
      { set, list: 'member', members: set.members.expressions.map(({ text }) => text) },
      { set, list: EXCEPT, members: set.members.except.map(({ text }) => text) },
    ]);
    for (const { set, list, members } of lists) {
      for (const text of members) {
        if (matchingForms.has(`${kind.name} ${text}`)) continue;
        const forms = yield* unlessUndecided(
          formsMatching(kind, text, new Budget(model.limits.maxProofSteps)),
          (reason) => skip?.({ path: memberPath(set, list, text), reason, basis: [set.path] }),
        );
        if (forms) matchingForms.set(`${kind.name} ${text}`, forms);
        yield;
      }
      yield* checkMembers({ set, list, members }, report, (text) => {
        const [forms, term] = [
          matchingForms.get(`${kind.name} ${text}`),
          parseExpression(text, POSIX_SYNTAX),
        ];
        const complaint = complain({ kind, text, set, forms, term, isException: list === EXCEPT });
        return complaint === undefined ? undefined : () => `${quote(text)} ${complaint}`;
      });
    }
  }
}

export function holdsAnyOf(set: SymbolSet, characters: string): boolean {
  return characters.split('').some((character) => hasSymbol(set, character.charCodeAt(0)));
}
