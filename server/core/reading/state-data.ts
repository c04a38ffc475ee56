import type { CompiledPolicy } from '../../../evaluator/compiled-policy.ts';
import type { Branch } from '../../../yang/model.ts';
import { buildBranch, type Plain } from '../../../yang/tree/build.ts';
import { mergedBranch } from '../../../yang/tree/merge.ts';
import type { Work } from '../../../yang/work.ts';
import type { ServerEngine } from '../engine.ts';
import { yangLibrary } from './yang-library.ts';

/** RFC 8040 section 9.1, RFC 8072 section 2.8, RFC 8527 section 3.2 and the list pagination draft. */
const RESTCONF_CAPABILITIES = [
  'cursor:1.0',
  'defaults:1.0?basic-mode=explicit',
  'depth:1.0',
  'direction:1.0',
  'fields:1.0',
  'filter:1.0',
  'limit:1.0',
  'offset:1.0',
  'replay:1.0',
  'with-defaults:1.0',
  'with-operational-defaults:1.0',
  'with-origin:1.0',
  'yang-patch:1.0',
].map((name) => `urn:ietf:params:restconf:capability:${name}`);

/** A configuration, with every `config false` node that this server has a value for. */
export function* withState(
  { schema, stateSources }: ServerEngine,
  configuration: Branch,
  context: { compiled: CompiledPolicy; origin: string | undefined },
): Work<Branch> {
  const builtIn: Plain = {
    ...yangLibrary(schema, context.origin),
    'ietf-restconf-monitoring:restconf-state': { capabilities: { capability: RESTCONF_CAPABILITIES } },
    'ietf-routing-policy:routing-policy': {
      'policy-definitions': { 'match-modified-attributes': context.compiled.model.matchesModified },
    },
  };
  let tree = configuration;
  for (const state of [builtIn, ...stateSources.map((source) => source(context))]) {
    tree = yield* mergedBranch(schema.root, tree, buildBranch(schema.root, state));
  }
  return tree;
}
