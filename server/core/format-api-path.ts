// Writes a data resource identifier (RFC 8040 section 3.5.3), which a YANG Patch has in NETCONF too.
import type { Branch, DataPath, Value } from '../../yang/model.ts';
import { valueText } from '../../yang/types/value.ts';

/** The inverse of `parseApiPath`. */
export function formatApiPath(path: DataPath): string {
  return path
    .map(({ node, key }) => {
      if (key === undefined) return `/${node.memberName}`;
      const values = node.kind === 'list' ? node.keys.map(({ slot }) => (key as Branch)[slot]) : [key];
      return `/${node.memberName}=${values.map((value) => encode(valueText(value as Value))).join(',')}`;
    })
    .join('');
}

/** `encodeURIComponent` spares five of RFC 3986's reserved characters. */
function encode(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]/g, percentEncoded);
}

export function percentEncoded(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}
