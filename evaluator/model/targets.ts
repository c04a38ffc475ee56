import { RtpolError } from '../../yang/errors.ts';
import type { DataPath, NodeSchema } from '../../yang/model.ts';
import { withBareKeys } from '../../yang/tree/path.ts';
import { View } from '../../yang/tree/view.ts';
import { readSelection, selects, type PointSelection } from './invariants.ts';
import type { AttachmentPoint } from './policy.ts';
import type { Vocabulary } from './vocabulary.ts';

/** A router that runs some attachment points. */
export interface Target {
  readonly name: string;
  readonly path: DataPath;
  readonly language: string;
  /** Undefined for every point. */
  readonly selection: PointSelection | undefined;
}

export const TARGETS = 'rtpol:targets/target';

export function readTarget({ instance }: View, vocabulary: Vocabulary): Target {
  const asked = new Set<NodeSchema>();
  const target = View.of(instance!, asked);
  const selection = readSelection(target);
  const read: Target = {
    name: target.child('name').text!,
    path: withBareKeys(target.path),
    language: target.child('language').text!,
    selection: selection.names.size + selection.labels.length > 0 ? selection : undefined,
  };
  target.child('description');
  // Another module's node may be meant to change what the router gets.
  const [path] = vocabulary.unknownBelow(instance!, asked);
  if (!path) return read;
  const message = `rtpol does not understand "${path.at(-1)!.node.memberName}", so it cannot tell what the target runs.`;
  throw new RtpolError({ tag: 'operation-not-supported', message, path });
}

/** Those of the points that the target runs. */
export function pointsOf(
  { selection }: Target,
  points: readonly AttachmentPoint[],
): readonly AttachmentPoint[] {
  return selection ? points.filter((point) => selects(selection, point)) : points;
}
