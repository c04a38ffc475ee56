import { qualifiedName } from '../../../yang/codec/unknown-node.ts';
import type { ContainerSchema, Operation } from '../../../yang/model.ts';
import { REVISION_HEADER } from './data-paths.ts';
import { isMandatory, messageSchema } from './message-schema.ts';
import { CONDITIONS } from './parameters.ts';
import { orErrors, parameterRefs, prose, ref, yangContent, type Json } from './parts.ts';
import type { SharedSchemas } from './shared-schemas.ts';

const COMMITTING = ['apply', 'confirm', 'rollback', 'commit', 'cancel-commit'];
const WRITING = [...COMMITTING, 'discard-changes'];

export function rpcPaths(rpcs: readonly Operation[]): Json {
  return Object.fromEntries(
    rpcs.map((rpc) => [`/restconf/operations/${qualifiedName(rpc)}`, { post: post(rpc) }]),
  );
}

/** The components that `rpcPaths` refers to. */
export function rpcSchemas(rpcs: readonly Operation[], shared: SharedSchemas): Json {
  const messages = rpcs.flatMap(({ input, output }) => [input, output]).filter(hasNodes);
  return Object.fromEntries(
    messages.map((message) => [componentName(message), messageSchema(message, shared)]),
  );
}

function post({ module, name, description, input, output }: Operation): Json {
  const content = (message: ContainerSchema): Json => yangContent(ref('schemas', componentName(message)));
  const headers = COMMITTING.includes(name) ? REVISION_HEADER : undefined;
  return {
    operationId: `${module.name}.${name}`,
    tags: ['operations'],
    summary: name,
    description: description && prose(description),
    parameters: WRITING.includes(name) ? parameterRefs(CONDITIONS) : undefined,
    requestBody: hasNodes(input) ? { required: isMandatory(input), content: content(input) } : undefined,
    responses: orErrors({
      ...(hasNodes(output) && { 200: { description: 'The output.', headers, content: content(output) } }),
      ...(!isMandatory(output) && { 204: { description: 'Done, with no output.', headers } }),
    }),
  };
}

function hasNodes({ children }: ContainerSchema): boolean {
  return children.length > 0;
}

/** A component's name may hold no colon. */
function componentName({ module, operation, role }: ContainerSchema): string {
  return `${module.name}.${operation!.name}.${role}`;
}
