// `set` lines that change no verdict, as they bear on what rtpol's routes do not have. A diff must still see them, and
// any change in which routes come to them.
import { DIRECTIONS } from '../../../evaluator/model/policy.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { digest } from '../digests.ts';
import { calleesOf, type OtherLine, type RouterPoint, type RouterPolicy } from '../model.ts';
import type { ClauseMeaning } from './clause.ts';
import type { Dependencies } from './dependencies.ts';

export function sideEffectsOf(
  routeMaps: ReadonlyMap<string, readonly ClauseMeaning[]>,
  points: readonly RouterPoint[],
  dependencies: Dependencies,
): OtherLine[] {
  const owners = [...routeMaps].filter(([, clauses]) =>
    clauses.some(({ sideEffects }) => sideEffects.length > 0),
  );
  if (owners.length === 0) return [];
  // A copy of a route-map has another name, but the same line.
  const names = new Map(Array.from(routeMaps, ([name, clauses]) => [clauses[0]?.line, name]));
  const ways = new Map<string, Set<string>>();

  function follow(policy: RouterPolicy, way: string, seen = new Set<RouterPolicy>()): void {
    if (seen.has(policy)) return;
    seen.add(policy);
    const name = names.get(policy.line);
    if (name !== undefined) entryIn(ways, name, () => new Set()).add(way);
    for (const callee of entryIn(callees, policy, () => calleesOf(policy)))
      follow(callee, name === undefined ? way : digest([way, dependencies.ofName(name)]), seen);
  }

  const callees = new Map<RouterPolicy, RouterPolicy[]>();
  for (const point of points)
    for (const direction of DIRECTIONS)
      for (const policy of point[direction].policies) follow(policy, `${point.name} ${direction}`);
  return owners.flatMap(([name, clauses]) => {
    let way = digest([name, [...(ways.get(name) ?? [])].sort()]);
    // A clause's key covers those before it, which decide the routes that come to it.
    return clauses.flatMap(({ clause, sideEffects }) => {
      way = digest([way, dependencies.ofClause(clause)]);
      return sideEffects.map(({ line, text }) => ({ line, text, key: `${text} ${way}` }));
    });
  });
}
