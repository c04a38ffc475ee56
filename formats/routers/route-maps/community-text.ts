// How routers spell communities.
import { compileCommunityExpression } from '../../../evaluator/expressions/community-expression.ts';
import { EXTENDED, STANDARD, type CommunityKind } from '../../../evaluator/route/community-kinds.ts';
import { attempt } from '../../expressions/terms.ts';
import { notModelled } from '../not-modelled.ts';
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
  return attempt(() => compileCommunityExpression(expression)) ?? notModelled();
}
