import type { CompiledPolicy } from '../../evaluator/compiled-policy.ts';
import { evaluate } from '../../evaluator/evaluate.ts';
import { routeCodec } from '../../evaluator/route-codec.ts';
import { Trace, type Step } from '../../evaluator/trace.ts';
import type { ContainerSchema } from '../../yang/schema/model.ts';
import { buildBranch, type Plain } from '../../yang/tree/build.ts';
import type { Branch } from '../../yang/tree/data.ts';
import type { View } from '../../yang/tree/view.ts';
import { chainSelector, sourceRevision } from './chain-input.ts';
import type { Invocation } from './operation.ts';
import { verdictWriter } from './verdict-output.ts';

export function evaluateOperation({ engine, input, output }: Invocation): Branch {
  const { compiled, number } = sourceRevision(engine, input.child('datastore'));
  return verdictFor(compiled, input, output, BigInt(number));
}

export function verdictFor(
  compiled: CompiledPolicy,
  input: View,
  output: ContainerSchema,
  revision?: bigint,
): Branch {
  const chain = compiled.chain(chainSelector(input));
  const { schema, data } = input.child('route');
  const trace = input.child('trace').value === true ? new Trace() : undefined;
  const verdict = evaluate(chain, routeCodec(schema).read(data as Branch), trace);
  return buildBranch(
    output,
    { revision, step: trace?.steps.map(stepOutput) },
    verdictWriter(output)(verdict),
  );
}

function stepOutput({ depth, statement, matched, conditions, changes }: Step): Plain {
  return {
    depth,
    policy: statement.policy,
    statement: statement.name,
    matched,
    condition: conditions,
    change: changes.map((change) => ({ ...change })),
  };
}
