import type { LeafrefType, LeafType, UnionType } from './model.ts';

export type MemberType = Exclude<LeafType, LeafrefType | UnionType>;

/** The type at the end of a chain of leafrefs, or the type itself. */
export function targetType(type: LeafType): Exclude<LeafType, LeafrefType> {
  if (type.kind !== 'leafref') return type;
  if (!type.link) throw new Error(`the leafref "${type.path.text}" is used before it is linked`);
  return targetType(type.link.target.type);
}

/** The types that a value may have, in order, through all leafrefs and unions. */
export function memberTypes(type: LeafType): MemberType[] {
  const target = targetType(type);
  return target.kind === 'union' ? target.members.flatMap(memberTypes) : [target];
}
