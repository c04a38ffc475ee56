// What a change does: to the nodes of the configuration, and to routes.
import type { Edit } from '../../datastore/edit.ts';
import { EVERY_ROUTE, type RouteSetText } from '../../evaluator/model/route-set.ts';
import { pointNamed } from '../../evaluator/model/session.ts';
import type { Branch, BranchSchema, Entry, Schema } from '../../yang/model.ts';
import { changesBetween, type TreeChange } from '../../yang/tree/changes.ts';
import { isCollection } from '../../yang/tree/data.ts';
import type { Entries } from '../../yang/tree/entries.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import type { Loaded } from '../load.ts';
import { diff, type DiffQuestion, type DiffResult } from './diff.ts';

/** Each new point takes a proof of its own, and a first commit may bring thousands. */
const MOST_ACCEPTED = 200;

const ALL_ROUTES: RouteSetText = {
  prefixSets: [],
  policies: [],
  testsSource: false,
  expressions: [],
  resolve: () => EVERY_ROUTE,
};

/** The highest nodes that differ. A list that comes or goes is told entry by entry. */
export function* changedNodes({ root }: Schema, before: Branch, after: Branch): Work<TreeChange[]> {
  const found: TreeChange[] = [];
  for (const change of yield* changesBetween(root, before, after)) {
    const { kind, path } = change;
    const { node, key } = path.at(-1)!;
    const isKeyless = node.kind === 'list' && node.keys.length === 0;
    if (!isCollection(node) || isKeyless || key !== undefined || kind === 'replace') found.push(change);
    else
      for (const entry of ((change.before ?? change.after) as Entries<Entry>).toArray()) {
        const [before, after] = kind === 'create' ? [undefined, entry] : [entry, undefined];
        found.push({ kind, path: path.with(-1, { node, key: entry }), before, after });
        if (shouldPause()) yield;
      }
  }
  return found;
}

/** Without any attachment point, the policies themselves are compared. */
export function effectsQuestion(sides: readonly Loaded[]): DiffQuestion {
  const takesUnattached = sides.every(({ compiled }) => compiled.model.points.size === 0);
  return { selector: undefined, where: ALL_ROUTES, takesUnattached };
}

/** What the points that only `after` has accept: how they differ from points that apply no policy, and so reject all. */
export function* acceptedAtNewPoints(before: Loaded, after: Loaded): Work<DiffResult | undefined> {
  const [old, now] = [before.compiled.model.points, after.compiled.model.points];
  const paired = new Set(old.values().map(({ name }) => pointNamed(now, name)));
  const edits = now.values().flatMap((point): Edit[] => {
    const node = (point.path.at(-1)!.node as BranchSchema).childrenByName.get('apply-policy')!;
    return paired.has(point) ? [] : [{ operation: 'remove', path: [...point.path, { node }] }];
  });
  if (edits.length === 0) return undefined;
  const { datastore } = after.engine;
  const closed = yield* datastore.draft(edits, {
    ...datastore.current,
    tree: after.tree,
    compiled: after.compiled,
  });
  return yield* diff({ ...after, ...closed }, after, {
    ...effectsQuestion([after]),
    mostDifferences: MOST_ACCEPTED,
  });
}
