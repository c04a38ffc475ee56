import { RtpolError } from '../../yang/errors.ts';
import { withBareKeys } from '../../yang/tree/path.ts';
import type { View } from '../../yang/tree/view.ts';

const REMEDIES = {
  'local-as': 'Give it in the request or on the attachment point.',
  'local-address': 'Give it in the request or on the attachment point.',
  'igp-cost': 'Give it in the "bgp" of the route.',
};

/** Gives the function that refuses a route for which a condition or action lacks something. */
export function missingInput(config: View, input: keyof typeof REMEDIES): () => never {
  return failure(config, `"${config.schema.name}" needs "${input}", and there is none. ${REMEDIES[input]}`);
}

/** Keeps no view, as that would keep its whole revision alive. */
export function failure(config: View, message: string): () => never {
  const path = withBareKeys(config.path);
  return () => {
    throw new RtpolError({ tag: 'invalid-value', message, path });
  };
}
