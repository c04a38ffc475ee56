import { RtpolError } from '../../yang/errors.ts';
import type { Operation } from '../../yang/schema/model.ts';
import type { Branch } from '../../yang/tree/data.ts';
import { View } from '../../yang/tree/view.ts';
import { validateMessage } from '../../yang/validation/validate.ts';
import type { Work } from '../../yang/work.ts';
import type { Engine } from '../engine.ts';
import { evaluateOperation } from './evaluate.ts';
import type { OperationHandler } from './operation.ts';

const HANDLERS = new Map<string, OperationHandler>([['rtpol:evaluate', evaluateOperation]]);

function nameOf({ module, name }: Operation): string {
  return `${module.name}:${name}`;
}

/** A loaded module may define operations that only a router could carry out. */
export function isSupported(operation: Operation): boolean {
  return HANDLERS.has(nameOf(operation));
}

/** Validates the input, runs the operation and gives its output. Every door comes through here. */
export function* invoke(engine: Engine, operation: Operation, data: Branch): Work<Branch> {
  const handler = HANDLERS.get(nameOf(operation));
  if (!handler) {
    const message = `This server does not carry out "${nameOf(operation)}".`;
    throw new RtpolError({ type: 'protocol', tag: 'operation-not-supported', message });
  }
  const root = engine.datastore.current.compiled.root.instance!;
  yield* validateMessage(engine.schema, root, operation.input, data, engine.limits.maxErrors);
  return yield* handler({
    engine,
    input: View.of(root.below(operation.input, data)),
    output: operation.output,
  });
}
