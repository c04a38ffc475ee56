import type { TypedSchema } from '../schema/model.ts';
import type { InstanceIdentifierType, LeafrefLink, LeafrefType, LeafType } from '../types/model.ts';

export type Reference = LeafrefType | InstanceIdentifierType;

export function alternativesOf(type: LeafType): readonly LeafType[] {
  return type.kind === 'union' ? type.members : [type];
}

export function needsInstance(type: LeafType): type is Reference {
  return (type.kind === 'leafref' || type.kind === 'instance-identifier') && type.requireInstance;
}

export function referencesOf(node: TypedSchema): Reference[] {
  return alternativesOf(node.type).filter(needsInstance);
}

/** The path can be followed through stored data alone: it has no predicate, and ends at no default. */
export function isDirect({ target, hasPredicates }: LeafrefLink): boolean {
  return (
    !hasPredicates && (target.kind === 'leaf' ? target.default === undefined : target.defaults.length === 0)
  );
}
