// Communities as members of sets: values, wildcards and ranges, or else an ios-regex.
import { compileCommunityExpression } from '../../../../evaluator/expressions/community-expression.ts';
import { parseExpression } from '../../../../evaluator/expressions/parse-expression.ts';
import { POSIX_SYNTAX } from '../../../../evaluator/expressions/posix-syntax.ts';
import { Undecided } from '../../../../evaluator/proof/budget.ts';
import { formsOf } from '../../../../evaluator/proof/community-classes.ts';
import type { Form } from '../../../../evaluator/proof/form-reader.ts';
import { EXTENDED, STANDARD } from '../../../../evaluator/route/community-kinds.ts';
import { COMMUNITIES, WELL_KNOWN } from '../../iosxr/sets.ts';
import type { CommunityList, RouterChange } from '../../model.ts';
import { matchingFields, type Fields } from '../../../expressions/community-fields.ts';
import { refuse } from '../refusals.ts';
import { kindOf } from '../writer.ts';
import { iosRegex } from './as-paths.ts';
import type { Condition, Scope } from './text.ts';

/** For one expression. */
const MOST_MEMBERS = 100;
/** The others are written as numbers, since not every release has their names. */
const NAMES = new Map([
  ['65535:65281', 'no-export'],
  ['65535:65282', 'no-advertise'],
  ['65535:65283', 'local-AS'],
]);
const OTHER_TYPE = 'Of extended communities, only route targets and origins can be written for IOS XR.';

export function communityCondition(
  list: CommunityList,
  { needsAll, isRaw }: { needsAll?: boolean; isRaw?: boolean },
  scope: Scope,
): Condition {
  const { exact, expressions = [] } = list;
  if (isRaw && expressions.length > 0) refuse('IOS XR cannot search the octets of an extended community.');
  const test = (how: string, members: readonly string[], isNamed: boolean): Condition[] =>
    setsOf({ ...list, isInline: !isNamed }, members, scope).map(([words, set]) => ({
      text: `${words} matches-${how} ${set}`,
    }));
  const each = [...exact.map((one) => [one]), ...expressions.map((one) => membersMatching(one, list))];
  if (!needsAll || each.length === 0) return scope.joined('or', test('any', each.flat(), true));
  if (each.every(({ length }) => length === 1)) return scope.joined('and', test('every', each.flat(), true));
  return scope.joined(
    'and',
    each.map((members) => scope.joined('or', test('any', members, false))),
  );
}

/** A wildcard, `all` and `set community` spare the well-known communities, so those are named. */
export function communityActions(
  { operation, list }: RouterChange & { kind: 'communities' },
  scope: Scope,
): string[] {
  const [kind, { exact, expressions = [], except = [] }] = [kindOf(list), list];
  const wellKnown = kind === STANDARD ? [...WELL_KNOWN.values()] : [];
  const deleting = (from: CommunityList, members: readonly string[]): string[] =>
    setsOf(from, members, scope).map(([words, set]) => `delete ${words} in ${set}`);
  if (operation === 'remove') {
    const [tests, exceptions] = [expressions, except].map((texts) => texts.map(compileCommunityExpression));
    const named = wellKnown.filter(
      (one) => tests!.some((test) => test(one)) && !exceptions!.some((test) => test(one)),
    );
    const members = [...exact, ...expressions.flatMap((one) => membersMatching(one, list))];
    return [...deleting(list, members), ...deleting({ ...list, isInline: true }, named)];
  }
  const sets = setsOf(list, exact, scope);
  if (operation === 'add') return sets.map(([words, set]) => `set ${words} ${set} additive`);
  if (kind === EXTENDED)
    refuse('IOS XR replaces the extended communities of one type, and keeps the others.');
  return [
    ...deleting({ ...list, isInline: true }, wellKnown),
    sets[0] ? `set ${sets[0].join(' ')}` : `delete ${kind.name} all`,
  ];
}

/** A set for each type among the members, after the words with which a policy names that type. */
function setsOf(
  list: CommunityList,
  members: readonly string[],
  { definitions }: Scope,
): [words: string, set: string][] {
  const types = Object.entries(COMMUNITIES).filter(([, { kind }]) => kind.name === list.kind);
  if (members.some((one) => !types.some(([, { start }]) => one.startsWith(start)))) refuse(OTHER_TYPE);
  return types.flatMap(([words, { set, start }]) => {
    const own = [...new Set(members)]
      .filter((one) => one.startsWith(start))
      .map((one) => (words === 'community' ? NAMES.get(one) : undefined) ?? one.slice(start.length));
    if (own.length === 0) return [];
    return [[words, list.isInline ? definitions.inline(set, own) : definitions.set(set, list, own)]];
  });
}

function membersMatching(expression: string, list: CommunityList): string[] {
  const [kind, { except = [] }] = [kindOf(list), list];
  try {
    const members = formsOf(kind, kind.format).flatMap((form) =>
      matchingFields(form, expression, except).flatMap((fields) => spelled(form, fields)),
    );
    const all = new Set(members);
    const isCovered = (one: string): boolean =>
      all.has(one.replace(/^([a-z-]+):\[[\d.]+\]/, '$1:*')) && /^[a-z-]+:\[/.test(one);
    if (all.size <= MOST_MEMBERS) return [...all].filter((one) => !isCovered(one));
  } catch (error) {
    if (!(error instanceof Undecided)) throw error;
  }
  if (kind === EXTENDED || except.length > 0)
    refuse(
      'This needs more ranges than a set of IOS XR should hold. Anchor the expression, or make it simpler.',
    );
  return [iosRegex(parseExpression(expression, POSIX_SYNTAX))];
}

/** One member for each combination of ranges. */
function spelled(form: Form, fields: Fields): string[] {
  const numerals = form.filter((part) => typeof part !== 'string');
  if (numerals.some(({ radix }) => radix !== 10)) refuse(OTHER_TYPE);
  if (fields.reduce((count, { length }) => count * length, 1) > MOST_MEMBERS)
    throw new Undecided('Too many.');
  const remaining = [...fields];
  const members = form.reduce<string[]>(
    (heads, part) => {
      if (typeof part === 'string') return heads.map((head) => head + part);
      const texts = remaining.shift()!.map(([low, high]) => {
        if (low === high) return String(low);
        // As an administrator, `*` would be an address too.
        const isAs = heads[0] === form[0] && numerals.length === 2;
        return low === 0 && high === part.high && !isAs ? '*' : `[${low}..${high}]`;
      });
      return heads.flatMap((head) => texts.map((text) => head + text));
    },
    [''],
  );
  // An address is one field: whole, or a wildcard that covers the AS numbers too.
  return members.map((member) => (/\.[*[]|[*\]]\./.test(member) ? anyAdministrator(member) : member));
}

function anyAdministrator(member: string): string {
  return member.includes(':*.*.*.*:')
    ? member.replace('*.*.*.*', '*')
    : refuse("An expression on part of an extended community's address cannot be written for IOS XR.");
}
