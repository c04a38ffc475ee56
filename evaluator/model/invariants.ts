import { RtpolError } from '../../yang/errors.ts';
import { memoizeWeakly } from '../../yang/memoize.ts';
import type { DataPath, NodeSchema } from '../../yang/model.ts';
import { withBareKeys } from '../../yang/tree/path.ts';
import { View } from '../../yang/tree/view.ts';
import { valueText } from '../../yang/types/value.ts';
import type { Work } from '../../yang/work.ts';
import { DIRECTIONS, type AttachmentPoint, type Direction } from './policy.ts';
import { readRouteSet, type RouteSetText } from './route-set.ts';
import type { Vocabulary } from './vocabulary.ts';

/** A value of `group`, `session-type`, `peer-role` or `peer-as`, after that name and a space. */
export type Label = `${(typeof LABEL_LEAVES)[number]} ${string}`;

const LABEL_LEAVES = ['group', 'session-type', 'peer-role', 'peer-as'] as const;

/** The attachment points that have one of the names or one of the labels. */
export interface PointSelection {
  readonly names: ReadonlySet<string>;
  readonly labels: readonly Label[];
  /** Whether a label may have no point. */
  readonly mayBeEmpty: boolean;
}

/** What must be true of every route. With both `import` and `export`, a route goes through one chain of each. */
export interface Invariant extends Readonly<Record<Direction, PointSelection | undefined>> {
  readonly name: string;
  readonly path: DataPath;
  readonly where: RouteSetText;
  /** Undefined if either result will do. */
  readonly accepts: boolean | undefined;
  readonly after: RouteSetText | undefined;
}

export const INVARIANTS = 'rtpol:invariants/invariant';

export function* readInvariant({ instance }: View, vocabulary: Vocabulary): Work<Invariant> {
  const asked = new Set<NodeSchema>();
  const invariant = View.of(instance!, asked);
  const selection = (direction: Direction): PointSelection | undefined => {
    const container = invariant.child(direction);
    const read = readSelection(container);
    return container.isSet ? read : undefined;
  };
  const [result, after] = [invariant.child('result').text, invariant.child('after')];
  if (result === 'reject-route' && after.isSet) after.refuse('Only an accepted route can be in "after".');
  const read: Invariant = {
    name: invariant.child('name').text!,
    path: withBareKeys(invariant.path),
    import: selection('import'),
    export: selection('export'),
    where: yield* readRouteSet(invariant.child('where')),
    accepts: result === undefined ? undefined : result === 'accept-route',
    after: after.isSet ? yield* readRouteSet(after) : undefined,
  };
  invariant.child('description');
  // Another module's node may ask for more, and the invariant would then seem to hold unchecked.
  const [path] = vocabulary.unknownBelow(instance!, asked);
  if (!path) return read;
  const message = `The evaluator does not understand "${path.at(-1)!.node.memberName}", so the invariant cannot be checked.`;
  throw new RtpolError({ tag: 'operation-not-supported', message, path });
}

/** From a node that uses `attachment-point-selection`. */
export function readSelection(parent: View): PointSelection {
  const names = new Set(parent.child('attachment-point').values as readonly string[]);
  const labels = LABEL_LEAVES.flatMap((name) => {
    const leaf = parent.child(name);
    const values = name === 'session-type' ? [leaf.value ?? []].flat() : leaf.values;
    return values.map((value): Label => `${name} ${valueText(value)}`);
  });
  return { names, labels, mayBeEmpty: parent.child('may-be-empty').value === true };
}

export const labelsOf = memoizeWeakly(
  ({ groups, applies: { session } }: AttachmentPoint): readonly Label[] => {
    const values = {
      group: groups,
      'session-type': session?.type,
      'peer-role': session?.peerRole,
      'peer-as': session?.peerAs,
    };
    return LABEL_LEAVES.flatMap((name) =>
      [values[name] ?? []].flat().map((value): Label => `${name} ${value}`),
    );
  },
);

export function selects({ names, labels }: PointSelection, point: AttachmentPoint): boolean {
  return names.has(point.name) || labels.some((label) => labelsOf(point).includes(label));
}

export function directionsOf(invariant: Invariant): Direction[] {
  return DIRECTIONS.filter((direction) => invariant[direction]);
}

/** Gives the test of whether any of the invariants selects a point, in any of the directions. */
export function coverageBy(
  invariants: readonly Invariant[],
  directions: readonly Direction[],
): (point: AttachmentPoint) => boolean {
  const selections = invariants.flatMap((invariant) => directions.flatMap((one) => invariant[one] ?? []));
  const names = new Set(selections.flatMap((selection) => [...selection.names]));
  const labels = new Set(selections.flatMap((selection) => selection.labels));
  return (point) => names.has(point.name) || labelsOf(point).some((label) => labels.has(label));
}
