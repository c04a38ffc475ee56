import type { CompiledPolicy } from '../../evaluator/compiled-policy.ts';
import type { Schema } from '../../yang/schema/model.ts';
import { buildBranch } from '../../yang/tree/build.ts';
import type { Branch } from '../../yang/tree/data.ts';
import { yangLibrary } from './yang-library.ts';

/** Every `config false` node that this server has a value for, as a tree from the root. */
export function stateData(schema: Schema, { matchesModified }: CompiledPolicy): Branch {
  return buildBranch(schema.root, {
    'ietf-yang-library:yang-library': yangLibrary(schema),
    'ietf-routing-policy:routing-policy': {
      'policy-definitions': { 'match-modified-attributes': matchesModified },
    },
  });
}
