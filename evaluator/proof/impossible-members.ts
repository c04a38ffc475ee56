// Finds the members that no route can carry. A mistyped community reads as an expression that matches nothing, and a
// proof about it would then say "none" of the routes that were meant.
import { quote, type ProblemSink } from '../../yang/errors.ts';
import { didYouMean } from '../../yang/suggest.ts';
import type { Work } from '../../yang/work.ts';
import { AS_PATH_SYNTAX } from '../expressions/as-path-syntax.ts';
import { INITIAL } from '../expressions/lazy-dfa.ts';
import { ROUTER_SYNTAX } from '../expressions/posix-syntax.ts';
import type { Invariant } from '../model/invariants.ts';
import type { PolicyModel } from '../model/read-model.ts';
import type { WrittenExpression } from '../model/route-set.ts';
import {
  COMMUNITY_KINDS,
  LARGE,
  STANDARD,
  WELL_KNOWN,
  type CommunityKind,
} from '../route/community-kinds.ts';
import { Budget, Undecided } from './budget.ts';
import { classKey, communityClasses } from './community-classes.ts';
import { automatonOf } from './form-reader.ts';
import { solvePath } from './path-solver.ts';

const IMPOSSIBLE_MEMBER = 'impossible-member';

/** For the members of sets of routes, which search a community only as it is spelled. */
export function* checkExpressionsCanMatch(
  expressions: readonly WrittenExpression[],
  { limits }: PolicyModel,
  problems: ProblemSink,
): Work<void> {
  const budget = new Budget(limits.maxProofSteps);
  try {
    for (const { kind, text, path } of expressions) {
      let message: string;
      if (kind === 'as-path') {
        if (!(yield* matchesNoPath(text, false, budget))) continue;
        message = `${quote(text)} matches no AS path. Look for a term before "^" or after "$".`;
      } else {
        const forms = yield* formsMatching(kind, text, budget);
        if (forms.includes(kind.format)) continue;
        const remedy =
          forms.length > 0 ? `Write it as replies do, such as ${kind.example}.` : remedyFor(kind, text);
        message = `${quote(text)} ${matchesNone(kind)} ${remedy}`;
      }
      problems.add({ tag: 'invalid-value', appTag: IMPOSSIBLE_MEMBER, message, path });
    }
  } catch (error) {
    // Only what is proved to match nothing is refused.
    if (!(error instanceof Undecided)) throw error;
  }
}

/**
 * For the members of invariants that `base` lacks, so that one which is stored blocks no other change. Defined sets are
 * left to lint: routers take such members too, and what is proved of a policy that has one is true.
 */
export function* checkNewMembers(model: PolicyModel, base: PolicyModel, problems: ProblemSink): Work<void> {
  const expressionsOf = (invariant: Invariant | undefined): WrittenExpression[] =>
    [invariant?.where, invariant?.after].flatMap((set) => set?.expressions ?? []);
  const keyOf = ({ kind, text }: WrittenExpression): string =>
    `${kind === 'as-path' ? kind : kind.name} ${text}`;
  for (const name of model.invariants.changedSince(base.invariants)) {
    const stored = new Set(expressionsOf(base.invariants.get(name)).map(keyOf));
    const added = expressionsOf(model.invariants.get(name)).filter((one) => !stored.has(keyOf(one)));
    yield* checkExpressionsCanMatch(added, model, problems);
  }
}

/** The ways of writing a community in which the expression matches some. */
export function* formsMatching(
  kind: CommunityKind,
  text: string,
  budget: Budget,
): Work<CommunityKind['format'][]> {
  const forms: CommunityKind['format'][] = [];
  for (const format of kind.formatRaw ? [kind.format, kind.formatRaw] : [kind.format]) {
    const classes = yield* communityClasses({ kind, format, expressions: [text], most: 1 }, budget);
    if (classes.has(classKey([0]))) forms.push(format);
  }
  return forms;
}

export function* matchesNoPath(text: string, isText: boolean, budget: Budget): Work<boolean> {
  const question = isText
    ? ({
        about: 'text',
        automaton: automatonOf(text, ROUTER_SYNTAX, budget),
        isContinued: false,
      } as const)
    : ({ about: 'match', automaton: automatonOf(text, AS_PATH_SYNTAX, budget) } as const);
  return Array.isArray(yield* solvePath([{ ...question, state: INITIAL, holds: true }], budget));
}

const NUMERIC_FORMS = new Map([
  [STANDARD, '2 numbers up to 65535'],
  [LARGE, '3 numbers up to 4294967295'],
]);

/** What follows the member in a message. */
export function matchesNone(kind: CommunityKind): string {
  const shape = NUMERIC_FORMS.has(kind) ? `, which is ${NUMERIC_FORMS.get(kind)!} with ":" between them` : '';
  return `is read as an expression, and can never match the text of any ${kind.name}${shape}.`;
}

/** What was probably meant. An exception is an expression even if it spells a community. */
export function remedyFor(kind: CommunityKind, text: string, isException = false): string {
  const tidied = (written: string): string =>
    written
      .replace(/^[\s_^]+/, '')
      .replace(/(?<![\s_$])[\s_$]+$/, '')
      .toLowerCase()
      .replaceAll('_', '-')
      .replace(/^(?:rt|target):/, 'route-target:')
      .replace(/^(?:soo|origin):/, 'route-origin:');
  const meant = tidied(text);
  const community = kind.parse(meant);
  if (community !== undefined) return `Write ${quote(isException ? `^${kind.format(community)}$` : meant)}.`;
  if (/^_|_$/.test(text)) return 'Each community is searched on its own, so write "^" or "$" for "_".';
  if (isException) return 'Correct the expression.';
  const parts = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(tidied);
  if (parts.length > 1 && parts.every((part) => kind.parse(part) !== undefined))
    return `Give each as a member of its own: ${parts.slice(0, 3).map(quote).join(', ')}${parts.length > 3 ? ' and so on' : ''}.`;
  const other = COMMUNITY_KINDS.find(({ parse }) => parse(meant) !== undefined);
  if (other) return `Give it as ${quote(other.name)}.`;
  const near = kind === STANDARD ? didYouMean(meant, WELL_KNOWN.keys()) : '';
  return `Write a value such as ${kind.example}, or correct the expression.${near}`;
}
