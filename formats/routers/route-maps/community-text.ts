// How routers spell communities, and what their expressions mean for one community at a time.
import { compileCommunityExpression } from '../../../evaluator/expressions/community-expression.ts';
import { ExpressionError } from '../../../evaluator/expressions/expression-error.ts';
import { EXTENDED, STANDARD, type CommunityKind } from '../../../evaluator/route/community-kinds.ts';
import { communitiesBeyond } from './community-order.ts';
import { notModelled } from './lines.ts';
import { TRAITS } from './traits.ts';

export const INTERNET = '0:0';

const BY_NAME = new Map(
  Object.values(TRAITS.communityNames).flatMap((names) =>
    Object.entries(names).map(([name, value]) => [name.toLowerCase(), value] as const),
  ),
);
const EXTENDED_TYPES = new Map([
  ['rt', 'route-target'],
  ['soo', 'route-origin'],
]);

export function communityNamed(word: string): string | undefined {
  return BY_NAME.get(word.toLowerCase());
}

/** In rtpol's spelling, each once. Extended ones follow their type, as in `rt 64496:1 64496:2 soo 64496:3`. */
export function communitiesOf(kind: CommunityKind, words: readonly string[]): string[] {
  let type = '';
  const communities = words.flatMap((word) => {
    if (kind === EXTENDED && EXTENDED_TYPES.has(word)) {
      type = `${EXTENDED_TYPES.get(word)!}:`;
      return [];
    }
    const named = kind === STANDARD ? communityNamed(word) : undefined;
    return [kind.format(kind.parse(named ?? type + word) ?? notModelled())];
  });
  return communities.length > 0 ? [...new Set(communities)] : notModelled();
}

export function testOf(expression: string): (text: string) => boolean {
  try {
    return compileCommunityExpression(expression);
  } catch (error) {
    if (error instanceof ExpressionError) notModelled();
    throw error;
  }
}

/** Which routes an expression finds in the text of all their communities. */
export type Search =
  | { readonly finds: 'every route' | 'no communities' }
  | { readonly finds: 'some community' | 'the only community'; readonly expression: string }
  /** The first or the last, so that the route has none of those `beyond` it. */
  | { readonly finds: 'the outermost community'; readonly expression: string; readonly beyond: string[] };

/** Nothing in it can match the space between two communities. */
const WITHIN_ONE = /^(?:[a-zA-Z\d:()|*+?-]|\[(?:\d-\d|[\d:])+\]|\{\d+(?:,\d*)?\})*$/;

/** One for each alternative. Refuses an expression that can span two communities. */
export function searchesOf(kind: CommunityKind, expression: string): Search[] {
  testOf(expression);
  return alternativesOf(expression).map((alternative): Search => {
    if (alternative === '^$') return { finds: 'no communities' };
    const trimmed = alternative
      .replace(/^[\^_]?\.\*/, '')
      .replace(/(?:\.\*|(?<=:)\.\+)[$_]?$/, '')
      // The shortest community and its space take four characters, so up to three dots stay within this one.
      .replace(/(?<=:\d{0,10})\.{1,3}(?=[$_]$)/, (dots) =>
        kind === STANDARD ? '[0-9]'.repeat(dots.length) : dots,
      );
    const [, start = '', body = '', end = ''] = /^([\^_]?)(.*?)([$_]?)$/.exec(trimmed)!;
    const isWhole = start === '^' && end === '$';
    if (!WITHIN_ONE.test(body) || (isWhole && kind !== STANDARD)) notModelled();
    if (!isWhole && (start === '^' || end === '$')) {
      // No digit can come before five others in a standard community.
      const isFromStart = start !== '' || (kind === STANDARD && /^\d{5}:/.test(body));
      if (kind === EXTENDED || !isFromStart) notModelled();
      const beyond = communitiesBeyond(kind, body, end !== '', start === '^' ? 'before' : 'after');
      return { finds: 'the outermost community', expression: `^${body}${end && '$'}`, beyond };
    }
    if (body === '' || testOf(`^(${body})$`)('')) return isWhole ? notModelled() : { finds: 'every route' };
    const spelled = kind === EXTENDED ? withTypeSpelled(body) : (start && '^') + body;
    return { finds: isWhole ? 'the only community' : 'some community', expression: spelled + (end && '$') };
  });
}

function withTypeSpelled(body: string): string {
  const [, type, rest] = /^(RT|SoO):((?![*?{])[^a-zA-Z]*)$/.exec(body) ?? notModelled();
  return `^${EXTENDED_TYPES.get(type!.toLowerCase())!}:${rest!}`;
}

function alternativesOf(expression: string): string[] {
  const alternatives: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of expression.matchAll(/[()|]/g)) {
    if (mark !== '|') depth += mark === '(' ? 1 : -1;
    else if (depth === 0) {
      alternatives.push(expression.slice(start, index));
      start = index + 1;
    }
  }
  return [...alternatives, expression.slice(start)];
}
