import { InstanceIdentifier, type NodeSchema, type Value } from '../model.ts';

export function valueText(value: Value): string {
  if (typeof value === 'string') return value;
  if (value === null) return '';
  return typeof value === 'object' ? value.text : String(value);
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  return a === b || (a instanceof InstanceIdentifier && b instanceof InstanceIdentifier && a.text === b.text);
}

/** A range such as "0" comes back from XML, which cannot quote it, as the number 0. That is no change. */
export function sameLeafValue(node: NodeSchema, a: Value | undefined, b: Value | undefined): boolean {
  if (sameValue(a, b)) return true;
  const isRange = node.kind === 'leaf' && node.type.typedefs.includes('rtpol:number-range');
  return isRange && a !== undefined && b !== undefined && valueText(a) === valueText(b);
}
