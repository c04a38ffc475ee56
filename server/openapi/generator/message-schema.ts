// YANG nodes as JSON Schemas (RFC 7951 section 5). `must`, `when` and `unique` have no counterpart.
import { qualifiedName } from '../../../yang/codec/unknown-node.ts';
import type { BranchSchema, Case, Choice, CollectionSchema, NodeSchema } from '../../../yang/model.ts';
import { isRequired } from '../../../yang/validation/constraints.ts';
import { ANY_OBJECT, prose, ref, type Json } from './parts.ts';
import type { SharedSchemas } from './shared-schemas.ts';
import { valueSchema } from './value-schema.ts';

/** A whole body: a resource, an input, an output or a template, under its qualified name. */
export function messageSchema(node: BranchSchema, shared: SharedSchemas): Json {
  const name = qualifiedName(node);
  return {
    type: 'object',
    properties: { [name]: nodeSchema(node, shared) },
    required: [name],
    additionalProperties: false,
  };
}

/** RFC 7950 section 3, except that whatever has a `when` may be absent. */
export function isMandatory(node: NodeSchema): boolean {
  if (node.whens.length > 0) return false;
  if (node.kind !== 'container') return isRequired(node);
  return (
    !node.presence &&
    (node.children.some((child) => !child.case && isMandatory(child)) ||
      node.choices.some((choice) => !choice.case && mustBeMade(choice)))
  );
}

function mustBeMade({ mandatory, whens }: Choice): boolean {
  return mandatory && whens.length === 0;
}

export function nodeSchema(node: NodeSchema, shared: SharedSchemas): Json {
  return { ...shapeOf(node, shared), ...(node.description && { description: prose(node.description) }) };
}

function shapeOf(node: NodeSchema, shared: SharedSchemas): Json {
  switch (node.kind) {
    case 'container':
      return objectSchema(node, shared);
    case 'list':
      return arraySchema(node, objectSchema(node, shared));
    case 'leaf':
      return valueSchema(node.type, shared);
    case 'leaf-list':
      return arraySchema(node, valueSchema(node.type, shared));
    case 'anydata':
      return node.keyword === 'anydata' ? ANY_OBJECT : {};
  }
}

function arraySchema({ minElements, maxElements }: CollectionSchema, items: Json): Json {
  return {
    type: 'array',
    items,
    ...(minElements > 0 && { minItems: minElements }),
    ...(maxElements < Infinity && { maxItems: maxElements }),
  };
}

function objectSchema(branch: BranchSchema, shared: SharedSchemas): Json {
  const properties = Object.fromEntries(
    branch.children.map((child) => [child.memberName, nodeSchema(child, shared)]),
  );
  const schema = { type: 'object', properties, additionalProperties: false };
  if (!isStored(branch)) return shared.share(namesOf(branch), { ...schema, ...demands(branch, undefined) });
  // A merge, a read of some fields and a read under access rules all leave out what is mandatory.
  const entry = branch.kind === 'list' && {
    properties: { ...properties, '@': ref('schemas', 'page') },
    required: branch.keys.map(({ name }) => name),
  };
  return shared.share(namesOf(branch), { ...schema, ...entry });
}

function isStored(branch: BranchSchema): boolean {
  if (branch.kind === 'container' && branch.role !== 'data') return branch.role === 'root';
  return branch.parent !== undefined && isStored(branch.parent);
}

/** Its name, and then that name under ever more of its ancestors. */
function namesOf(branch: BranchSchema): string[] {
  const { name, parent, module } = branch;
  if (branch.kind === 'container' && branch.operation) {
    const message = `${branch.operation.name}.${branch.role}`;
    return [message, `${module.prefix}.${message}`];
  }
  const above = parent?.name ? namesOf(parent) : [module.name];
  return [name, ...above.map((ancestors) => `${ancestors}.${name}`)];
}

/** What must be there, directly in the branch or directly in one of its cases. */
function demands(branch: BranchSchema, within: Case | undefined): Json {
  const keys: readonly NodeSchema[] = branch.kind === 'list' ? branch.keys : [];
  const required = branch.children
    .filter((child) => child.case === within && (keys.includes(child) || isMandatory(child)))
    .map(({ memberName }) => memberName);
  const rules = branch.choices
    .filter((choice) => choice.case === within)
    .flatMap((choice) => choiceRules(branch, choice));
  return { ...(required.length > 0 && { required }), ...(rules.length > 0 && { allOf: rules }) };
}

/** One case at most is chosen, and then its own demands hold (RFC 7950 section 7.9). */
function choiceRules(branch: BranchSchema, choice: Choice): Json[] {
  const filled = choice.cases.filter(({ nodes }) => nodes.length > 0);
  if (filled.length === 0) return [];
  const none = mustBeMade(choice) ? [] : [{ not: { anyOf: filled.map(isChosen) } }];
  const consequences = filled
    .map((option) => ({ if: isChosen(option), then: demands(branch, option) }))
    .filter(({ then }) => Object.keys(then).length > 0);
  return [{ oneOf: [...filled.map(isChosen), ...none] }, ...consequences];
}

function isChosen({ nodes }: Case): Json {
  const present = nodes.map(({ memberName }) => ({ required: [memberName] }));
  return present.length === 1 ? present[0]! : { anyOf: present };
}
